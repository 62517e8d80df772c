"""The gold standards that a project holds: the one chosen, and its corpus's own annotation."""

from pathlib import Path
from typing import NamedTuple

from harrisgui.corpus.readers.gold import Gold, parse_gold
from harrisgui.lexicon.decisions import GOLD, GOLD_NAME, Step
from harrisgui.lexicon.entries import Lexicon
from harrisgui.project.review.own_files import gold_standards, keep_file
from harrisgui.project.store.project import Project
from harrisgui.project.store.treebanks import kept_treebanks

OWN = "The corpus's own annotation"


class KeptGold(NamedTuple):
    title: str
    files: tuple[tuple[str, str], ...]  # the name and the text of each

    def read(self) -> Gold:
        golds = [parse_gold(text, Path(name)) for name, text in self.files]
        if len(golds) == 1:
            return golds[0]
        sentences = [each for gold in golds for each in gold.sentences]
        return Gold(f"{len(golds):,} annotated files", sentences)


def kept_golds(lexicon: Lexicon) -> dict[str, KeptGold]:
    chosen = gold_standards(lexicon)
    golds = {f"{GOLD} {at}": KeptGold(each[0], (each,)) for at, each in enumerate(chosen)}
    if own := kept_treebanks(lexicon):
        golds[OWN] = KeptGold(OWN, tuple(own))
    return golds


def keep_gold(project: Project, name: str, text: str) -> Step:
    steps = (keep_file(project, GOLD, text), keep_file(project, GOLD_NAME, name))
    return Step("choose a gold standard", [each for step in steps for each in step.decisions])
