"""An export as plain data, so that it can be repeated after a restart."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from harrisgui.project.analyses.queues import QUEUES
from harrisgui.project.exchange.export import ALL_FORMATS, Request
from harrisgui.project.exchange.listing import View
from harrisgui.project.exchange.queue_rows import Ranking
from harrisgui.project.exchange.selection import Selection
from harrisgui.project.review.entry_filters import EntryFilter
from harrisgui.project.review.filters import Filter


def recorded(request: Request, path: Path) -> dict[str, Any]:
    return {"request": asdict(request), "path": str(path)}


def recalled(record: Mapping[str, Any]) -> tuple[Request, Path] | None:
    """None if there is no record, or another release has written one that this cannot read."""
    try:
        values = _with_tuples(record["request"])
        values["selection"] = Selection(**values["selection"])
        if view := values["view"]:
            filters = {"entries": EntryFilter(**view["entries"]), "rows": Filter(**view["rows"])}
            values["view"] = View(**view | filters)
        if ranking := values["ranking"]:
            values["ranking"] = Ranking(**ranking | {"wanted": Filter(**ranking["wanted"])})
        is_known = values["format"] in ALL_FORMATS and (not ranking or ranking["queue"] in QUEUES)
        return (Request(**values), Path(record["path"])) if is_known else None
    except (KeyError, TypeError):
        return None


def _with_tuples(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _with_tuples(each) for name, each in value.items()}
    return tuple(value) if isinstance(value, list) else value
