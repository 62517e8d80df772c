"""An evaluation as one HTML page that needs no other file, and runs nothing."""

from base64 import b64encode
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path

from harrisgui import __version__
from harrisgui.corpus.search.concordance import context
from harrisgui.corpus.text import Corpus
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.evaluation.sections import BOTH_SIDES, Section, cell_text
from harrisgui.project.evaluation.sides import ARROW, Pair
from harrisgui.project.store.guard import Guard
from harrisgui.project.store.settings import Settings

CHART_WIDTH = 680
_OPEN_ROWS, _ROWS, _CONTEXT, _LONGEST_CASE = 17, 200, 14, 60
_HEAD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1b2130; background: #fff;
  max-width: 66em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2.2em; border-bottom: 2px solid #d2d7e0 } h3 { margin: 1.8em 0 0 }
p, th, summary, .context { color: #5a667c } p { max-width: 52em; margin: .5em 0 }
a { color: #2160b0 } img { max-width: 100%; display: block; margin: 1em 0 }
nav p { margin: .1em 0; max-width: none } summary { cursor: pointer; margin: .5em .6em }
table { border-collapse: collapse; min-width: min(100%, 680px) } tr, img { break-inside: avoid }
th, td { padding: .2em .6em; border-bottom: 1px solid #e3e6ec; text-align: left }
th { font-weight: 600; vertical-align: bottom } mark { background: #fdf0bf }
.number { text-align: right; font-variant-numeric: tabular-nums }
td:not(.context) { word-break: keep-all } th.number { max-width: 7em }
.number + :not(.number) { padding-left: 2em }
.found { color: #2160b0 } .gold { color: #b45a00 }
</style>"""
_KEY = (
    f'<p>Each error shows <span class="found">what was found</span>{ARROW}'
    '<span class="gold">what the gold has</span>.</p>'
)


def write_report(
    path: Path,
    guard: Guard,
    title: str,
    sections: Sequence[Section],
    corpus: Corpus,
    settings: Settings,
    lexicon: Lexicon,
    pictures: Mapping[int, bytes],
) -> None:
    """`pictures` are PNGs of the charts, by the place of their section."""
    sections = [*sections, _about(corpus, settings, lexicon)]
    links: dict[str, dict[str, str]] = {}
    body, group = [], ""
    for at, section in enumerate(sections):
        link = f'<a href="#s{at}">{escape(section.title)}</a>'
        links.setdefault(section.group, {}).setdefault(section.title, link)
        if section.group not in ("", group):
            body.append(f"<h2>{escape(section.group)}</h2>")
        group, heading = section.group, "h3" if section.group else "h2"
        body.append(f'<{heading} id="s{at}">{escape(section.full_title)}</{heading}>')
        body.append(f"<p>{escape(section.note)}</p>")
        if picture := pictures.get(at):
            source = f"data:image/png;base64,{b64encode(picture).decode()}"
            body.append(
                f'<img alt="{escape(section.full_title)}" width="{CHART_WIDTH}" src="{source}">'
            )
        body += _tables(section, corpus, is_drawn=at in pictures)
    contents = (
        f"<p>{f'<strong>{escape(name)}</strong>: ' if name else ''}{' · '.join(own.values())}</p>"
        for name, own in links.items()
    )
    head = f"<title>{escape(title)}</title></head><body><h1>{escape(title)}</h1>"
    page = [_HEAD, head, "<nav>", *contents, "</nav>", _KEY, *body, "</body></html>\n"]
    with guard.writing(path) as temporary:
        temporary.write_text("\n".join(page), encoding="utf-8")


def _about(corpus: Corpus, settings: Settings, lexicon: Lexicon) -> Section:
    statuses = Counter(f"{entry.status} entries" for entry in lexicon.entries.values())
    facts = {"documents": len(corpus.documents), "characters": corpus.size, **statuses}
    rows = [[name, f"{count:,}"] for name, count in facts.items()]
    rows += [
        [name.replace("_", " "), ("no", "yes")[value] if isinstance(value, bool) else str(value)]
        for name, value in settings.flat().items()
        if value not in (None, "", ())
    ]
    return Section(
        "", "The project", f"Made with harrisgui {__version__}.", ["Name", "Value"], rows
    )


def _tables(section: Section, corpus: Corpus, is_drawn: bool) -> Iterable[str]:
    """A long table is folded after its first rows, and altogether if a chart stands for it."""
    total = len(section.rows)
    shown = 0 if is_drawn and total > _OPEN_ROWS else total
    shown = shown if shown <= _OPEN_ROWS + 3 else _OPEN_ROWS
    if not total:
        yield "<p>There are none.</p>"
    if shown:
        yield from _table(section, corpus, range(shown))
    if total > shown:
        last = min(total, _ROWS)
        yield f"<details><summary>Rows {shown + 1} to {last} of {total:,}</summary>"
        yield from _table(section, corpus, range(shown, last))
        yield "</details>"


def _table(section: Section, corpus: Corpus, rows: range) -> Iterable[str]:
    has_cases = BOTH_SIDES in section.columns or bool(section.taggable)
    columns = [
        at
        for at in range(len(section.columns))
        if any(row[at] != "" for row in section.rows[:_ROWS])
    ]
    yield "<table><tr>"
    for at in columns:
        is_number = section.is_number(at)
        yield f"<th{' class=number' * is_number}>{escape(section.columns[at])}</th>"
    yield f"{'<th>In the text</th>' * has_cases}</tr>"
    for row in rows:
        cells = [_cell(section.rows[row][at], section.is_number(at)) for at in columns]
        yield f"<tr>{''.join(cells)}{_case(section, row, corpus) if has_cases else ''}</tr>"
    yield "</table>"


def _cell(value: object, is_number: bool) -> str:
    if isinstance(value, Pair):
        found, gold = map(escape, value)
        return f'<td><bdi class="found">{found}</bdi>{ARROW}<bdi class="gold">{gold}</bdi></td>'
    text = escape(cell_text(value))
    return f'<td class="number">{text}</td>' if is_number else f"<td><bdi>{text}</bdi></td>"


def _case(section: Section, row: int, corpus: Corpus) -> str:
    """The first place of the error that the row shows."""
    if not section.cases or not len((cases := section.cases(row)).spans):
        return "<td></td>"
    shown = next((each for each in section.rows[row] if isinstance(each, Pair)), None)
    spans = list(zip(cases.spans.starts.tolist(), cases.spans.ends.tolist(), strict=True))
    same = (span for span in spans if cases.sides and cases.sides.pair_at(span[0]) == shown)
    start, end = next(same, spans[0])
    earlier, later = context(corpus, start, end, _CONTEXT * (1 + (corpus.text[start] < "\u2e80")))
    if " " in earlier[1:-1] and start - len(earlier) > corpus.line_around(start)[0]:
        earlier = earlier.partition(" ")[2]
    if " " in later[1:] and end + len(later) < corpus.line_around(start)[1]:
        later = later.rpartition(" ")[0]
    word = escape(corpus.text[start:end][:_LONGEST_CASE])
    return (
        f'<td class="context"><bdi>{escape(earlier)}<mark>{word}</mark>{escape(later)}</bdi></td>'
    )
