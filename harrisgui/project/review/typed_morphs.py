"""A word's morphs as the user types them: `ty-ka-se` or `ty + ka + se`."""

from collections.abc import Sequence

from harrisgui.corpus.text import fold, normalize
from harrisgui.engine.analogy.lessons import Morph
from harrisgui.lexicon.model.decisions import PLUS
from harrisgui.runtime.errors import HarrisError

_CUTS = "-‐‑–=+"


def parse_morphs(form: str, text: str) -> list[str]:
    """A hyphen that the form itself has is no cut."""
    typed = " ".join(normalize(text).split())
    marked = typed.replace(PLUS, "\n")  # never a morph's own plus sign
    letters, morphs, at = fold(form), [""], 0
    for each, as_typed in zip(fold(marked), marked, strict=True):
        if each not in " \n" and letters[at : at + 2] == f" {each}":  # the space was left out
            morphs[-1] += " "
            at += 1
        if letters[at : at + 1] == each:
            morphs[-1] += as_typed
            at += 1
        elif each in f"{_CUTS} \n":
            morphs.append("")
        else:
            at = -1
            break
    if at != len(form):
        raise HarrisError(f"the morphs of “{typed}” do not add up to “{form}”")
    return [each.strip() for each in morphs if each.strip()]


def marked_affixes(form: str, text: str) -> set[Morph]:
    """Those written with a hyphen at one end, as in `ty- + ka + -se`, unless it is the form's."""
    found = set()
    for piece in fold(normalize(text)).replace("+", " ").split():
        inner = piece.strip(_CUTS)
        is_suffix, is_prefix = piece[0] in _CUTS, piece[-1] in _CUTS
        if inner and is_suffix != is_prefix and piece not in fold(form):
            found.add(Morph(inner, "suffix" if is_suffix else "prefix"))
    return found


def typed_morphs(pieces: Sequence[str]) -> str:
    """The text that an edit starts from."""
    has_marks = any(each in _CUTS for piece in pieces for each in piece)
    return (PLUS if has_marks else "-").join(pieces)
