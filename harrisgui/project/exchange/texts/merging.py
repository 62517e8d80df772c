"""Takes in a colleague's copy of the project."""

from dataclasses import replace
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import Word
from harrisgui.lexicon.model.glossed_files import kept_files
from harrisgui.lexicon.storage.merge import Agreement
from harrisgui.lexicon.storage.project_file import PATIENCE
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, own_words
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs


def merge_copy(
    project: Project, other: Path, patience: float = PATIENCE
) -> tuple[Project, Agreement]:
    """The conflicts take in the words that the two have imported with different glosses."""
    merged, agreement = project.merge(other, patience)
    return merged, replace(agreement, conflicts=agreement.conflicts + len(contested_words(merged)))


def contested_words(project: Project) -> list[Word]:
    """Those that nobody has glossed here since."""
    if not any(kept.imported for kept in kept_files(project.lexicon)):
        return []
    aligned = Inputs.of(project).result(ALIGNED_FILES)
    settled = own_words(project.corpus, project.lexicon)
    here = (word for extent, word in aligned.words.items() if extent not in settled)
    elsewhere = (word for sentence in aligned.elsewhere for word in sentence.words)
    return [word for some in (here, elsewhere) for word in some if word.rival]
