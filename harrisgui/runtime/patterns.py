"""Regular expressions that are compiled on first use. A command needs few of the two hundred."""

from typing import Any, AnyStr, cast

import regex


class _Deferred:
    def __init__(self, source: str | bytes, flags: int) -> None:
        self._arguments: Any = source, flags

    def __getattr__(self, name: str) -> Any:
        found = vars(self)[name] = getattr(regex.compile(*self._arguments), name)
        return found


def pattern_of(source: AnyStr, flags: int = 0) -> regex.Pattern[AnyStr]:
    return cast("regex.Pattern[AnyStr]", _Deferred(source, flags))
