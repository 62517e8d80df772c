"""Writes a workbook of one sheet. XlsxWriter takes over 15 s for 200,000 entries."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from string import ascii_uppercase

from harrisgui.lexicon.formats.export import Export
from harrisgui.runtime.errors import HarrisError

_MOST_ROWS, _LONGEST_CELL = 1_048_576, 32_767
_AS_TEXT, _BOLD = 1, 2  # places in cellXfs
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_KINDS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_SHEET = "xl/worksheets/sheet1.xml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
# What XML cannot hold is written _x0001_, and so an underscore that looks like that is too.
_SPECIAL = re.compile(r"[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_xlsx(path: Path, export: Export) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as book:
        for name, content in _fixed_parts().items():
            book.writestr(name, _DECLARATION + content)
        with io.TextIOWrapper(book.open(_SHEET, "w"), "utf-8", newline="\n") as sheet:
            sheet.writelines(_sheet(export))


def _sheet(export: Export) -> Iterator[str]:
    yield f"{_DECLARATION}<worksheet {_MAIN}><sheetViews>"
    yield '<sheetView workbookViewId="0">'
    yield '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
    yield "</sheetView></sheetViews><cols>"
    yield f'<col min="1" max="{len(export.columns)}" width="15" customWidth="1"/>'
    yield "</cols><sheetData>" + _row(1, export.columns, _BOLD)
    for number, cells in enumerate(export.cells(), 2):
        yield _row(number, cells, _AS_TEXT)
    yield "</sheetData></worksheet>"


def _row(number: int, cells: Sequence[str | int], style: int) -> str:
    written = []
    for column, cell in zip(ascii_uppercase, cells, strict=False):
        if isinstance(cell, int):
            written.append(f'<c r="{column}{number}"><v>{cell}</v></c>')
        elif len(cell) > _LONGEST_CELL or number > _MOST_ROWS:
            raise HarrisError(f"the entry “{cells[0]}” does not fit into a spreadsheet")
        elif cell:
            text = f'<t xml:space="preserve">{_SPECIAL.sub(_escape, cell)}</t>'
            written.append(f'<c r="{column}{number}" s="{style}" t="inlineStr"><is>{text}</is></c>')
    return f'<row r="{number}">{"".join(written)}</row>'


def _escape(found: re.Match[str]) -> str:
    return _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_"


def _relationships(**targets: str) -> str:
    links = "".join(
        f'<Relationship Id="{kind}" Type="{_KINDS}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _fixed_parts() -> dict[str, str]:
    vendor = "application/vnd.openxmlformats"
    kinds = {"xl/workbook.xml": "sheet.main", _SHEET: "worksheet", "xl/styles.xml": "styles"}
    types = [
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">',
        f'<Default Extension="rels" ContentType="{vendor}-package.relationships+xml"/>',
        *(
            f'<Override PartName="/{part}" '
            f'ContentType="{vendor}-officedocument.spreadsheetml.{kind}+xml"/>'
            for part, kind in kinds.items()
        ),
        "</Types>",
    ]
    font, plain = '<sz val="11"/><name val="Calibri"/>', 'fillId="0" borderId="0"'
    styles = [
        f'<styleSheet {_MAIN}><fonts count="2"><font>{font}</font><font><b/>{font}</font></fonts>',
        '<fills count="2"><fill><patternFill patternType="none"/></fill>',
        '<fill><patternFill patternType="gray125"/></fill></fills>',
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
        f'<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" {plain}/></cellStyleXfs>',
        f'<cellXfs count="3"><xf numFmtId="0" fontId="0" {plain} xfId="0"/>',
        f'<xf numFmtId="49" fontId="0" {plain} xfId="0" applyNumberFormat="1"/>',
        f'<xf numFmtId="0" fontId="1" {plain} xfId="0" applyFont="1"/></cellXfs>',
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
        "</styleSheet>",
    ]
    return {
        "[Content_Types].xml": "".join(types),
        "_rels/.rels": _relationships(officeDocument="xl/workbook.xml"),
        "xl/workbook.xml": (
            f'<workbook {_MAIN} xmlns:r="{_KINDS}"><bookViews><workbookView/></bookViews>'
            '<sheets><sheet name="Lexicon" sheetId="1" r:id="worksheet"/></sheets></workbook>'
        ),
        "xl/_rels/workbook.xml.rels": _relationships(
            worksheet="worksheets/sheet1.xml", styles="styles.xml"
        ),
        "xl/styles.xml": "".join(styles),
    }
