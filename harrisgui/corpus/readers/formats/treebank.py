"""CoNLL-U, which is a corpus and a gold standard at once."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import regex

from harrisgui.corpus.interlinear.glossed import Analysis, GlossedText, Sentence
from harrisgui.corpus.readers.content import Content
from harrisgui.corpus.readers.lines import gathered, times_of, translations
from harrisgui.corpus.text import normalize
from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_TRANSLATION = pattern_of(r"(?:text|translation)[_\[]([a-z]{2,3}(?:-\w+)?)\]?|translation|trans")
_BEGIN, _END = (pattern_of(rf"[\t|](?:Word)?Align{each}=(\d{{1,9}})") for each in ("Begin", "End"))


@dataclass(frozen=True)
class GoldToken:
    """A token as it is written. *du* and *don't* hold two syntactic words each."""

    form: str
    words: tuple[tuple[str, str], ...]  # each with its part of speech
    space_after: bool = True
    lemma: str = ""
    analysis: Analysis | None = None  # in an interlinear text


@dataclass(frozen=True)
class GoldSentence:
    line: int  # of the gold file
    tokens: list[GoldToken]
    depths: list[int] = field(default_factory=list)  # in a tree, the distance across each gap

    @property
    def text(self) -> str:
        return "".join(each.form + " " * each.space_after for each in self.tokens).rstrip()


def is_conllu(text: str) -> bool:
    first = regex.search(r"(?m)^[^#\s].*", text[:20_000])
    return bool(first and regex.match(r"1(-\d+)?(\t[^\t]*){9}", first[0]))


def read_conllu(text: str, name: object) -> list[GoldSentence]:
    from conllu.exceptions import ParseException
    from conllu.parser import parse_id_value

    sentences = []
    for first_line, rows in _blocks(text):
        tokens: list[GoldToken] = []
        covered = 0  # the last word of the current multiword token
        for line, cells in rows:
            try:
                if len(cells) < 4:
                    raise ParseException("there are too few columns")
                number = parse_id_value(cells[0].strip())
            except (ParseException, ValueError) as error:
                raise HarrisError(f"{name}: line {line} is not CoNLL-U: {error}") from error
            word, spaced = (cells[1], cells[3]), "SpaceAfter=No" not in cells[-1]
            if isinstance(number, tuple):
                if number[1] == "-":  # a decimal id is an empty node, which is not in the text
                    tokens.append(GoldToken(cells[1], (), spaced))
                    covered = number[2]
            elif tokens and number is not None and number <= covered:
                last = tokens[-1]
                tokens[-1] = GoldToken(last.form, (*last.words, word), last.space_after)
            else:
                lemma = "" if cells[2] == "_" else cells[2]
                tokens.append(GoldToken(cells[1], (word,), spaced, lemma))
        sentences.append(GoldSentence(first_line, tokens))
    return sentences


def read_treebank(text: str, name: object, wanted: Sequence[str]) -> Content:
    """As a corpus."""
    found = [(each.line, normalize(each.text)) for each in read_conllu(text, name)]
    return Content(
        [("", "\n".join(line for _, line in found))],
        lines=lambda: [gathered(GlossedText("", tuple(_described(found, text.split("\n")))))],
    )


def _described(found: Sequence[tuple[int, str]], lines: Sequence[str]) -> Iterator[Sentence]:
    """A recording that is named once holds for the rest of its document."""
    recording, at = "", 0
    for first, text in found:
        pairs = (each[1:].partition("=") for each in lines[at : first - 1] if each[:1] == "#")
        comments = {key.strip(): value.strip() for key, _, value in pairs}
        at = next((n for n in range(first, len(lines)) if not lines[n].strip()), len(lines))
        is_new = "newdoc" in comments or "newdoc id" in comments
        recording = (
            comments.get("sound_url") or comments.get("video_url") or recording * (not is_new)
        )
        languages = ((_language_of(key), value) for key, value in comments.items())
        yield Sentence(
            text,
            speaker=comments.get("speaker") or comments.get("speaker_id", ""),
            times=_times(comments, "\n".join(lines[first - 1 : at])),
            fields=translations((tag, value) for tag, value in languages if tag is not None),
            reference=comments.get("sent_id", ""),
            recording=recording,
        )


def _language_of(key: str) -> str | None:
    """Of a translation. Three letters may be anything, as in text_ipa or text_raw."""
    if not (found := _TRANSLATION.fullmatch(key)):
        return None
    tag = language_tag(found[1] or "")
    return tag if not key.startswith("text") or len(tag.partition("-")[0]) == 2 else None


def _times(comments: Mapping[str, str], tokens: str) -> tuple[int, int] | None:
    own = [comments.get(f"sound_alignment_{each}", "") for each in ("begin", "end")]
    if all(each.isdecimal() and len(each) < 10 for each in own):
        return times_of(*map(int, own))
    if "Align" not in tokens:
        return None
    begins, ends = (map(int, each.findall(tokens)) for each in (_BEGIN, _END))
    return times_of(min(begins, default=None), max(ends, default=None))


def _blocks(text: str) -> Iterator[tuple[int, list[tuple[int, list[str]]]]]:
    """conllu.parse would do this too, but ten times as slowly and without line numbers."""
    rows: list[tuple[int, list[str]]] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        if line.strip() and not line.startswith("#"):
            rows.append((number, line.rstrip().split("\t") if "\t" in line else line.split()))
        elif not line.strip() and rows:
            yield rows[0][0], rows
            rows = []
