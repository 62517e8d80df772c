"""The light and the dark colours. Blue, orange and bluish green stay apart for every reader."""

from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from harrisgui.runtime.files import resource


@dataclass(frozen=True)
class Theme:
    window: str
    paper: str
    rule: str
    border: str
    ink: str
    muted: str
    faint: str
    accent: str
    strong: str  # the accent behind white text
    go: str
    selection: str
    highlight: str
    highlight_edge: str
    notice: str
    alarm: str
    blue: str
    orange: str
    purple: str
    boundary: str
    accepted: str
    rejected: str


LIGHT = Theme(
    window="#f4f5f8",
    paper="#ffffff",
    rule="#e3e6ec",
    border="#d2d7e0",
    ink="#1b2130",
    muted="#5a667c",
    faint="#9aa4b5",
    accent="#2160b0",
    strong="#2160b0",
    go="#137a58",
    selection="#e1ecfb",
    highlight="#fdf0bf",
    highlight_edge="#e0b93a",
    notice="#fdf6dc",
    alarm="#fde4e0",
    blue="#2160b0",
    orange="#cf6a08",
    purple="#9a4a9c",
    boundary="#2aa583",
    accepted="#137a58",
    rejected="#b8382b",
)
DARK = Theme(
    window="#171a21",
    paper="#1e222b",
    rule="#2e3440",
    border="#3d4555",
    ink="#e6e9f0",
    muted="#9ca7bb",
    faint="#667085",
    accent="#7db3f7",
    strong="#2f6fc2",
    go="#1a7f5e",
    selection="#283b58",
    highlight="#4d4218",
    highlight_edge="#b89a32",
    notice="#3a3420",
    alarm="#4a2522",
    blue="#7db3f7",
    orange="#f2a350",
    purple="#d79ad9",
    boundary="#3cc29d",
    accepted="#5bd0a6",
    rejected="#f58f83",
)


def tint(colour: str, opacity: float) -> QColor:
    tinted = QColor(colour)
    tinted.setAlphaF(opacity)
    return tinted


def apply_theme(window: QWidget, theme: Theme) -> None:
    """The sheet is the window's. Were it the application's, Qt would restyle a widget for every
    box that it is put into, and a tab would take three times as long to build."""
    size = QApplication.font().pointSizeF()
    sheet = Template(resource("style.qss").read_text(encoding="utf-8")).safe_substitute(
        asdict(theme),
        icons=resource("icons").as_posix(),
        normal=size,
        large=size * 1.1,
        huge=size * 2.4,
    )
    if sheet == window.styleSheet():
        return
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.window), QColor(theme.window))
    for colour, roles in (
        (theme.paper, [role.Base, role.AlternateBase, role.ToolTipBase, role.Button]),
        (theme.ink, [role.Text, role.WindowText, role.ButtonText, role.ToolTipText]),
        (theme.ink, [role.HighlightedText]),
        (theme.selection, [role.Highlight]),
        (theme.muted, [role.PlaceholderText]),
        (theme.accent, [role.Link, role.Accent]),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    QApplication.setPalette(palette)
    window.setStyleSheet(sheet)
