"""What stands beside the words of a plain list: comments, counts, ranks and tags."""

from collections.abc import Callable, Sequence
from statistics import median_low

import regex

from harrisgui.runtime.patterns import pattern_of

# A sign alone may be an entry: #, %, //.
_COMMENT = pattern_of(r" *+(?:(?:#++|//|;++|%++|\|) [^\t]*+|#[^\s,;]++ [^\t]*+|[#=*-]{3,})\t*$")
_COMMENT_SIGNS = ("#", "//", "; ", "% ", "| ", "```", "=", "*", "---")  # each has one of them
_GLUED_COMMENT = pattern_of(r" *+(?:#++|//)\p{L}")
_BARE_SIGN = pattern_of(r" *(?:#+|\|)\s*$")
_TRAILING = pattern_of(r"(?<=[ \t])(?:#|//|\|)(?: [^\t]*)?$")
_REMARK = pattern_of(r"\S[ \t]++# \S")
_NUMBER = pattern_of(r"[(\[]?[-+]?\d[\d,.'\u202f]*+(?:[eE][-+]?\d+)?%?[.):\]]?")
_PART_OF_SPEECH = pattern_of(
    r"(?i)n[mfn]?|v[tib]?|a|ad[jvp]|noun|verb|adjective|adverb|pron?|prep|postp|[cs]?conj|det|num"
    r"|part|interj|intj|aux|propn|art"
)
CJK_TAG = r"(?:\p{Han}{1,3}[詞词]|\p{Han}{0,2}記号|接[頭尾]辞|語尾)(?:[-,]\S*)?"
_TAG = pattern_of(r"[(\[]?([A-Za-z][A-Za-z\d$]{0,8})\.?[)\]]?")
_ATTACHED_TAG = pattern_of(r"(.+)[/_]([A-Za-z$]{1,6})")
# CLAWS's tags, such as at0 or nn1-vvb. In ni3 hao3 the first syllable has a digit too.
_CODE = pattern_of(r"(?i)(?<=[^\s\d])[ /_][a-z]{2,3}(\d)?(?:-[a-z]{2,3}\d?)?(?=(?: [\d.,]+)*$)")
_BEFORE_GLOSS = pattern_of(r"(?<=\S) ++[-–—=] ++(?=\S)|(?<=\p{L}): ++(?=\p{L})")
_BEFORE_TAG = pattern_of(
    rf"(?i)(?<=^\S{{1,99}}) ++(?:\d++ ++)?[(\[]?(?:{_PART_OF_SPEECH.pattern[4:]})\.?[)\]]?(?= ++\D)"
)
_ENGLISH = {"a", "part", "art", "pro"}  # as in "take a break"
_BULLET = pattern_of(r"[-–•*·]")
_FOREIGN = pattern_of(r"[^\p{Latin}\p{Common}\p{Inherited}]")
_MOST = 0.6  # of the lines must be so, or "Windows 10" would lose its number
_MOST_LEADING = 3  # numbers: a rank, a count and a share
_SAMPLE = 2_000


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text.strip()))


def are_parts_of_speech(cells: Sequence[str]) -> bool:
    known = sum(bool(_PART_OF_SPEECH.fullmatch(each.strip("()[]."))) for each in cells)
    return known > _MOST * len(cells) and known > 1


def with_glosses_apart(text: str) -> str:
    """Puts a tab where most lines have a dash, an equals sign or a part of speech after a word."""
    lines = text.split("\n")
    sample = [line for line in lines[:_SAMPLE] if line.strip()]
    tags = [found[0].split()[-1] for line in sample if (found := _BEFORE_TAG.search(line))]
    for gap in (_BEFORE_GLOSS, _BEFORE_TAG):
        count = sum(bool(gap.search(line)) for line in sample)
        if count > max(_MOST * len(sample), 1) and (gap is _BEFORE_GLOSS or set(tags) - _ENGLISH):
            cut = "\t" if gap is _BEFORE_GLOSS else r"\t\g<0>"
            return "\n".join(gap.sub(cut, line, 1) for line in lines)
    return text


