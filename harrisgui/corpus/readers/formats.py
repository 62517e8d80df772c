"""The table of corpus formats. A reader turns one file into one text or several."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harrisgui.corpus.containers import read_markup
from harrisgui.corpus.decoding import Decoded, read_text
from harrisgui.corpus.readers import fieldwork, markup
from harrisgui.corpus.readers.treebank import is_conllu, read_conllu
from harrisgui.corpus.readers.trees import SINICA, read_trees
from harrisgui.corpus.scripts import Class, main_class
from harrisgui.corpus.text import normalize


@dataclass(frozen=True)
class Wishes:
    encoding: str | None = None
    tiers: Sequence[str] = ()  # of ELAN files; none leaves the choice to us


@dataclass(frozen=True)
class Content:
    decoded: Decoded
    texts: list[tuple[str, str]]  # each with its title, if the file holds several
    tiers: dict[str, bool] = field(default_factory=dict)  # and whether each was read


def _content(decoded: Decoded, lines: list[str]) -> Content:
    return Content(decoded, [("", normalize("\n".join(lines)))])


def _plain(path: Path, wishes: Wishes) -> Content:
    decoded = read_text(path, wishes.encoding)
    if path.suffix.lower() == ".conllu" or is_conllu(decoded.text):
        return _content(decoded, [each.text for each in read_conllu(decoded.text, path)])
    if path.suffix.lower() in (".mrg", ".ptb", ".parsed", ".trees") or SINICA.match(decoded.text):
        lines = [each.text for each in read_trees(decoded.text, path)]
        # A tree's leaves have spaces between them, whatever the script.
        is_spaced = main_class("\n".join(lines)) == Class.ALPHABETIC
        return _content(decoded, lines if is_spaced else [each.replace(" ", "") for each in lines])
    return Content(decoded, [("", decoded.text.removesuffix("\n"))])


def _marked_up(lines: Callable[[str, Path], list[str]]) -> Callable[[Path, Wishes], Content]:
    def read(path: Path, wishes: Wishes) -> Content:
        decoded = read_markup(path, wishes.encoding)
        return _content(decoded, lines(decoded.text, path))

    return read


def _eaf(path: Path, wishes: Wishes) -> Content:
    decoded = read_markup(path, wishes.encoding)
    tiers, likeliest = fieldwork.eaf_tiers(decoded.text, path)
    chosen = wishes.tiers or likeliest
    texts = _content(decoded, fieldwork.eaf_lines(tiers, chosen)).texts
    return Content(decoded, texts, {tier: tier in chosen for tier in tiers})


def _flextext(path: Path, wishes: Wishes) -> Content:
    decoded = read_markup(path, wishes.encoding)
    texts = fieldwork.flextext_texts(decoded.text, path)
    return Content(
        decoded, [(title * (len(texts) > 1), normalize("\n".join(lines))) for title, lines in texts]
    )


READERS: dict[str, Callable[[Path, Wishes], Content]] = {
    ".eaf": _eaf,
    ".flextext": _flextext,
    ".docx": lambda path, wishes: _content(Decoded("", "utf-8"), markup.docx_lines(path)),
    **dict.fromkeys((".html", ".htm", ".xhtml"), _marked_up(markup.html_lines)),
    **dict.fromkeys((".xml", ".tei"), _marked_up(markup.tei_lines)),
}


def read_content(path: Path, wishes: Wishes) -> Content:
    return READERS.get(path.suffix.lower(), _plain)(path, wishes)
