"""Lines up the tiers of one sentence, where they are lines of text."""

import unicodedata
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, pairwise

from harrisgui.corpus.interlinear.glossed import (
    MARKS,
    Analysis,
    Morph,
    Word,
    is_punctuation,
    trimmed,
)
from harrisgui.corpus.interlinear.leipzig import Misaligned, pieces_of, read_gloss, read_hyphenated
from harrisgui.runtime.patterns import pattern_of

TEXT, MORPHS, GLOSS, POS, LEXEME, STATUS, TRANSLATION, TYPE = [
    "text",
    "morphs",
    "gloss",
    "pos",
    "lexeme",
    "status",
    "translation",
    "type",
]
APPROVED, GUESS = "approved", "guess"
NOTHING = "***"  # as Toolbox fills a place that it has no analysis for
_ROLES = {
    STATUS: r"st|status",
    TYPE: r"type",
    LEXEME: r"cf|lx|lexemes?|lemmas?",
    POS: r"ps|p|pos|msa|rx",
    GLOSS: r"g|gl?[enr]|gl|gls|glos\w*",
    TRANSLATION: r"l|f|f[tenr]\w?|t[fn]|tr|free|transl(?!it)\w*|trad\w*|übersetzung|перевод",
    MORPHS: r"m|m[bdor]|mph|mor|morph\w*|morf\w*",
}
_PATTERNS = {role: pattern_of(pattern) for role, pattern in _ROLES.items()}
_NAME_PART = pattern_of(r"\p{Lu}?\p{Ll}+|\p{Lu}{2,}(?!\p{Ll})")
_TOKEN = pattern_of(r"\S+")
# Toolbox aligns by bytes, and other programs by characters or by what is seen.
_WIDTHS: list[Callable[[str], int]] = [
    len,
    lambda text: len(text.encode(errors="replace")),
    lambda text: len(unicodedata.normalize("NFD", text).encode(errors="replace")),
    lambda text: sum(not unicodedata.combining(each) for each in text),
]
Cell = dict[str, str]  # a morph, or a hyphenated word, with what stands under it


def role_of(name: str) -> str:
    """What the name of a tier or a marker says that it holds; empty if nothing."""
    parts = [each.lower() for each in _NAME_PART.findall(name.partition("@")[0])]
    return next((role for role, own in _PATTERNS.items() if any(map(own.fullmatch, parts))), "")


def words_of(tiers: Mapping[str, str]) -> list[Word]:
    """`tiers` are by role. Raises Misaligned."""
    tiers = {role: line for role, line in tiers.items() if line.strip()}
    if MORPHS not in tiers and GLOSS not in tiers:
        return []
    statuses = tiers.pop(STATUS, "").split()
    columns = _by_columns(tiers) if MORPHS in tiers else None
    found = [each for each in columns or _by_count(tiers) if not is_punctuation(each[0])]
    if statuses and set(statuses) <= {APPROVED, GUESS, NOTHING} and len(statuses) != len(found):
        raise Misaligned(f"it has {len(found)} words, and a status for {len(statuses)}")
    return [
        Word(form, analysis_of(form, cells), statuses[at : at + 1] == [GUESS])
        for at, (form, cells) in enumerate(found)
    ]


def analysis_of(form: str, cells: Sequence[Cell]) -> Analysis | None:
    cells = _with_lone_marks_joined(cells)
    if all(each.get(MORPHS, "") in ("", NOTHING) for each in cells):
        gloss = read_gloss(_unpunctuated(" ".join(each.get(GLOSS, "") for each in cells), form))
        if len(pieces_of(trimmed(form))) != len(pieces_of(gloss)) or not gloss:
            return Analysis(gloss=gloss) if gloss else None
        cells = [{MORPHS: trimmed(form), GLOSS: gloss}]  # the text itself has the hyphens
    if len(cells) == 1:
        cell = cells[0]
        morphs, gloss = (_unpunctuated(cell.get(role, ""), form) for role in (MORPHS, GLOSS))
        found = read_hyphenated(morphs, gloss)
        if len(found) == 1:
            return Analysis((_morph(cell | {MORPHS: morphs, GLOSS: gloss}),))
        if len(tags := pieces_of(pos := read_gloss(cell.get(POS, "")))) != len(found):
            return Analysis(found, pos=pos)
        return Analysis(
            tuple(each._replace(pos=tag) for each, tag in zip(found, tags, strict=True))
        )
    return Analysis(tuple(map(_morph, cells)))


def _morph(cell: Cell) -> Morph:
    gloss, pos = (read_gloss(cell.get(role, "").strip(MARKS + " ")) for role in (GLOSS, POS))
    form = cell.get(MORPHS, "")
    return Morph(form, gloss, read_gloss(cell.get(LEXEME, "")), cell.get(TYPE, ""), pos)


