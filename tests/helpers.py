"""Small model-written texts, and shortcuts that the tests share."""

import os
import shutil
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import pytest

from harrisgui.corpus.text import Corpus, Document, normalize
from harrisgui.corpus.tokens import segmented_lines
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.words.analysis import WORDS
from harrisgui.project.analyses.words.steps import judge_words
from harrisgui.project.exchange.texts import updating
from harrisgui.project.review.corrections import correct_lines, correction_at
from harrisgui.project.review.draft import UNPROMPTED
from harrisgui.project.review.editing import edit_entry
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.files import resource

FIXTURES = Path(__file__).parent / "fixtures"
ROOT = Path(__file__).parents[1]
TEXTS = {
    "zh": "春天到了，山上的茶树长出了新叶。\n村里的人每天早上都去山上采茶。\n"
    "他们说今年的茶叶比去年的好。",
    "zh-Hant": "春天到了，山上的茶樹長出了新葉。\n村裡的人每天早上都去山上採茶。\n"
    "他們說今年的茶葉比去年的好。",
    "ja": "春になると、山の茶畑に新しい葉が出ます。\n村の人は毎朝お茶を摘みに行きます。",
    "th": "ชาวบ้านไปเก็บใบชาบนภูเขาทุกเช้า\nปีนี้ใบชาดีกว่าปีที่แล้วมาก",
    "ru": "Весной на склонах появляются новые листья.\nКаждое утро люди идут собирать чай.",
    "cs": "Na jaře rostou na svazích nové lístky.\nKaždé ráno chodí lidé sbírat čaj a těší se.",
    "fr": "Au printemps, les théiers ont déjà de très belles feuilles.\nÀ côté, on prépare le thé.",
    "ar": "يزرع الفلاحون الشاي على الجبل كل سنة.\nيشرب الناس الشاي في البيت كل صباح.",
}


class Output(NamedTuple):
    out: str
    err: str

    @property
    def rows(self):
        header, *lines = (line.split("\t") for line in self.out.split("\n")[:-1])
        return [dict(zip(header, line, strict=True)) for line in lines]

    def column(self, name):
        return [row[name] for row in self.rows]


def sample(language):
    return resource("samples", f"{language}.txt").read_text(encoding="utf-8").rstrip("\n")


def shared(*parts):
    path = Path(os.environ.get("HARRISGUI_DATA", ROOT.parent / "shared" / "data"), *parts)
    if not path.exists():
        pytest.skip("needs the public gold data in ../shared/data")
    return path


def analyse(text, **settings):
    corpus = Corpus([Document("text", normalize(text))])
    return Inputs(corpus, detect_settings(corpus.text).changed(**settings)).result(WORDS)


def segmented(words):
    return "".join(segmented_lines(words.tokens)).removesuffix("\n")


def tokens_of(text, **settings):
    return segmented(analyse(text, **settings)).split()


def make_project(folder, text=TEXTS["zh"], name="test", reviewer="first", **settings):
    chosen = detect_settings(text).changed(**settings)
    return Project.create(folder / f"{name}.harris", [Document("text", text)], chosen, reviewer)


def copies(project, *names):
    folder = project.file.path.parent
    return [
        Project.open(shutil.copy(project.file.path, folder / f"{name}.harris"), name)
        for name in names
    ]


def met(one, other):
    """Both, once each has taken in the other."""
    one = one.merge(other.file.path)[0]
    return one, other.merge(one.file.path)[0]


def judge(project, status, *forms):
    return project.decide(judge_words(project, [(f, UNPROMPTED) for f in forms], Status(status)))


def edit(project, entry, column, text):
    """`entry` may be its form."""
    entry = project.lexicon.find(entry) if isinstance(entry, str) else entry
    return project.decide(edit_entry(project, entry, column, text))


def statuses(project):
    return {entry.form: entry.status for entry in project.lexicon.entries.values()}


def words_of(project):
    return Inputs.of(project).result(WORDS)


@contextmanager
def locked(path):
    """As another program that is writing the project holds it."""
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        yield


def take_in(project, intake, ours_kept=()):
    revised = updating.revisings(project, intake, ours_kept)
    return project.decide(updating.intake_step(project, intake, revised))


def with_documents(project, documents):
    return take_in(project, updating.adding(project, documents))


def correct(project, line, text, document=0):
    """`line` counts from 1."""
    correction = correction_at(project.corpus, project.corpus.start_of_line(document, line), text)
    return project.decide(correct_lines(project, [correction]))


def glossed_file(folder, *more):
    """Consistently glossed lines of one word each, and then these."""
    words = ["kitap-lar book-PL", "okul-lar school-PL", "oda-lar room-PL", "masa-da table-LOC"] * 3
    words += ["okul-lar school-PL"] * 3
    blocks = (
        f"\\t {morphs.replace('-', '')}\n\\m {morphs}\n\\g {gloss}\n\\l A word.\n"
        for morphs, gloss in map(str.split, [*words, *more])
    )
    (path := folder / "glossed.txt").write_text("\n".join(blocks), encoding="utf-8")
    return path
