"""The output of taggers: a word a line with its tags in columns, or word_TAG in running text."""

import html
from collections.abc import Iterator, Sequence
from statistics import median

import regex

from harrisgui.corpus.readers.content import Content, check_tier_count, content_of, picked
from harrisgui.corpus.readers.formats.markup import UNSPACED
from harrisgui.corpus.readers.lists.annotations import CJK_TAG, are_parts_of_speech
from harrisgui.runtime.patterns import pattern_of

_STRUCTURE = pattern_of(
    r'\s*<(?:/?([\w:.-]++)(?:\s(?:"[^"]*+"|[^<>])*+)?/?|[?!].*)>\s*$|-DOCSTART-|EOS$'
)
_COMMENT = pattern_of(r"# |#[\w.]+=")
_ID = pattern_of(r"[A-Za-z]{0,3}\d[\d._:-]*+(?:[a-z]\d+)?")
_BLOCKS = {"s", "p", "doc", "text", "u", "head", "l", "sentence", "paragraph", "div", "seg", None}
_HEADER = pattern_of(r"(?i)(?:id\s)?(?:word|token|form)\s(?:.*\s)?(?:u?pos|tag|lemma)\b")
_GLUE = "g"
_ENTITY = pattern_of(r"&(?:amp|lt|gt|quot|apos|#\d{1,6});")
_SENTENCE_END = pattern_of(r"[\p{Sentence_Terminal}]+")
_TAG = r"(?:[A-Za-z$][A-Za-z\d$+*:.,=-]{0,19}|[^\w\s]{1,2}(?:-[a-z]{2})*|-[LR][RCS]B-|"
_TAG += rf"{CJK_TAG})"
_COLUMN_TAG = pattern_of(r"[A-Z$][A-Za-z\d$+*:.,(|=_-]*|[^\w\s]{1,2}")
# With a lemma after the tag; or without, and with People's Daily's [brackets]nt around names.
_STYLES = [
    *(pattern_of(rf"([^{each}]+)[{each}]({_TAG})[{each}][^{each}]+") for each in "_/|"),
    *(
        pattern_of(rf"(?:\[(?=[^{each}]))?(.+)[{each}]({_TAG})(?:\]\w*)?")
        for each in ("_", "/", "|", "#", r"\\")
    ),
    pattern_of(r"([^<>]+)<([A-Z][A-Z\d$]*)>"),
    pattern_of(r"(.+)\(([A-Z][A-Za-z\d_]*)\)(?:\[\+\w+\])?"),
]
# Korean tags each morph, as in 나/NP+는/JX, and India's tags have levels, as in राम_N_NNP.
_INNER_TAG = pattern_of(
    r"/[A-Z]{1,4}\+(?=[^\s/]+/[A-Z])|(?<=[^\s\p{ASCII}\p{Latin}\p{Han}][_/\\])(?:[A-Z]{1,4}_)+(?=[A-Z])"
)
_SENTENCE_TAG = pattern_of(r"</?(?:s|p|doc|text)(?: [^<>]*)?>")
_TWO_TAGGED = pattern_of(r"(?:\w+[_/][A-Z]{2,4}(?:\s+|$)){2}")
_CHUNK_MARK = pattern_of(r"[\[\]]|={3,}")  # of the Penn Treebank
_LINE_NUMBER = pattern_of(r"\d{8}-\d\d-\d{3}-\d{3}")
_NEARLY_ALL = 0.9
_LEAST_TOKENS, _SAMPLE, _LONGEST_TOKEN = 3, 500, 200


def _cells(line: str, has_tabs: bool) -> list[str]:
    return [each.strip() for each in line.strip().split("\t")] if has_tabs else line.split()


def _word_column(rows: Sequence[list[str]]) -> int:
    """The first that does not number the words, their sentences or their places."""
    columns = enumerate(zip(*rows[:_SAMPLE], strict=False))
    return next((at for at, cells in columns if not all(map(_ID.fullmatch, cells))), 0)


def is_vertical(head: str) -> bool:
    lines = [
        line for line in head.split("\n")[:_SAMPLE] if line.strip() and not _COMMENT.match(line)
    ]
    marks = [_STRUCTURE.match(line) for line in lines]
    rows = [_cells(line, "\t" in head) for line, mark in zip(lines, marks, strict=True) if not mark]
    rows = rows[bool(_HEADER.match(head)) :]
    if len(rows) < 2:
        return False
    at, width = _word_column(rows), median(map(len, rows))
    alike = [row for row in rows if len(row) == width and not regex.search(r" |<\w", row[at])]
    if len(alike) < _NEARLY_ALL * len(rows):
        return False
    columns = list(zip(*alike, strict=True))[at:]
    has_tags = any(map(_are_tags, columns[1:]))
    if any(mark and mark[1] in _BLOCKS for mark in marks):
        return "\t" in head or has_tags or (width == 1 and median(map(len, columns[0])) < 10)
    # Without structure it could be a glossary, unless it has punctuation as a text does.
    is_running = (
        any(not any(map(str.isalnum, word)) for word in columns[0]) or "\n\n" in head.strip()
    )
    in_capitals = "".join(columns[0]).isupper()
    if 5 * sum(" " in "".join(row) for row in rows) > len(rows):  # a table of sentences
        return False
    return (
        has_tags and (is_running or "\t" in head) and not in_capitals and len(rows) >= _LEAST_TOKENS
    )


