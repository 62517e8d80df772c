"""What the window remembers between runs. A damaged or unwritable file is never a problem."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import replacing, user_folder

_Value = TypeVar("_Value")
_RECENT = 8


class Preferences:
    def __init__(self, persistent: bool = True) -> None:
        self._path = user_folder("config") / "preferences.json" if persistent else None
        self._values = self._read()

    def get(self, name: str, default: _Value) -> _Value:
        value = self._values.get(name)
        return value if type(value) is type(default) else default

    def texts(self, name: str, default: list[str] | None = None) -> list[str]:
        return [each for each in self.get(name, default or []) if isinstance(each, str)]

    def update(self, **values: Any) -> None:
        self._values |= self._read() | values  # another window may have saved since
        if self._path:
            with suppress(OSError, HarrisError):
                self._path.parent.mkdir(parents=True, exist_ok=True)
                with replacing(self._path, durable=False) as temporary:
                    temporary.write_text(json.dumps(self._values, indent=1), encoding="utf-8")

    def recent(self) -> list[Path]:
        return [Path(each) for each in self.texts("recent")]

    def opened(self, path: Path) -> None:
        others = [str(each) for each in self.recent() if each != path]
        self.update(recent=[str(path), *others][:_RECENT])

    def _read(self) -> dict[str, Any]:
        with suppress(OSError, ValueError, RecursionError):
            if self._path and isinstance(values := json.loads(self._path.read_bytes()), dict):
                return values
        return {}
