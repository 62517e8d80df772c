"""How a form is written in a table's cell so that it comes back unchanged."""

from harrisgui.runtime.patterns import pattern_of

_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_UNESCAPES = {"\\\\": "\\", "\\t": "\t", "\\n": "\n", "\\r": "\r"}
_ESCAPED = pattern_of(r"\\[\\tnr]")
# What a spreadsheet would take for a formula, a number, a date or a truth value.
_NOT_PLAIN = pattern_of(
    r"[=+\-@#'\s＝＋－＠]|[\p{Sc}(.,]?\d|(?i:true|false|wahr|falsch|vrai|faux)$"
    r"|\p{L}{3,9}[-/. ]?\d{1,4}$"
)
_LITERAL = r'"((?:[^"]|"")*+)"'
_GUARDED = pattern_of(f"={_LITERAL}(?:&(?:{_LITERAL}|CHAR\\(10\\)))*+")
_PIECE = pattern_of(f"{_LITERAL}|CHAR\\(10\\)")
_LONGEST_LITERAL = 120  # Excel allows 255 UTF-16 units


def escape(cell: str) -> str:
    """For TSV, which is never quoted."""
    return cell.translate(_ESCAPES)


def unescape(cell: str) -> str:
    return _ESCAPED.sub(lambda match: _UNESCAPES[match[0]], cell) if "\\" in cell else cell


def guard(cell: str) -> str:
    """For CSV: `-ung` becomes `="-ung"`, which spreadsheets show as typed and never run."""
    if not _NOT_PLAIN.match(cell):
        return cell
    lines = []
    for line in cell.split("\n"):
        pieces = [line[at : at + _LONGEST_LITERAL] for at in range(0, len(line), _LONGEST_LITERAL)]
        lines.append("&".join('"' + piece.replace('"', '""') + '"' for piece in pieces or [""]))
    return "=" + "&CHAR(10)&".join(lines)


def unguard(cell: str) -> str:
    if not cell.startswith('="') or not _GUARDED.fullmatch(cell):
        return cell
    return "".join(
        "\n" if piece[1] is None else piece[1].replace('""', '"') for piece in _PIECE.finditer(cell)
    )
