"""Checks: how many planted slips come first, what else does, and how long checking takes."""

import random
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks.measure import print_table, run_python
from fitting.data import DATA
from harrisgui.corpus.interlinear.leipzig import is_lexical
from harrisgui.lexicon.model.articles import Article, Sense
from harrisgui.project.analyses.checks.analysis import CHECKS
from harrisgui.project.analyses.checks.readings import RARE
from harrisgui.project.analyses.checks.slips import Kind, Slip
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.senses import change_article
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs

_EACH, _FIRST, _TIMED = 30, 200, 50_000
_COMMON = 5  # uses of a word or a morph
_SEED = 1


@dataclass
class Token:
    line: int
    form: str
    morphs: list[str]
    glosses: list[str]


def read(language: str) -> list[list[str]]:
    text = (DATA / "interlinear" / f"{language}-train.txt").read_text(encoding="utf-8")
    return [block.split("\n") for block in text.strip().split("\n\n")]


def tier(block: list[str], marker: str) -> list[str]:
    return next((line.split()[1:] for line in block if line.startswith(f"\\{marker} ")), [])


def mistyped(text: str, rng: random.Random) -> str:
    """A letter is dropped or doubled, or changes places with the next."""
    at = rng.choice([at for at in range(len(text) - 1) if text[at].isalpha()] or [0])
    head, own, following, tail = text[:at], text[at], text[at + 1], text[at + 2 :]
    return head + rng.choice([following, own + own + following, following + own]) + tail


class Planter:
    """Slips fall on words of the running text at random, one to a sentence at most."""

    def __init__(self, blocks: list[list[str]], rng: random.Random) -> None:
        self.blocks, self.rng = blocks, rng
        self.lines = [
            [
                Token(number, form.lower().strip('.,!?:;"“”«»'), m.split("-"), g.split("-"))
                for form, m, g in zip(*tiers, strict=True)
            ]
            if len(set(map(len, tiers := [tier(block, each) for each in "tmg"]))) == 1
            else []
            for number, block in enumerate(blocks)
        ]
        every = (each for line in self.lines for each in line)
        self.tokens = [e for e in every if len(e.morphs) == len(e.glosses) and e.form.isalpha()]
        self.words = Counter(each.form for each in self.tokens)
        self.pairs = [p for e in self.tokens for p in zip(e.morphs, e.glosses, strict=True)]
        self.counts = Counter(self.pairs)
        self.planted: dict[int, tuple[Kind, Token]] = {}

    def plant(self, kind: Kind, spoil: Callable[[Token, int], bool]) -> None:
        wanted = len(self.planted) + _EACH
        for token in self.rng.sample(self.tokens, len(self.tokens)):
            at = self.rng.randrange(len(token.morphs))
            is_known = self.counts[token.morphs[at], token.glosses[at]] >= _COMMON
            is_free = len(self.planted) < wanted and token.line not in self.planted
            if is_free and is_known and spoil(token, at):
                self.planted[token.line] = kind, token

    def label(self, token: Token, at: int) -> bool:
        old = token.glosses[at]
        new = mistyped(old, self.rng) if len(old) > 2 else old
        if is_new := all(new != gloss for _, gloss in self.counts):
            token.glosses[at] = new
            self.counts["", new] += 1
        return is_new

    def stem(self, token: Token, at: int) -> bool:
        old = token.morphs[at]
        new = mistyped(old, self.rng) if len(old) > 3 and is_lexical(token.glosses[at]) else old
        if is_new := all(new != morph for morph, _ in self.counts):
            token.morphs[at] = new
            self.counts[new, ""] += 1
        return is_new

    def regloss(self, token: Token, at: int) -> bool:
        """With another morph's gloss, lexical or grammatical as its own is."""
        old, new = token.glosses[at], self.rng.choice(self.pairs)[1]
        if fits := new != old and is_lexical(new) == is_lexical(old) and new[0].isalnum():
            token.glosses[at] = new
        return fits

    def text(self) -> Iterator[str]:
        for number, block in enumerate(self.blocks):
            own = self.lines[number]
            changed = {
                "\\m": " ".join("-".join(each.morphs) for each in own),
                "\\g": " ".join("-".join(each.glosses) for each in own),
            }
            is_changed = number in self.planted
            for line in block:
                marker = line[:2]
                yield f"{marker} {changed[marker]}" if is_changed and marker in changed else line
            yield ""


