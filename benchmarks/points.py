"""The points of the learning curves, which each benchmark records for `curves.py` to draw."""

import json
from collections.abc import Mapping
from pathlib import Path

Curves = Mapping[str, Mapping[int, float]]  # language → so much reviewed → score out of 100
_FOLDER = Path(__file__).parent / "recorded"


def record_curves(analysis: str, curves: Curves) -> None:
    rounded = {
        language: {reviewed: round(float(score), 1) for reviewed, score in points.items()}
        for language, points in curves.items()
    }
    _FOLDER.mkdir(exist_ok=True)
    (_FOLDER / f"{analysis}.json").write_text(
        json.dumps(rounded, indent=1, ensure_ascii=False) + "\n", encoding="utf-8"
    )


def recorded_curves(analysis: str) -> Curves:
    stored = json.loads((_FOLDER / f"{analysis}.json").read_bytes())
    return {
        language: {int(reviewed): score for reviewed, score in points.items()}
        for language, points in stored.items()
    }
