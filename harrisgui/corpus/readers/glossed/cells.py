"""Makes one word's analysis of its morphs and what stands under them."""

from collections.abc import Sequence
from functools import lru_cache

from harrisgui.corpus.interlinear.glossed import (
    MARKS,
    Analysis,
    Field,
    Morph,
    is_punctuation,
    trimmed,
)
from harrisgui.corpus.interlinear.leipzig import (
    UNTOLD,
    Misaligned,
    is_lexical,
    pieces_of,
    read_gloss,
    read_hyphenated,
)
from harrisgui.corpus.readers.roles import (
    GLOSS,
    LEXEME,
    MORPHS,
    NOTHING,
    POS,
    TYPE,
    WORD_GLOSS,
    WORD_POS,
    WORDS,
    kind_of,
)
from harrisgui.runtime.patterns import pattern_of

# A morph, or a hyphenated word, with what stands under it, by role. A gloss in a further
# language is under `gloss:LANGUAGE`, and what is said of the whole word is in its first cell.
Cell = dict[str, str]
PROBLEM = "problem"  # in a cell whose gloss cannot be told
_SPACED_MARK = pattern_of(r"(?<=\S)\s*([-=])\s*(?=\S)")
_DOUBLED_QUOTES = pattern_of(r"^\W*(?:``|'')|(?:''|´´)\W*$")


@lru_cache(maxsize=50_000)
def joints_of(form: str) -> str:
    return "".join(each for each in form if each in MARKS)


def unquoted(word: str) -> str:
    """Without the quotes that a typewriter makes of two apostrophes or accents."""
    return word if word.isalpha() else _DOUBLED_QUOTES.sub("", word) or word


def analysis_of(
    form: str, cells: Sequence[Cell], are_morphs: bool, are_bare: bool
) -> Analysis | None:
    """If `are_bare`, the file gives its affixes no hyphens. Raises Misaligned."""
    return _analysis_of(form, tuple(tuple(each.items()) for each in cells), are_morphs, are_bare)


@lru_cache(maxsize=20_000)
def _analysis_of(
    form: str, items: tuple[tuple[tuple[str, str], ...], ...], are_morphs: bool, are_bare: bool
) -> Analysis | None:
    cells = list(map(dict, items))
    if problem := next((each[PROBLEM] for each in cells if PROBLEM in each), ""):
        raise Misaligned(problem)
    if len(cells) > 1 and all(WORDS in each and MORPHS not in each for each in cells):
        cells = [each | {MORPHS: each[WORDS]} for each in cells]
    if all(each.get(MORPHS, "") in ("", NOTHING) for each in cells):
        return _uncut(form, cells)
    whole = _of_the_word(cells)
    if len(cells) == 1:
        cell = cells[0] | {r: _unpunctuated(cells[0].get(r, ""), form) for r in (MORPHS, GLOSS)}
        parts = [_morphs(cell, form, are_morphs)]
    else:
        parts = [_morphs(each, form, are_morphs, is_one_of_many=True) for each in cells]
    for cell, own in zip(cells, parts, strict=True):
        # What does not divide as the morphs do is said of them all.
        if not any(each.pos for each in own):
            whole = whole._replace(pos=whole.pos or read_gloss(cell.get(POS, "").strip(MARKS)))
        kept = {field.language for each in own for field in each.fields}
        lost = (each for each in _glosses(cell, GLOSS) if each.language not in kept)
        whole = whole._replace(fields=(*whole.fields, *lost))
    return whole._replace(
        morphs=tuple(parts[0]) if len(parts) == 1 else _joined(form, parts, are_bare)
    )


def _of_the_word(cells: Sequence[Cell]) -> Analysis:
    gloss, pos = (
        " ".join(filter(None, (read_gloss(each.get(role, "")) for each in cells)))
        for role in (WORD_GLOSS, WORD_POS)
    )
    return Analysis((), gloss, pos, tuple(e for cell in cells for e in _glosses(cell, WORD_GLOSS)))


def _uncut(form: str, cells: Sequence[Cell]) -> Analysis | None:
    """A word that has a gloss and no morphs under it. It may have the hyphens itself."""
    cell: Cell = {}
    for role, value in (item for each in cells for item in each.items()):
        role = role.replace(WORD_GLOSS, GLOSS).replace(WORD_POS, POS)
        cell[role] = f"{cell.get(role, '')} {value}".strip()
    written = trimmed(unquoted(cells[0].get(WORDS, form) if cells else form))
    gloss = read_gloss(_unpunctuated(cell.get(GLOSS, ""), form))
    if gloss and len(pieces_of(written)) == len(pieces_of(gloss)):
        return _analysis_of(form, (tuple((cell | {MORPHS: written}).items()),), False, False)
    fields = _glosses(cell, GLOSS)
    return Analysis((), gloss, read_gloss(cell.get(POS, "")), fields) if gloss or fields else None


