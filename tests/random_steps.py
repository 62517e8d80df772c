"""Random steps of every kind. Each is told by forms and glosses, so any copy can make it."""

from functools import partial
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Word
from harrisgui.corpus.readers.files.tables import read_table
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.text import Document
from harrisgui.corpus.versions.comparing import word_pattern
from harrisgui.corpus.versions.revising import revise
from harrisgui.lexicon.model.articles import MAIN, article_of
from harrisgui.lexicon.model.decisions import Step
from harrisgui.lexicon.model.texts import version_of
from harrisgui.project.analyses.glosses.steps import gloss_words, import_glossed
from harrisgui.project.analyses.senses import entries, glosses
from harrisgui.project.analyses.senses.cuts import recut_morph
from harrisgui.project.analyses.senses.parts_of_speech import give_part_of_speech
from harrisgui.project.exchange.decision_table import REQUIRED_COLUMNS, import_step, table_step
from harrisgui.project.exchange.recognition import recognise
from harrisgui.project.exchange.texts import updating
from harrisgui.project.exchange.texts.removing import remove_texts
from harrisgui.project.review import senses
from harrisgui.project.review.corrections import correct_lines, correction_at, revision_decisions
from harrisgui.project.review.draft import UNPROMPTED, Draft
from harrisgui.project.review.editing import edit_entry
from harrisgui.project.review.typed_glosses import KnownMorphs
from harrisgui.runtime.errors import HarrisError

LINES = ["paa mtoto soma", "watoto wasoma paa", "mtoto paa watoto", "wasoma soma"]
STORY = "mama soma paa"
FORMS = ["paa", "soma", "mtoto", "watoto"]
GLOSSES = ["gazelle", "roof", "read", "study"]
SENSES = [("paa", "gazelle"), ("paa", "roof"), ("soma", "read"), ("soma", "study")]
RECUTS = [("mtoto", "child", "m-toto SG-child"), ("soma", "read", "som-a read-FV")]
ANALYSES = {
    "paa": ["paa gazelle", "paa roof"],
    "soma": ["soma read", "soma study"],
    "mtoto": ["m-toto SG-child", "mtoto child"],
    "watoto": ["wa-toto PL-child", "wa-toto PL-kid"],
    "wasoma": ["wa-soma PL-read", "wa-soma they-study"],
}
_LIFT = """<lift version="0.13"><entry id="paa"{}>
<lexical-unit><form lang="sw"><text>paa</text></form></lexical-unit>
<sense><gloss lang="en"><text>roof</text></gloss></sense>
<sense><gloss lang="en"><text>ascend</text></gloss></sense></entry></lift>"""
FILES = {
    "words.txt": "paa\nsoma\nmama\n",
    "table.tsv": "form\tgloss\tnote\nsoma\tread\tcommon\nmtoto\tchild\t\n",
    "nouns.db": "\\lx paa\n\\ps n\n\\ge gazelle\n\\sc Raphicerus\n\n\\lx mtoto\n\\ge child\n",
    "verbs.db": "\\lx paa\n\\ps v\n\\ge rise\n\\bw none\n\n"
    "\\lx soma\n\\ps v\n\\sn 1\n\\ge read\n\\sn 2\n\\ge study\n",
    "flex.lift": _LIFT.format(' guid="0b6f6f0e-3c1d-4a57-8f0a-5d2f4f1c9a11"'),
    "plain.lift": _LIFT.format(""),
    "glossed.txt": "\\t watoto wasoma paa\n\\m wa-toto wa-soma paa\n\\g PL-child PL-read roof\n"
    "\\l The children read on the roof.\n",
}


class Act(NamedTuple):
    """`make` gives the step for a project, or None if it has nothing to act on."""

    make: object
    arguments: tuple
    reversals: tuple[str, ...] = ()

    def __repr__(self):
        return f"{self.make.__name__}{self.arguments}{''.join(f' {e}' for e in self.reversals)}"

    def step(self, project):
        try:
            return self.make(project, *self.arguments)
        except HarrisError:  # refused in this state, as a row about a removed line is
            return None


