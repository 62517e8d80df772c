"""Shows lines before and after a change, with the words that differ marked."""

import html
from collections.abc import Sequence

import regex
from PySide6.QtWidgets import QTextBrowser

from harrisgui.corpus.versions.comparing import common_items
from harrisgui.views.widgets.controls import described
from harrisgui.views.widgets.look import Look
from harrisgui.views.widgets.theme import Theme

MOST_SHOWN = 150
_REACH = 60  # characters that stay around a difference
_LONGEST = 400  # of a difference


class Differences(QTextBrowser):
    def __init__(self, look: Look) -> None:
        super().__init__()
        described(self, "Differences").setObjectName("preview")
        self.setOpenLinks(False)
        self.setFont(look.text_font(0.92))


def differences_html(
    rows: Sequence[tuple[str, str, str]], total: int, words: regex.Pattern[str], theme: Theme
) -> str:
    """Each row is a place, and its line before and after. For a worker."""
    cells = []
    for place, old, new in rows[:MOST_SHOWN]:
        shown = _marked(old, new, words, theme) + " <i>(moved)</i>" * (old == new != "")
        style = f"color:{theme.muted}; font-size:small; white-space:pre"
        label = f'<td style="{style}">{html.escape(place)}</td>'
        cells.append(f'<tr>{label}<td width="100%">{shown}</td></tr>')
    more = f'<p style="color:{theme.muted}">and {total - len(cells):,} more</p>' * (
        total > len(cells)
    )
    return f'<table cellpadding="4">{"".join(cells)}</table>{more}'


def _marked(old: str, new: str, words: regex.Pattern[str], theme: Theme) -> str:
    """What goes is struck through, and what comes is underlined."""
    before, after = (list(words.finditer(text)) for text in (old, new))
    same = common_items([each[0] for each in before], [each[0] for each in after])
    pieces, kept, was, now = [], 0, 0, 0
    ends = (len(old), len(old)), (len(new), len(new))
    for (a, a_end), (b, b_end) in [*((before[i].span(), after[j].span()) for i, j in same), ends]:
        gone, come = old[was:a].strip(), new[now:b].strip()
        if gone or come:
            lead = now + len(new[now:b]) - len(new[now:b].lstrip())
            pieces.append(_shortened(new[kept:lead]))
            for tag, text, colour in (("s", gone, theme.alarm), ("u", come, theme.highlight)):
                marked = (
                    f'<{tag} style="background:{colour}">{html.escape(text[:_LONGEST])}</{tag}>'
                )
                pieces.append(marked + " " * (tag == "s" and " " in new) if text else "")
            kept = lead + len(come)
        was, now = a_end, b_end
    return "".join([*pieces, _shortened(new[kept:])])


def _shortened(text: str) -> str:
    return html.escape(text if len(text) < 3 * _REACH else f"{text[:_REACH]} … {text[-_REACH:]}")
