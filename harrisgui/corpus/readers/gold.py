"""Gold standards. Their format is told from their content."""

from dataclasses import dataclass, field
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import GlossedFile
from harrisgui.corpus.readers.files.tables import find_table
from harrisgui.corpus.readers.formats.treebank import (
    GoldSentence,
    GoldToken,
    is_conllu,
    read_conllu,
)
from harrisgui.corpus.readers.formats.trees import SINICA, read_trees
from harrisgui.corpus.readers.glossed.files import glossed_in_text
from harrisgui.corpus.readers.lists.word_lists import words_in_text
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_TAGGED = pattern_of(r"\[?(.+)/([A-Za-z][\w$+-]*|[^\w\s]{1,2})(?:\]\w*)?")
_PENN = pattern_of(r"\s*\(\s*(?:\(|[A-Z][\w$-]*\s+[^()\s]*\s*[()])")
_WORD_COLUMNS, _PART_COLUMNS = ("word", "form"), ("parts", "morphs")
_LONGEST_TERM, _FEW = 6, 0.1  # words, and the share of a list that may have more


@dataclass(frozen=True)
class Gold:
    """Sentences, words with their parts, a list, or an interlinear text."""

    name: str
    sentences: list[GoldSentence] = field(default_factory=list)
    parts: dict[str, list[str]] = field(default_factory=dict)
    are_morphs: bool = False
    glossed: GlossedFile | None = None
    plain: str = ""  # the text, if it has no format: only the corpus can show that it is a list

    def entries(self) -> list[str]:
        """As a list of words or terms. There are none if its lines are as long as sentences."""
        forms = words_in_text(self.plain, Path(self.name)) if self.plain else []
        long = sum(len(form.split()) > _LONGEST_TERM for form in forms)
        return forms if long <= _FEW * len(forms) else []


def parse_gold(text: str, path: Path) -> Gold:
    if not text.strip():
        raise HarrisError(f"{path}: the file is empty")
    if is_conllu(text):
        return Gold(path.name, read_conllu(text, path))
    if glossed := glossed_in_text(text, path):
        if not glossed.analysed:
            raise HarrisError(f"{path}: this holds no morphs or glosses to compare with")
        return Gold(path.name, glossed=glossed)
    if SINICA.match(text) or _PENN.match(text):
        return Gold(path.name, read_trees(text, path))
    for columns in ((word, parts) for parts in _PART_COLUMNS for word in _WORD_COLUMNS):
        if table := find_table(text, path, columns):
            rows = [row for row in table.rows if row[columns[0]] and row[columns[1]]]
            if not rows:
                continue
            # A linking element, between hyphens, is no part.
            pieces = {
                row[columns[0]]: [each.strip() for each in row[columns[1]].split("+")]
                for row in rows
            }
            parts = {
                word: [p for p in found if not (len(p) > 2 and p[0] == p[-1] == "-")]
                for word, found in pieces.items()
            }
            concatenate = all("".join(found) == word for word, found in parts.items())
            return Gold(
                path.name, parts=parts, are_morphs=concatenate and "cut" not in rows[0].cells
            )
    return Gold(path.name, _spaced(text), plain=text)


def _spaced(text: str) -> list[GoldSentence]:
    """Words between spaces, tagged as word/TAG if nearly all of them look so."""
    lines = [
        (number, words)
        for number, line in enumerate(text.split("\n"), 1)
        if (words := line.split())
    ]
    first = [word for _, words in lines[:200] for word in words]
    tagged = sum(bool(_TAGGED.fullmatch(word)) for word in first) > 0.8 * len(first)

    def token(word: str) -> GoldToken:
        match = _TAGGED.fullmatch(word) if tagged else None
        form, tag = (match[1], match[2]) if match else (word, "")
        return GoldToken(form, ((form, tag),))

    made: dict[str, GoldToken] = {}
    return [
        GoldSentence(
            number, [made.get(each) or made.setdefault(each, token(each)) for each in words]
        )
        for number, words in lines
    ]