def decide(project, form, kind, status, value=""):
    path = project.file.path.with_name("decisions.tsv")
    path.write_text(f"form\tkind\tstatus\tvalue\n{form}\t{kind}\t{status}\t{value}\n", "utf-8")
    return table_step(project, read_table(path, REQUIRED_COLUMNS, None))[0]


def take_in(project, name):
    path = project.file.path.with_name(name)
    path.write_text(FILES[name], encoding="utf-8")
    if name == "glossed.txt":
        return import_glossed(project, [read_glossed(path)])
    return import_step(project, recognise(project, path).found)


def set_cell(project, form, column, text):
    entry = project.lexicon.find(form)
    return entry and edit_entry(project, entry, column, text)


def remove(project, form):
    entry = project.lexicon.find(form)
    return entry and entries.remove_entries(Draft(project), [entry]).step


def sense_of(project, form, gloss):
    for entry in project.lexicon.homographs(form):
        for sense in article_of(entry).senses:
            if sense.gloss == gloss:
                return entry, sense.key
    raise HarrisError("no such sense")


def edit_sense(project, form, gloss, field, text):
    entry, key = sense_of(project, form, gloss)
    change = {
        "gloss": partial(senses.with_gloss, key, MAIN),
        "definition": partial(senses.with_definition, key, MAIN),
        "pos": partial(senses.with_pos, key),
        "example": partial(senses.with_example, key, None),
    }[field](text)
    return senses.edit_article(project, entry, "edit {}", change)


def two_senses(project, form, gloss):
    """The entry, the key of this sense, and that of its other gloss."""
    entry, key = sense_of(project, form, gloss)
    (other,) = {each for own, each in SENSES if own == form} - {gloss}
    if (found := sense_of(project, form, other))[0] != entry:
        raise HarrisError("they are homographs")
    return entry, key, found[1]


def remove_sense(project, form, gloss, has_heir=False):
    found = (two_senses if has_heir else sense_of)(project, form, gloss)
    return entries.remove_sense(Draft(project), *found).step


def merge_senses(project, form, gloss):
    return entries.merge_senses(Draft(project), *two_senses(project, form, gloss)).step


def split_off(project, form, gloss):
    return entries.split_off(Draft(project), *sense_of(project, form, gloss)).step


def move_line(project, line, form, gloss):
    entry, key = sense_of(project, form, gloss)
    extent = project.corpus.offsets(place_of(project, line, form))
    return glosses.move_words(Draft(project), entry, [extent], key).step


def rename_label(project, old, new):
    return glosses.rename_label(Draft(project), old, new).step


def regloss(project, form, typed):
    return glosses.regloss_word(Draft(project), form, KnownMorphs([]).read(typed, form)).step


def recut(project, form, gloss, typed):
    return recut_morph(Draft(project), *sense_of(project, form, gloss), typed).step


def give_pos(project, form, pos):
    return give_part_of_speech(Draft(project), [form], pos).step


def place_of(project, line, form):
    """In whichever wording that line now has."""
    start = project.corpus.start_of_line(0, line + 1)
    text = project.corpus.text[slice(*project.corpus.line_around(start))]
    if form not in text.split():
        raise HarrisError("no such word")
    start += f" {text} ".index(f" {form} ")
    return project.corpus.span(start, start + len(form))


def gloss(project, line, form, typed):
    word = Word(form, KnownMorphs([]).read(typed, form)) if typed else Word(form, is_guess=True)
    return gloss_words(project, [(place_of(project, line, form), word, UNPROMPTED)])


def correct(project, line, added):
    start = project.corpus.start_of_line(0, line + 1)
    return correct_lines(project, [correction_at(project.corpus, start, f"{LINES[line]} {added}")])


def update(project, added):
    document = project.corpus.documents[0]
    lines = list(dict.fromkeys([*document.text.split("\n"), added]))
    revising = revise(version_of(document), lines, word_pattern(False))
    return Step("update", revision_decisions(document.id, revising, project.lexicon))


def add_text(project):
    if any(each.name == "more" for each in project.texts):
        return None
    intake = updating.adding(project, [Document("more", "soma tena")])
    return updating.intake_step(project, intake, updating.revisings(project, intake))