def imported(folder: Path, name: str, lines: Iterator[str]) -> Project:
    project, source = folder / f"{name}.harris", folder / f"{name}.txt"
    source.write_text("\n".join(lines), encoding="utf-8")
    run_python("-m", "harrisgui", "new", project, source)
    run_python("-m", "harrisgui", "import", project, source)
    return Project.open(project)


def with_stray_senses(project: Project, rng: random.Random) -> Project:
    draft = Draft(project)
    entries = sorted(project.lexicon.entries.values(), key=lambda e: (e.form, e.morph_type))
    for at, entry in enumerate(rng.sample(entries, _EACH)):
        sense = Sense(draft.derived_id(f"stray {at}"), glosses={"": f"stray{at}"})
        change_article(draft, entry, partial(Article.with_sense, sense=sense))
    return project.decide(draft.step("add senses"))


def measure(language: str, folder: Path) -> tuple[Counter[Kind], list[Slip], int]:
    """The planted slips among the first checks, the others there, and how many there are."""
    planter = Planter(read(language), rng := random.Random(_SEED))
    words = planter.words
    planter.plant(Kind.LABEL, planter.label)
    planter.plant(Kind.DUPLICATE, planter.stem)
    planter.plant(Kind.TWO_WAYS, lambda e, at: words[e.form] >= _COMMON and planter.regloss(e, at))
    planter.plant(Kind.UNLIKELY, lambda e, at: words[e.form] == 1 and planter.regloss(e, at))
    project = with_stray_senses(imported(folder, language, planter.text()), rng)
    corpus, slips = project.corpus, Inputs.of(project).result(CHECKS).open
    found, others = Counter[Kind](), []
    for slip in slips[:_FIRST]:
        hit = Kind.UNUSED if slip.kind == Kind.UNUSED and slip.now.startswith("stray") else None
        for start, end in (
            slip.places if slip.kind != Kind.UNUSED and len(slip.places) <= RARE else ()
        ):
            line = corpus.text.count("\n", 0, start)
            kind, token = planter.planted.get(line, (None, None))
            if kind and token and corpus.text[start:end].lower() == token.form:
                hit = planter.planted.pop(line)[0]
                break
        found.update([hit] if hit else [])
        others += [] if hit else [slip]
    return found, others, len(slips)


def seconds(folder: Path) -> list[object]:
    """Tsez, Natügu and Lezgi together, so that no word is merely repeated."""
    lines, words = list[str](), 0
    for block in read("ddo") + read("ntu") + read("lez"):
        if words < _TIMED:
            words += sum(any(map(str.isalpha, each)) for each in tier(block, "t"))
            lines += [*(line for line in block if not line.startswith("\\p")), ""]
    inputs = Inputs.of(imported(folder, "both", iter(lines)))
    begun, processor = time.perf_counter(), time.process_time()
    inputs.result(CHECKS)
    return [f"{words:,}", time.perf_counter() - begun, time.process_time() - processor]


def main() -> None:
    kinds = [each for each in Kind if each != Kind.LINE]
    with tempfile.TemporaryDirectory() as folder:
        rows, rest = [], []
        for name, language in {"Tsez": "ddo", "Natügu": "ntu"}.items():
            found, others, total = measure(language, Path(folder))
            caught = 100 * found.total() / (_EACH * len(kinds))
            rows.append([name, *(found[each] for each in kinds), caught, total])
            rest += [[name, each.kind, each.form, each.detail] for each in others]
        title = f"Of {_EACH} planted slips of each kind, those among the first {_FIRST} checks"
        print_table(title, ["Text", *kinds, "%", "All checks"], rows)
        print_table("The others among them", ["Text", "Kind", "Form", "Detail"], rest)
        print_table("Checking", ["Words", "Seconds", "Processor time"], [seconds(Path(folder))])
