"""Takes in a segmented file as approved lines."""

import re
from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.readers.files.tables import read_as_text
from harrisgui.corpus.readers.gold import parse_gold
from harrisgui.lexicon.formats.registry import format_for
from harrisgui.lexicon.model.decisions import Step
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.lines import Line, LineDraft, LineFinder
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError

_TWO_WORDS = re.compile(r"\S[^\S\n]+\S")
_SENTENCE = 6  # words; a list's entries seldom have as many


@dataclass(frozen=True)
class Segmented:
    path: Path
    lines: list[tuple[list[Line], list[str]]]  # places with one text, and its words
    notices: list[str]

    @property
    def count(self) -> int:
        return sum(len(places) for places, _ in self.lines)

    def step(self, project: Project) -> Step:
        draft = Draft(project, settles=False)
        drafted = LineDraft(draft)
        for places, words in self.lines:
            drafted.approve(places, words)
        return draft.step(f"import {self.path.name}", is_import=True)


def read_segmented(
    project: Project, path: Path, encoding: str | None = None, is_known: bool = False
) -> Segmented | None:
    """None if the file is something else, such as a word list, unless `is_known` to be lines."""
    if not is_known and format_for(path) not in (None, "txt"):
        return None
    try:
        decoded = read_as_text(path, encoding)
        if not (is_known or _TWO_WORDS.search(decoded.text)):  # spares parsing a long list
            return None
        sentences = parse_gold(decoded.text, path).sentences
    except HarrisError:
        if is_known:
            raise
        return None  # the reader of lexicons says what is wrong
    cut = [(each.line, [token.form for token in each.tokens]) for each in sentences]
    several = sum(len(words) > 1 for _, words in cut)
    if not is_known and 2 * several <= len(cut):
        return None

    finder = LineFinder(project.corpus)
    versions: dict[tuple[Line, ...], list[list[str]]] = {}
    missing = []
    for number, words in cut:
        if places := tuple(finder.find("".join(words))):
            versions.setdefault(places, []).append(["_".join(word.split()) for word in words])
        else:
            missing.append(number)
    are_sentences = (
        project.settings.orthography.spacing == "unspaced"
        and "\t" not in decoded.text
        and 2 * sum(len(words) >= _SENTENCE for _, words in cut) > len(cut)
        and not decoded.text.lstrip().startswith("\\")
    )
    if not (is_known or are_sentences or 2 * len(missing) <= len(cut) > 0):
        return None
    if not versions:
        raise HarrisError(
            f"{path}: none of its lines is a line of the corpus; to learn from a segmented text, "
            "first add it to the corpus without its spaces"
        )
    lines = []
    for places, found in versions.items():
        if len(found) == len(places):  # a text that recurs may be cut differently each time
            lines += [([place], words) for place, words in zip(places, found, strict=True)]
        else:
            lines.append((list(places), max(found, key=found.count)))
    notices = decoded.notices(path)
    if missing:
        notices.append(
            f"{path}: lines that are not in the corpus are left out: {len(missing):,}, "
            f"first line {missing[0]:,}"
        )
    return Segmented(path, lines, notices)