def _with_lone_marks_joined(cells: Sequence[Cell]) -> Sequence[Cell]:
    """Some write `toto - ni`, which is the hyphenated `toto-ni`."""
    if len(cells) < 3 or not all(each.get(MORPHS) in tuple(MARKS) for each in cells[1::2]):
        return cells
    joints = ["", *(each[MORPHS] for each in cells[1::2])]
    return [
        {
            role: "".join(
                joint + each.get(role, "") for joint, each in zip(joints, cells[::2], strict=False)
            )
            for role in cells[0]
        }
    ]


def _unpunctuated(piece: str, form: str) -> str:
    """Without the punctuation of the text, where the tier repeats it."""
    before, _, after = form.partition(trimmed(form) or form)
    return piece.strip().removeprefix(before).removesuffix(after) or piece


def _by_columns(tiers: Mapping[str, str]) -> list[tuple[str, list[Cell]]] | None:
    """None unless the lines are padded so that each word stands over its first morph."""
    lines = list(tiers.values())
    is_padded = any("  " in each.strip() for each in lines) or len(tiers[TEXT].split()) == 1
    if not is_padded or any("\n" in each for each in lines):
        return None
    for width in _WIDTHS:
        placed = {role: _placed(line, width) for role, line in tiers.items()}
        words, morphs = placed.pop(TEXT), placed.pop(MORPHS)
        starts = [at for at, word in words.items() if at in morphs or not is_punctuation(word)]
        under = {role: _cells(own, list(morphs)) for role, own in placed.items()}
        if not starts or starts[0] != min(morphs) or not morphs.keys() >= set(starts):
            continue
        if GLOSS in under and not under[GLOSS]:
            continue
        cells = {
            at: {MORPHS: form} | {role: own[at] for role, own in under.items() if own}
            for at, form in morphs.items()
        }
        return [
            (words[start], [cell for at, cell in cells.items() if start <= at < end])
            for start, end in pairwise([*starts, max(morphs) + 1])
        ]
    return None


def _placed(line: str, width: Callable[[str], int]) -> dict[int, str]:
    tokens = list(_TOKEN.finditer(line))
    steps = (width(line[a:b]) for a, b in pairwise([0, *(each.start() for each in tokens)]))
    return dict(zip(accumulate(steps), (each[0] for each in tokens), strict=True))


def _cells(tokens: Mapping[int, str], starts: Sequence[int]) -> dict[int, str] | None:
    """What stands in each column: nothing, or words of which the first begins with it."""
    cells = {}
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        own = [at for at in tokens if start <= at and (end is None or at < end)]
        if own and own[0] != start:
            return None
        cells[start] = " ".join(tokens[at] for at in own)
    return cells if min(tokens) >= starts[0] else None


def _by_count(tiers: Mapping[str, str]) -> list[tuple[str, list[Cell]]]:
    """The nth word has the nth group of morphs. Not every tier repeats the punctuation."""
    split = {role: line.split() for role, line in tiers.items()}
    words, leading = split.pop(TEXT), MORPHS if MORPHS in split else GLOSS
    if len(split[leading]) != len(split.get(GLOSS, split[leading])):
        split = {role: [each for each in own if _counts(each)] for role, own in split.items()}
    count = len(split[leading])
    if len(split.get(GLOSS, split[leading])) != count:
        raise Misaligned(
            f"the morph line has {count} items, and the gloss line {len(split[GLOSS])}"
        )
    cells = [
        {role: own[at] for role, own in split.items() if len(own) == count} for at in range(count)
    ]
    said = [each for each in words if not is_punctuation(each)]
    apart = [[each] for each in cells]
    if len(apart) == len(words) and all(
        _counts(word) == _counts(cell[leading])
        and (word[0] in MARKS or cell[leading][0] not in MARKS)
        for word, cell in zip(words, cells, strict=True)
    ):
        return list(zip(words, apart, strict=True))
    for groups in (_grouped(cells, leading, True), _grouped(cells, leading, False)):
        groups = [own for own in groups if any(_counts(each[leading]) for each in own)]
        if len(groups) == len(said):
            return list(zip(said, groups, strict=True))
    raise Misaligned(f"the text has {len(said)} words, and the line under it {len(groups)}")


def _counts(token: str) -> bool:
    return not is_punctuation(token) or token.strip(MARKS) in (NOTHING, "???", "∅")


def _grouped(cells: Sequence[Cell], role: str, lone_marks_join: bool) -> list[list[Cell]]:
    """`a- na- soma` is one word."""
    groups: list[list[Cell]] = []
    is_open = False
    for cell in cells:
        form = cell[role]
        has_marks = lone_marks_join or bool(form.strip(MARKS))
        if groups and (is_open or (has_marks and form[0] in MARKS)):
            groups[-1].append(cell)
        else:
            groups.append([cell])
        is_open = has_marks and form[-1] in MARKS
    return groups
