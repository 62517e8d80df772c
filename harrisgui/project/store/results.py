"""The interface of an analysis, and the one store in which results are remembered."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from harrisgui.corpus.search.scope import WHOLE_CORPUS, Scope
from harrisgui.corpus.text import Corpus
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.store import disk_cache
from harrisgui.project.store.changes import Changes
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import Settings
from harrisgui.runtime.parallel import side_by_side
from harrisgui.runtime.progress import Progress, silent, stage

_Result = TypeVar("_Result")
_LOOK_SECONDS = 0.05  # between looks at whether work that waits for other work is cancelled


class Analyser(ABC, Generic[_Result]):
    """Names what a result depends on, and makes it. It keeps nothing itself."""

    title: ClassVar[str]  # beside the progress bar
    setting_names: ClassVar[tuple[str, ...]] = ()
    questions: ClassVar[tuple[str, ...]] = ()  # whose answers teach it
    # A large result is shown before it is written to the disk cache, and on the way back before
    # it has learnt from the latest decisions.
    is_large: ClassVar[bool] = False
    needs_words: ClassVar[bool] = True  # otherwise the window does not wait for them
    needs: "tuple[Analyser[Any], ...]" = ()  # they run side by side; the longest comes first

    def lessons(self, inputs: "Inputs") -> Any:
        """All else that the result depends on: above all, what it takes from the decisions."""
        return None

    @abstractmethod
    def run(
        self, inputs: "Inputs", lessons: Any, earlier: _Result | None, progress: Progress
    ) -> _Result:
        """`earlier` is for the same texts, settings and disk key. It only saves time."""

    def disk_key(self, inputs: "Inputs") -> object:
        """Names the result in the disk cache, with the settings. None keeps it out of there."""
        return None

    def prepare(self, result: _Result) -> None:
        """Compute now what the window would otherwise have to wait for."""
        return

    def changes(self, old: _Result, new: _Result, near: int) -> Changes:
        """What learning has changed. The user is reading at the offset `near`."""
        return Changes()


class _Kept(NamedTuple):
    inputs: object
    value: Any


class Results:
    """The latest result of each name for each purpose. An open project has one such store."""

    def __init__(self) -> None:
        self._kept: dict[tuple[Hashable, str], _Kept] = {}
        self._locks: dict[tuple[Hashable, str], threading.Lock] = {}
        self.unsaved: dict[Hashable, Callable[[], None]] = {}  # writes to the disk cache

    def remember(
        self,
        name: Hashable,
        inputs: object,
        work: Callable[[], _Result],
        progress: Progress = silent,
        purpose: str = "",
    ) -> _Result:
        """`inputs` is all that `work` depends on. A second worker waits for the first's result."""
        lock = self._locks.setdefault((name, purpose), threading.Lock())
        while not lock.acquire(timeout=_LOOK_SECONDS):
            progress(0)
        try:
            same = (kept for kept in self._named(name, purpose) if kept.inputs == inputs)
            kept = self._kept[name, purpose] = next(same, None) or _Kept(inputs, work())
        finally:
            lock.release()
        result: _Result = kept.value
        return result

    def latest(self, name: Hashable, purpose: str = "") -> list[Any]:
        """Whatever their inputs were; the one for this purpose first."""
        return [kept.value for kept in self._named(name, purpose)]

    def offer(self, name: Hashable, purpose: str, value: object) -> None:
        """One whose inputs are unknown, so that it only serves as the latest."""
        self._kept[name, purpose] = _Kept(object(), value)

    def save(self) -> None:
        while self.unsaved:
            self.unsaved.popitem()[1]()

    def clear(self) -> None:
        self._kept, self.unsaved = {}, {}

    def _named(self, name: Hashable, purpose: str) -> list[_Kept]:
        every = self._kept.copy()
        places = sorted((at for at in every if at[0] == name), key=lambda at: at[1] != purpose)
        return [every[place] for place in places]


@dataclass(frozen=True, eq=False)
class Inputs:
    """Texts, settings and decisions as they are at one moment, and the results for them."""

    corpus: Corpus
    settings: Settings
    lexicon: Lexicon = field(default_factory=Lexicon)
    results: Results = field(default_factory=Results)
    purpose: str = ""  # the results of one purpose do not push out those of another
    given: Mapping[Analyser[Any], Any] = field(default_factory=dict)  # taken as they are
    scope: Scope = WHOLE_CORPUS  # of counts, concordances and exports; analyses learn from it all
    _found: dict[Analyser[Any], Any] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, project: Project, results: Results | None = None) -> "Inputs":
        return cls(project.corpus, project.settings, project.lexicon, results or Results())

    def result(self, analyser: Analyser[_Result], progress: Progress = silent) -> _Result:
        if not self._has(analyser):
            if missing := [need for need in analyser.needs if not self._has(need)]:
                self._find(missing, stage(progress, 0, 0.6))
                progress = stage(progress, 0.6, 1)
            self._found[analyser] = self._remembered(analyser, progress)
        result: _Result = self.given[analyser] if analyser in self.given else self._found[analyser]
        return result

    def earlier(self, analyser: Analyser[_Result]) -> _Result | None:
        """A result for these texts and settings, which may not know the latest decisions."""
        return self._earlier(analyser, self._disk_key(analyser))

    def basis(self, analyser: Analyser[Any]) -> object:
        """What a result depends on, apart from the decisions."""
        if analyser in self.given:
            return _identities([self.given[analyser]])
        return self.corpus, self._settings(analyser), list(map(self.basis, analyser.needs))

    def _has(self, analyser: Analyser[Any]) -> bool:
        return analyser in self.given or analyser in self._found

    def _find(self, analysers: list[Analyser[Any]], progress: Progress) -> None:
        first, *others = analysers
        if others:
            side_by_side(partial(self.result, first), partial(self._find, others), progress)
        else:
            self.result(first, progress)

    def _settings(self, analyser: Analyser[Any]) -> tuple[object, ...]:
        return tuple(getattr(self.settings, name) for name in analyser.setting_names)

    def _disk_key(self, analyser: Analyser[Any]) -> object:
        key = analyser.disk_key(self)
        return key and (type(analyser).__name__, key, self._settings(analyser))

    def _earlier(self, analyser: Analyser[_Result], key: object) -> _Result | None:
        name, basis = type(analyser), (self.corpus, self._settings(analyser), key)
        kept = (result for own, result in self.results.latest(name, self.purpose) if own == basis)
        result: _Result | None = next(kept, None)
        if result is None and key and (result := disk_cache.recall(key, [self.corpus])) is not None:
            self.results.offer(name, self.purpose, (basis, result))
        return result

    def _remembered(self, analyser: Analyser[_Result], progress: Progress) -> _Result:
        name, settings, lessons = type(analyser), self._settings(analyser), analyser.lessons(self)

        def work() -> tuple[object, _Result]:
            earlier = self._earlier(analyser, key := self._disk_key(analyser))
            result = analyser.run(self, lessons, earlier, progress)
            if key and earlier is None:
                save = partial(disk_cache.store, key, result, [self.corpus])
                if analyser.is_large:
                    self.results.unsaved[name] = save
                else:
                    save()
            return (self.corpus, settings, key), result

        inputs = self.corpus, settings, _identities(map(self.result, analyser.needs)), lessons
        return self.results.remember(name, inputs, work, progress, self.purpose)[1]


def _identities(results: Iterable[object]) -> object:
    """Equal only for the very same results, which it keeps alive so that no other gets their id."""
    kept = tuple(results)
    return tuple(map(id, kept)), kept