def _morphs(cell: Cell, word: str, are_morphs: bool, is_one_of_many: bool = False) -> list[Morph]:
    form, gloss = cell.get(MORPHS, ""), read_gloss(cell.get(GLOSS, ""))
    if " " in form and joints_of(form):  # `ev -ler`, in one annotation
        cell = {role: _SPACED_MARK.sub(r"\1", value) for role, value in cell.items()}
        form, gloss = cell[MORPHS], read_gloss(cell.get(GLOSS, ""))
    if len(pieces_of(form)) == len(gloss.split()) > len(pieces_of(gloss)) == 1 and not are_morphs:
        gloss = "-".join(gloss.split())
    edge = MARKS * (
        is_one_of_many or (len(pieces_of(form)) != len(pieces_of(gloss)) and bool(gloss))
    )
    inner, label = form.strip(edge), gloss.strip(edge)
    size, labels = len(pieces_of(inner)), len(pieces_of(label))
    is_whole = size == labels == 1 or not inner or (is_one_of_many and not label)
    if label and size != labels:
        is_so_written = labels == 1 and inner.lower() in word.lower()  # as `kupu-kupu` is
        is_whole |= is_so_written or (are_morphs and (is_one_of_many or 1 in (size, labels)))
    if is_whole or (size == 1 and not label):
        return [_morph(cell)]
    found = read_hyphenated(inner, label)
    under = {role: pieces_of(value.strip(edge)) for role, value in cell.items()}
    under = {role: own for role, own in under.items() if len(own) == len(found)}
    forms = [each.form for each in found]
    before, _, after = form.partition(inner)
    forms[0] = before + forms[0]
    forms[-1] += after
    return [
        _morph({role: own[at] for role, own in under.items()})._replace(
            form=forms[at], gloss=each.gloss, type=UNTOLD
        )
        for at, each in enumerate(found)
    ]


def _morph(cell: Cell) -> Morph:
    gloss, pos = (read_gloss(cell.get(role, "").strip(MARKS + " ")) for role in (GLOSS, POS))
    lexeme, fields = read_gloss(cell.get(LEXEME, "")), _glosses(cell, GLOSS)
    return Morph(cell.get(MORPHS, ""), gloss, lexeme, cell.get(TYPE, ""), pos, fields)


def _glosses(cell: Cell, kind: str) -> tuple[Field, ...]:
    """Those in further languages."""
    return tuple(
        Field("gls", role.partition(":")[2], gloss)
        for role, value in cell.items()
        if role != kind == kind_of(role) and (gloss := read_gloss(value.strip(MARKS + " ")))
    )


def _joined(word: str, parts: Sequence[list[Morph]], are_bare: bool) -> tuple[Morph, ...]:
    """As they are, if their hyphens show the stem. If not, as the morphs of a hyphenated word."""
    morphs = [each for own in parts for each in own]
    spoken = [each for each in morphs if each.bare or not each.form]
    written = joints_of(trimmed(word))
    if are_bare and not any(each.type for each in morphs):
        is_untold = bool(written) or not all(is_lexical(each.gloss) for each in morphs)
    else:
        is_untold = len(spoken) < len(morphs) or any(each.type == UNTOLD for each in morphs)
    if not is_untold or not spoken:
        return tuple(each for each in morphs if not is_punctuation(each.form) or each.bare)
    found: list[Morph] = []
    marks = ""
    for each in morphs:
        if not each.bare:
            marks += each.form
            continue
        marks += each.form[0] + (
            written[len(found) - 1] if len(written) == len(spoken) - 1 > 0 else ""
        )
        joint = "" if not found else "=" if "=" in marks else "-"
        found.append(each._replace(form=joint + each.bare, type=UNTOLD))
        marks = each.form[-1]
    return tuple(found)


def _unpunctuated(piece: str, form: str) -> str:
    """Without the punctuation of the text, where the tier repeats it."""
    before, _, after = form.partition(trimmed(unquoted(form)) or form)
    return piece.strip().removeprefix(before).removesuffix(after) or piece
