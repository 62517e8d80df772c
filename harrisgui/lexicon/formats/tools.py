"""Dictionaries for other programs: jieba and Hunspell."""

from collections.abc import Iterable
from pathlib import Path

import regex

from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.plain import write_lines


def write_jieba(path: Path, export: Export) -> None:
    """Without a count, jieba picks one high enough to keep the word whole. Ours might not be."""
    lines = {}
    for record in export.records:
        # jieba takes what follows the last space for the tag, which must be in a-z.
        tag = (
            record.pos.lower()
            if regex.fullmatch("[A-Za-z]+", record.pos)
            else "x" * (" " in record.form)
        )
        lines[record.form] = f"{record.form} {tag}".rstrip()
    write_lines(path, lines.values())


def write_hunspell(path: Path, export: Export) -> None:
    forms = dict.fromkeys(record.form for record in export.records)
    write_lines(path, [str(len(forms)), *(form.replace("/", "\\/") for form in forms)])
    write_lines(path.with_suffix(".aff"), _affix_lines(forms))


def _affix_lines(forms: Iterable[str]) -> list[str]:
    signs = sorted({sign for form in forms for sign in form if not sign.isalpha() and sign != " "})
    return ["SET UTF-8", *[f"WORDCHARS {''.join(signs)}"] * bool(signs)]
