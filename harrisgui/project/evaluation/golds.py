"""The gold standards that a project holds: the one chosen, and its corpus's own annotation."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.gold import Gold, parse_gold
from harrisgui.corpus.text import Document
from harrisgui.lexicon.model.decisions import GOLD, GOLD_NAME, TOOL, Question, Step
from harrisgui.lexicon.model.entries import Answer, Lexicon
from harrisgui.lexicon.model.glossed_files import Kept, keeping_glossed, kept_files
from harrisgui.project.review.own_files import gold_standards, keep_file
from harrisgui.project.store.project import Project
from harrisgui.project.store.treebanks import keeping_treebanks, kept_treebanks

OWN, OWN_GLOSSES = "The corpus's own annotation", "The corpus's own glosses"


class KeptGold(NamedTuple):
    title: str
    files: tuple[tuple[str, str], ...] = ()  # the name and the text of each
    glossed: tuple[Kept, ...] = ()

    def read(self) -> Gold:
        golds = [parse_gold(text, Path(name)) for name, text in self.files]
        names = [each.name for each in golds] or [each.name for each in self.glossed]
        name = names[0] if len(names) == 1 else f"{len(names):,} annotated files"
        if self.glossed:
            texts = tuple(text for kept in self.glossed for text in kept.file.texts)
            return Gold(name, glossed=GlossedFile(name, texts))
        if len(golds) == 1:
            return golds[0]
        return Gold(name, [each for gold in golds for each in gold.sentences])


def kept_golds(documents: Sequence[Document], lexicon: Lexicon) -> dict[str, KeptGold]:
    """The chosen one comes first."""
    chosen = gold_standards(lexicon)
    golds = {f"{GOLD} {at}": KeptGold(each[0], (each,)) for at, each in enumerate(chosen)}
    # A text may have been removed, and an imported file may only teach.
    names = "\n".join(each.name for each in documents)
    if treebanks := [each for each in kept_treebanks(lexicon) if each[0] in names]:
        golds[OWN] = KeptGold(OWN, tuple(treebanks))
    files = sorted(kept_files(lexicon), key=lambda kept: kept.key)
    if glossed := tuple(kept for kept in files if kept.name in names and kept.has_analyses):
        golds[OWN_GLOSSES] = KeptGold(OWN_GLOSSES, glossed=glossed)
    return golds


def own_gold(documents: Sequence[Document], lexicon: Lexicon) -> Gold | None:
    """Of a project, or else of the files that were just read."""
    keeps = [*keeping_treebanks(documents), *keeping_glossed(documents)]
    read = {each.subject: {each.question: Answer(each.value, False, "", "")} for each in keeps}
    golds = kept_golds(documents, Lexicon(answers={**lexicon.answers, **read}))
    return next((each.read() for each in golds.values()), None)


def keep_gold(project: Project, name: str, text: str) -> Step:
    steps = (keep_file(project, GOLD, text), keep_file(project, GOLD_NAME, name))
    return Step("choose a gold standard", [each for step in steps for each in step.decisions])


def kept_outputs(lexicon: Lexicon) -> list[KeptGold]:
    """Those of other tools, by their names."""
    files = sorted(
        (subject.key, answer.value) for subject, answer in lexicon.answered("file", Question.TEXT)
    )
    named = ((key.removeprefix(TOOL), text) for key, text in files if key.startswith(TOOL) and text)
    return [KeptGold(name, ((name, text),)) for name, text in named]


def keep_output(project: Project, name: str, text: str) -> Step:
    """An empty text removes it."""
    decisions = keep_file(project, TOOL + name, text).decisions
    return Step(f"{'compare with' if text else 'stop comparing with'} {name}", decisions)
