"""Lines up the tiers of one sentence, and makes words of them."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate, chain, pairwise, takewhile
from operator import eq

from harrisgui.corpus.interlinear.glossed import MARKS, Word, is_punctuation, located, trimmed
from harrisgui.corpus.interlinear.leipzig import Misaligned, pieces_of
from harrisgui.corpus.readers.glossed.cells import PROBLEM, Cell, analysis_of, joints_of
from harrisgui.corpus.readers.glossed.spelling import (
    MORPHS_OF_A_WORD,
    are_as_many,
    go_in_step,
    is_zero,
    matches,
    unsegmented,
)
from harrisgui.corpus.readers.roles import (
    APPROVED,
    GLOSS,
    GUESS,
    LEXEME,
    MORPHS,
    NOTHING,
    POS,
    STATUS,
    TEXT,
    TYPE,
    WORD_GLOSS,
    WORD_POS,
    WORDS,
    kind_of,
)
from harrisgui.corpus.writing.scripts import Class, main_class
from harrisgui.runtime.patterns import pattern_of

_TOKEN = pattern_of(r"\S+")
# Toolbox aligns by bytes, and other programs by characters or by what is seen.
_WIDTHS: list[Callable[[str], int]] = [
    len,
    lambda text: len(text.encode(errors="replace")),
    lambda text: len(unicodedata.normalize("NFD", text).encode(errors="replace")),
    lambda text: sum(not unicodedata.combining(each) for each in text),
]
Group = tuple[str, list[Cell]]  # a word, and what stands under it
OF_MORPHS, OF_WORDS = (MORPHS, GLOSS, POS, LEXEME, TYPE), (WORD_GLOSS, WORD_POS, STATUS)
_PROBLEMS_TOLD = 3  # of one sentence


def words_of(tiers: Mapping[str, str], problems: list[str] | None = None) -> list[Word]:
    """`tiers` are by role. A word that does not line up has no analysis, and `problems` is told
    why. Raises Misaligned if none does."""
    problems = [] if problems is None else problems
    tiers = {role: line for role, line in tiers.items() if line.strip()}
    if not tiers.keys() & {MORPHS, GLOSS, WORD_GLOSS}:
        return []
    if not tiers.keys() & {MORPHS, GLOSS}:
        tiers[GLOSS] = tiers.pop(WORD_GLOSS)
    of_words = {role: tiers.pop(role).split() for role in list(tiers) if kind_of(role) in OF_WORDS}
    text, words = tiers[TEXT], tiers.pop(WORDS, "")
    tiers[TEXT] = words or text
    columns = _by_columns(tiers) if MORPHS in tiers else _glosses_in_columns(tiers)
    groups = columns or grouped(tiers[TEXT], _by_count(tiers), problems)
    if len(tags := tiers.get(POS, "").split()) == len(groups) and not _any_has(groups, POS):
        of_words.setdefault(WORD_POS, tags)
    for role in filter(lambda role: kind_of(role) == GLOSS and not _any_has(groups, role), tiers):
        problems += [f"the line of {role} does not pair with the morphs"] * (role != GLOSS)
    groups = with_word_items([each for each in groups if not is_punctuation(each[0])], of_words)
    morphs = [cell.get(MORPHS, "") for _, cells in columns or () for cell in cells]
    are_morphs = bool(columns) and not any(joints_of(each.strip(MARKS)) for each in morphs)
    return analysed(in_text(text, groups, problems) if words else groups, are_morphs, problems)


def text_over(tiers: Mapping[str, str]) -> str:
    """The text that the morphs spell. If they are in columns, each word is over its first morph."""
    if not any("  " in each.strip() for each in tiers.values()):
        return unsegmented([tiers[MORPHS]])
    return MORPHS_OF_A_WORD.sub(lambda e: unsegmented([e[0]]).ljust(len(e[0])), tiers[MORPHS])


def told_problems(where: str, problems: Sequence[str]) -> str:
    """For `Sentence.problem`."""
    told = list(dict.fromkeys(problems))
    more = [f"and {len(told) - _PROBLEMS_TOLD} more"] * (len(told) > _PROBLEMS_TOLD)
    return f"{where}: {'; '.join(told[:_PROBLEMS_TOLD] + more)}" if told else ""


def _any_has(groups: Sequence[Group], role: str) -> bool:
    return any(role in cell for _, cells in groups for cell in cells)


def with_word_items(groups: list[Group], tiers: Mapping[str, Sequence[str]]) -> list[Group]:
    """With the values of the tiers that have one for each word."""
    for role, values in tiers.items():
        own = values if len(values) == len(groups) else list(filter(_counts, values))
        if len(own) == len(groups):
            for (_, cells), value in zip(groups, own, strict=True):
                cells[:1] = [cell | {role: value} for cell in cells[:1]]
        elif role == STATUS and GUESS in own and set(own) <= {APPROVED, GUESS, NOTHING}:
            raise Misaligned(f"it has {len(groups)} words, and a status for {len(own)}")
    return groups


def analysed(groups: Sequence[Group], are_morphs: bool, problems: list[str]) -> list[Word]:
    """If `are_morphs`, the file keeps morphs apart, and a hyphen may be part of one."""
    forms = [cell.get(MORPHS, "") for _, cells in groups for cell in cells]
    are_morphs = are_morphs or any("-" in (e[:1], e[-1:]) and e.strip(MARKS) for e in forms)
    are_bare = len(forms) > len(groups) and not any(e != e.strip(MARKS) for e in forms)
    words = []
    for form, cells in groups:
        try:
            analysis = analysis_of(form, cells, are_morphs, are_bare)
        except Misaligned as error:
            problems.append(str(error))
            analysis = None
        words.append(Word(form, analysis, bool(cells) and cells[0].get(STATUS) == GUESS))
    return words


def in_text(text: str, groups: Sequence[Group], problems: list[str]) -> list[Group]:
    """The words of a tier of words, as the text writes them."""
    groups = [each for each in groups if not is_punctuation(each[0])]
    if len(located((Word(trimmed(form)) for form, _ in groups), text)) == len(groups):
        return groups
    named = [(form, [{WORDS: form} | each for each in cells]) for form, cells in groups]
    if found := _by_spelling(text, named, False, problems):
        return found
    raise Misaligned(f"the tier of words does not spell “{text}”")


def _by_spelling(
    text: str, parts: Sequence[Group], are_bare: bool, problems: list[str]
) -> list[Group] | None:
    if is_unspaced(text):
        return _unspaced(text, parts, problems)
    tokens = [each for each in _TOKEN.finditer(text) if not is_punctuation(each[0])]
    found = matches([each[0] for each in tokens], [form for form, _ in parts], are_bare)
    if not found or not any(map(all, found)):
        return None
    groups: list[Group] = []
    for words, own in found:
        if words and own:
            form = " ".join(text[tokens[words[0]].start() : tokens[words[-1]].end()].split())
            groups.append((form, [cell for at in own for cell in parts[at][1]]))
        elif words:
            groups += [(tokens[at][0], []) for at in words]
            count, form = len(tokens), tokens[words[0]][0]
            problems.append(f"the text has {count} words, and nothing under it spells “{form}”")
        else:
            problems.append(f"“{parts[own[0]][0]}” is not in the text")
    return groups


def is_unspaced(text: str) -> bool:
    return not text.isascii() and main_class(text) != Class.ALPHABETIC


def _unspaced(text: str, parts: Sequence[Group], problems: list[str]) -> list[Group] | None:
    """With no spaces in the text, the analysis says where its words are."""
    words = [Word("".join(pieces_of(form))) for form, _ in parts]
    found = {id(word) for _, word in located(words, text)}
    if 2 * len(found) <= len(parts):
        return None
    lost = (each.form for each in words if id(each) not in found and not is_zero(each.form))
    problems += [f"“{each}” is not in the text" for each in lost]
    return [(w.form, cells) for w, (_, cells) in zip(words, parts, strict=True) if id(w) in found]


def _by_columns(tiers: Mapping[str, str]) -> list[Group] | None:
    """None unless the lines are padded so that each word stands over its first morph."""
    lines = list(tiers.values())
    if any("\n" in each for each in lines):
        return None
    if not any("  " in each.strip() for each in lines):
        if len(said := tiers[TEXT].split()) > 1 or is_unspaced(said[0]):
            return None
        counted = _by_count(tiers)
        if not any(PROBLEM in each for each in counted):
            own = [each for each in counted if _counts(each[MORPHS]) or each[MORPHS] in MARKS]
            return [(said[0], own)]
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


def _glosses_in_columns(tiers: Mapping[str, str]) -> list[Group] | None:
    """With no morphs, each word heads a column."""
    if len(tiers[TEXT].split()) == len(tiers[GLOSS].split()):
        return None
    columns = _by_columns({**tiers, MORPHS: tiers[TEXT]})
    return columns and [(form, [e | {MORPHS: ""} for e in cells]) for form, cells in columns]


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


def _by_count(tiers: Mapping[str, str]) -> list[Cell]:
    """The nth morph has the nth gloss. Not every tier repeats the punctuation."""
    split = {role: line.split() for role, line in tiers.items() if role != TEXT}
    if MORPHS in split and GLOSS in split and len(split[MORPHS]) != len(split[GLOSS]):
        split = {role: list(filter(_counts, own)) for role, own in split.items()}
    return cells_of(split)


def cells_of(tiers: Mapping[str, Sequence[str]]) -> list[Cell]:
    """Pairs the values of tiers that stand side by side."""
    leading = tiers.get(MORPHS, tiers.get(GLOSS, ()))
    cells: list[Cell] = [{} for _ in leading]
    for role, values in tiers.items():
        if paired := values if len(values) == len(cells) else _regrouped(leading, values):
            for cell, value in zip(cells, paired, strict=True):
                cell[role] = value
        elif role == GLOSS and values:
            problem = f"the morph line has {len(cells)} items, and the gloss line {len(values)}"
            for cell, gloss in zip(cells, _around_a_gap(leading, values), strict=True):
                cell.update({PROBLEM: problem} if gloss is None else {GLOSS: gloss})
    return cells


def _regrouped(morphs: Sequence[str], glosses: Sequence[str]) -> list[str]:
    """One tier has hyphens where the other has spaces."""
    pieces = [each for own in glosses for each in pieces_of(own) if each]
    sizes = [len(pieces_of(each.strip(MARKS))) for each in morphs]
    if sum(sizes) != len(pieces):
        return []
    return ["-".join(pieces[a:b]) for a, b in pairwise(accumulate(sizes, initial=0))]


def _around_a_gap(morphs: Sequence[str], glosses: Sequence[str]) -> list[str | None]:
    """Glosses are missing in one place, or one has spaces. Their hyphens may show where, and so
    which of the others are sure."""
    shapes = [
        [(joints_of(each), each[:1] in MARKS, each[-1:] in MARKS) for each in own]
        for own in (morphs, glosses)
    ]
    start, end = (
        sum(takewhile(bool, map(eq, shapes[0][::step], shapes[1][::step]))) for step in (1, -1)
    )
    paired = min(len(morphs) - 1, len(glosses))
    if start + end < paired:
        return [None] * len(morphs)
    first, last = max(min(start, paired - end), 0), max(min(end, paired - start), 0)
    between = [None] * (len(morphs) - first - last)
    return [*glosses[:first], *between, *glosses[len(glosses) - last :]]


def grouped(text: str, cells: Sequence[Cell], problems: list[str]) -> list[Group]:
    """Which of a sentence's morphs belong to which of its words."""
    role = MORPHS if any(MORPHS in each for each in cells) else GLOSS
    words = text.split()
    said = [each for each in words if not is_punctuation(each)]

    def spelt(groups: Sequence[list[Cell]]) -> list[Group]:
        forms = ("".join(each[role] for each in own) for own in groups)
        return [each for each in zip(forms, groups, strict=True) if _counts(each[0])]

    def fits(groups: Sequence[Group]) -> bool:
        if role == GLOSS:
            return len(groups) == len(said)
        return go_in_step(said, [form for form, _ in groups])

    apart = [[each] for each in cells]
    ways: Iterable[list[list[Cell]]] = (_by_marks(cells, role, MARKS, e) for e in (True, False))
    if len(apart) == len(words) and all(
        _counts(word) == _counts(cell[role]) and (word[0] in MARKS or cell[role][0] not in MARKS)
        for word, cell in zip(words, cells, strict=True)
    ):
        ways = chain([apart], ways)
    even = None
    for groups in map(spelt, ways):
        if fits(groups):
            return [(word, own) for word, (_, own) in zip(said, groups, strict=True)]
        even = even or (groups if are_as_many(said, [form for form, _ in groups]) else None)
    cells = [each for each in cells if _counts(each[role]) or each[role] in MARKS]
    are_bare = not any(joints_of(each[role]) for each in cells)
    pieces = [pieces_of(trimmed(each)) for each in said]
    if are_bare and sum(map(len, pieces)) == len(cells) > len(said):  # the text has the hyphens
        forms = (each for own in pieces for each in own)
        cells = [{MORPHS: form} | cell for form, cell in zip(forms, cells, strict=True)]
        bounds = pairwise(accumulate(map(len, pieces), initial=0))
        return [(word, list(cells[a:b])) for word, (a, b) in zip(said, bounds, strict=True)]
    # A clitic may be written with its host or apart from it.
    parts = even or spelt(_by_marks(cells, role, "-", True))
    are_bare &= len(parts) > len(said) + sum(is_zero(form) for form, _ in parts)
    if role == MORPHS and (found := _by_spelling(text, parts, are_bare, problems)):
        return found
    if even:
        return [(word, own) for word, (_, own) in zip(said, even, strict=True)]
    raise Misaligned(f"the text has {len(said)} words, and the line under it {len(groups)}")


@lru_cache(maxsize=50_000)
def _counts(token: str) -> bool:
    return not is_punctuation(token) or token.strip(MARKS) in (NOTHING, "???", "∅")


def _by_marks(
    cells: Sequence[Cell], role: str, marks: str, lone_marks_join: bool
) -> list[list[Cell]]:
    """`a- na- soma` is one word."""
    groups: list[list[Cell]] = []
    is_open = False
    for cell in cells:
        form = cell[role]
        has_marks = lone_marks_join or bool(form.strip(MARKS))
        if groups and (is_open or (has_marks and form[0] in marks)):
            groups[-1].append(cell)
        else:
            groups.append([cell])
        is_open = has_marks and form[-1] in marks
    return groups