def _are_tags(cells: Sequence[str]) -> bool:
    if are_parts_of_speech(cells):
        return True
    if sum(bool(_COLUMN_TAG.fullmatch(each)) for each in cells) > _NEARLY_ALL * len(cells):
        in_capitals = sum(each == each.upper() for each in cells) > len(cells) / 2
        return in_capitals or 3 * len(set(cells)) < len(cells)
    return 5 * len(set(cells)) < len(cells) and all(
        each.isascii() and len(each) < 6 and not each.isdecimal() for each in cells
    )


def read_vertical(text: str, name: object, wanted: Sequence[str]) -> Content:
    has_tabs = "\t" in text
    lines = [
        line for line in text.split("\n") if has_tabs == ("\t" in line) or not _COMMENT.match(line)
    ]
    if _HEADER.match(lines[0] if lines else ""):
        del lines[0]
    first = [line for line in lines[:_SAMPLE] if line.strip() and not _STRUCTURE.match(line)]
    rows = [_cells(line, has_tabs) for line in first]
    check_tier_count(width := max(map(len, rows), default=1), name)
    read = picked(map(str, range(1, width + 1)), wanted, [str(_word_column(rows) + 1)])
    columns = [int(column) - 1 for column, is_read in read.items() if is_read]
    sentences = [line for column in columns for line in _sentences(lines, has_tabs, column)]
    sample = " ".join(sentences[:_SAMPLE]).split()
    # A character a line, as for finding names, says nothing of words.
    if sample and max(map(len, sample)) == 1 and regex.search(UNSPACED, "".join(sample)):
        sentences = [line.replace(" ", "") for line in sentences]
    return content_of(sentences, read)


def _sentences(lines: list[str], has_tabs: bool, column: int) -> Iterator[str]:
    has_ends = any(line.startswith(("</s>", "</sentence>")) for line in lines) or "" in lines[:-1]
    pieces: list[str] = []
    space = ""
    for line in lines:
        if mark := _STRUCTURE.match(line):
            ends, space = mark[1] in _BLOCKS, "" if mark[1] == _GLUE else space
        else:
            word = "".join(_cells(line, has_tabs)[column : column + 1])
            pieces += [space, _ENTITY.sub(lambda each: html.unescape(each[0]), word)]
            ends = not line.strip() or (not has_ends and bool(_SENTENCE_END.fullmatch(word)))
            space = " "
        if ends:
            yield "".join(pieces)
            pieces = []
    yield "".join(pieces)


def _tokens(line: str) -> list[str]:
    tokens = _INNER_TAG.sub("", _SENTENCE_TAG.sub(" ", line)).split()
    return [each for each in tokens if not _CHUNK_MARK.fullmatch(each)]


def _style(head: str, least_share: float) -> regex.Pattern[str] | None:
    lines = head.strip().split("\n", _SAMPLE)[:_SAMPLE]
    # A title or a few headings may have no tags.
    marked = [line for line in lines if regex.search(r"[_/|#\\<(]", line)]
    kept = marked if 2 * len(marked) > len(lines) else lines
    tokens = [each[:_LONGEST_TOKEN] for each in _tokens(" ".join(kept))[:_SAMPLE]]
    for style in _STYLES:
        if tokens and not any(map(style.fullmatch, tokens[:10])):
            continue
        tags = [found[2] for each in tokens if (found := style.fullmatch(each))]
        if len(tags) <= least_share * len(tokens):
            continue
        # Not and/or, snake_case or paths: tags are in capitals, or are short and recur.
        in_capitals = sum(each == each.upper() for each in tags) > len(tags) / 2
        length = median(map(len, tags))
        recur = length <= 5 and 2 * len(set(tags)) < len(tags)
        if in_capitals or length <= 2 or recur or are_parts_of_speech(tags):
            return style
    return None


def is_tagged(head: str) -> bool:
    is_enough = len(head.split(None, _LEAST_TOKENS)) >= _LEAST_TOKENS or _TWO_TAGGED.fullmatch(head)
    return bool(is_enough and _style(head, _NEARLY_ALL))


def read_tagged(text: str, name: object, wanted: Sequence[str]) -> Content:
    """The words keep the spaces between them in any script: they are somebody's analysis."""
    head = text[: _SAMPLE * _LONGEST_TOKEN]
    style = _style(head, _NEARLY_ALL) or _style(head, 0)

    def word(token: str) -> str:
        found = style.fullmatch(token) if style and len(token) <= _LONGEST_TOKEN else None
        form = found[1].replace("\\/", "/") if found else token
        return "" if _LINE_NUMBER.fullmatch(form) else form

    return content_of(" ".join(map(word, _tokens(line))) for line in text.split("\n"))