def without_comments(
    text: str, is_table: bool, is_header: Callable[[str], bool]
) -> tuple[str, int]:
    """Each line keeps its place. Returns how many were comments."""
    if not any(sign in text for sign in _COMMENT_SIGNS):
        return text, 0
    lines, count = text.split("\n"), 0
    # In a table, or where most lines are so, #tag is an entry.
    has_hashtags = is_table or 2 * sum(map(bool, map(_GLUED_COMMENT.match, lines))) > sum(
        map(bool, lines)
    )
    for at, line in enumerate(lines):
        if line[:2] in ("# ", "#w", "#W") and is_header(line[1:]):
            lines[at] = line[1:]
        elif (
            line.startswith("```")
            or (_COMMENT.match(line) and (line[0] == "#" or not is_table))
            or (not has_hashtags and _GLUED_COMMENT.match(line))
        ):
            lines[at], count = "", count + 1
        elif not is_table and _REMARK.search(line):
            count += 1
    if count and not is_table:  # only then are these signs known to start comments
        lines = ["" if _BARE_SIGN.match(line) else _TRAILING.sub("", line) for line in lines]
    return "\n".join(lines), count


def _is_tag(token: str, after: str) -> bool:
    """After a word in another script, any few Latin letters are one."""
    if not (found := _TAG.fullmatch(token)):
        return bool(regex.fullmatch(CJK_TAG, token))
    tag = found[1]
    if _PART_OF_SPEECH.fullmatch(tag) or (
        tag.isupper() and 1 < len(tag) < 8 and not after.isupper()
    ):
        return True
    return len(tag) < 4 and tag.islower() and bool(_FOREIGN.search(after))


def without_annotations(lines: Sequence[str]) -> tuple[list[str], str]:
    """The words, and the first line that had more."""
    rows = [line.split() for line in _without_codes(lines)]
    sample = rows[:: len(rows) // _SAMPLE + 1]

    def mostly(test: Callable[[list[str]], object], least_tokens: int = 2) -> bool:
        count = sum(len(row) >= least_tokens and bool(test(row)) for row in sample)
        return count > _MOST * len(sample) and (count > 1 or len(sample) == 1)

    def has_attached_tag(row: list[str]) -> bool:
        found = _ATTACHED_TAG.fullmatch(row[-1])
        return bool(found and _is_tag(found[2], found[1]))

    def count_leading(row: list[str]) -> int:
        return len(row) - len(_without_leading(row, _MOST_LEADING))

    if mostly(lambda row: _BULLET.fullmatch(row[0])):
        rows = [row[len(row) > 1 and bool(_BULLET.fullmatch(row[0])) :] for row in rows]
        sample = rows[:: len(rows) // _SAMPLE + 1]
    leading = median_low(map(count_leading, sample)) if mostly(count_leading) else 0
    rows = [_without_leading(row, leading) for row in rows] if leading else rows
    sample = rows[:: len(rows) // _SAMPLE + 1]
    counted = mostly(lambda row: any(map(is_number, row[1:])))
    tagged = mostly(lambda row: any(_is_tag(each, row[0]) for each in row[1:][-2:]))
    if counted or tagged:
        # jieba's lines may each have a count, a tag, both or neither.
        numbers = max(1, min(sum(map(is_number, row[1:])) or 9 for row in sample)) if counted else 0
        rows = [_without_trailing(row, numbers or 1, tagged) for row in rows]
    sample = rows[:: len(rows) // _SAMPLE + 1]
    if len(sample) > 1 and mostly(has_attached_tag, 1):
        rows = [[_ATTACHED_TAG.sub(r"\1", " ".join(row))] for row in rows]
    words = [" ".join(row) for row in rows]
    return words, next((line for line, word in zip(lines, words, strict=True) if line != word), "")


def _without_codes(lines: Sequence[str]) -> Sequence[str]:
    """Only a digit in some of them tells these tags from the end of “give up”."""
    sample = lines[:: len(lines) // _SAMPLE + 1]
    codes = list(filter(None, map(_CODE.search, sample)))
    if len(codes) > max(_MOST * len(sample), 1) and 5 * sum(bool(each[1]) for each in codes) > len(
        codes
    ):
        return [_CODE.sub("", line) for line in lines]
    return lines


def _without_leading(row: list[str], numbers: int) -> list[str]:
    at = 0
    while at < min(numbers, len(row) - 1) and is_number(row[at]):
        at += 1
    return row[at:]


def _without_trailing(row: list[str], numbers: int, is_tagged: bool) -> list[str]:
    """Up to `numbers` numbers, and a tag before or after them."""
    end, has_tag = len(row), False
    while end > 1:
        last = row[end - 1]
        if numbers and is_number(last):
            numbers -= 1
        elif has_tag or not (
            (is_tagged and _is_tag(last, row[0]))
            or (end == len(row) and _TAG.fullmatch(last) and end > 2 and is_number(row[end - 2]))
            or (end == len(row) and last.islower() and _is_tag(last, row[0]))
        ):
            break
        else:
            has_tag = True
        end -= 1
    kept = row[:end]
    return [*kept[:-1], kept[-1].rstrip(":") or ":"] if end < len(row) else row
