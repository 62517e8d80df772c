"""Draws docs/images/learning.png from the points that the benchmarks of learning recorded."""

from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.points import recorded_curves
from fitting.data import ROOT


class Panel(NamedTuple):
    analysis: str
    title: str
    reviewed: str
    score: str


PANELS = (
    Panel("morphs", "Morphs", "Words reviewed", "Boundary F on the other words"),
    Panel("words", "Words", "Words in approved lines", "Word F on the other lines"),
    Panel("labels", "Function words", "Words labelled", "F of v in the whole text"),
    Panel("compounds", "Compounds, with no dictionary", "Words decided", "Top 1 on the others, %"),
)
NAMES = {
    "ddo": "Tsez",
    "de": "German",
    "en": "English",
    "eu": "Basque",
    "fi": "Finnish",
    "id": "Indonesian",
    "ja": "Japanese",
    "lez": "Lezgi",
    "nl": "Dutch",
    "ntu": "Natügu",
    "nyb": "Nyangbo",
    "ru": "Russian",
    "th": "Thai",
    "tr": "Turkish",
    "wo": "Wolof",
    "zh": "Chinese",
    "zh-sinica": "Chinese (Sinica)",
}
# Okabe and Ito's colours, and a marker for each, so that colour is not the only signal.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "os^Dv<>PX*"


def draw(axes: Axes, panel: Panel) -> None:
    for at, (language, points) in enumerate(recorded_curves(panel.analysis).items()):
        name = NAMES.get(language) or NAMES.get(language.partition("-")[0], language)
        axes.plot(
            list(points),
            list(points.values()),
            color=_COLOURS[at % len(_COLOURS)],
            marker=_MARKERS[at % len(_MARKERS)],
            markersize=4,
            label=name,
        )
    axes.set_title(panel.title, loc="left", fontweight="bold")
    axes.set(xlabel=panel.reviewed, ylabel=panel.score, ylim=(30, 100))
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", color="#e3e6ec")
    axes.legend(loc="lower right", ncols=2, frameon=False)


def main() -> None:
    figure = Figure(figsize=(10, 7.5), layout="constrained")
    for at, panel in enumerate(PANELS, 1):
        draw(figure.add_subplot(2, 2, at), panel)
    figure.savefig(ROOT / "docs" / "images" / "learning.png", dpi=130, metadata={"Software": None})