def remove_text(project, name):
    ids = [each.id for each in project.corpus.documents if each.name == name]
    return remove_texts(project, ids) if ids else None


def _row(chance):
    form, other = chance.sample(FORMS, 2)
    status = chance.choice(["accepted", "accepted", "rejected"])
    return chance.choice(
        [
            (form, "word", chance.choice([status, "undecided", "unwanted"])),
            (form, "join", status),
            (form, "wanted", status),
            (LINES[3], "line", status, LINES[3]),
            (form, "label", status, chance.choice("vP")),
            (form, "split", status, f"{other} + {chance.choice(['mama', 'toto'])}"),
            ("watoto", "morphs", status, chance.choice(["wa + toto", "wato + to"])),
            ("wasoma", "morphs", status, "wa + soma"),
            (chance.choice(["wa-", "m-"]), "morph", status),
            (form, "class", status, chance.choice(["nouns", "verbs"])),
            ("nouns", "members", status, f"{form} {other}"),
            (form, "headword", status, chance.choice([other, "toto"])),
            (form, "term", status),
            (form, "same", "accepted", other),
            (form, "gloss", status, chance.choice(ANALYSES[form])),
        ]
    )


def _cell(chance):
    column, texts = chance.choice(
        [
            ("gloss", GLOSSES),
            ("note", ["rare", "old"]),
            ("pos", ["n", "v"]),
            ("headword", ["toto"]),
            ("parts", ["mama + toto"]),
            ("classes", ["nouns"]),
            ("citation", ["kusoma"]),
            ("variants", ["paaa", "pa"]),
            ("form", ["mpya"]),
        ]
    )
    return chance.choice(FORMS), column, chance.choice(texts + [""] * (column != "form"))


def _sense(chance):
    return chance.choice(SENSES)


def _occurrence(chance):
    form = chance.choice(LINES[line := chance.randrange(len(LINES))].split())
    return line, form, chance.choice([*ANALYSES[form] * 3, ""])


def _field(chance):
    field = chance.choice(["gloss", "gloss", "definition", "pos", "example"])
    return *_sense(chance), field, STORY if field == "example" else chance.choice(["new", "other"])


KINDS = [  # how often, what, and its arguments
    (8, decide, _row),
    (5, take_in, lambda chance: (chance.choice(list(FILES)),)),
    (5, gloss, _occurrence),
    (4, set_cell, _cell),
    (3, edit_sense, _field),
    (2, remove_sense, lambda chance: (*_sense(chance), chance.random() < 0.5)),
    (3, merge_senses, _sense),
    (3, split_off, _sense),
    (3, move_line, lambda chance: (chance.randrange(len(LINES)), *_sense(chance))),
    (
        2,
        rename_label,
        lambda chance: (chance.choice(["PL", *GLOSSES]), chance.choice(["new", "read"])),
    ),
    (2, regloss, lambda chance: (form := chance.choice(FORMS), chance.choice(ANALYSES[form]))),
    (2, recut, lambda chance: chance.choice(RECUTS)),
    (0.5, give_pos, lambda chance: (chance.choice(FORMS), "n")),
    (1, remove, lambda chance: (chance.choice([*FORMS, "toto"]),)),
    (1, correct, lambda chance: (chance.randrange(len(LINES)), chance.choice(["tena", "sana"]))),
    (0.5, update, lambda chance: (chance.choice(["mama tena", "soma sana"]),)),
    (0.5, add_text, lambda chance: ()),
    (0.5, remove_text, lambda chance: (chance.choice(["story", "more"]),)),
]


def random_act(chance):
    _, make, arguments = chance.choices(KINDS, [each[0] for each in KINDS])[0]
    reversals = chance.choices([(), ("undo",), ("undo", "redo")], [10, 1, 1])[0]
    return Act(make, arguments(chance), reversals)


GLOSSING = [  # after which there are senses to change one's mind about
    Act(gloss, (0, "paa", "paa gazelle")),
    Act(gloss, (1, "paa", "paa roof")),
    Act(gloss, (0, "soma", "soma read")),
    Act(gloss, (3, "wasoma", "wa-soma they-study")),
    Act(gloss, (0, "mtoto", "mtoto child")),
]
