"""Where each entry comes from: work in this project, or which imported files."""

from collections import defaultdict
from collections.abc import Mapping, Set
from dataclasses import dataclass, field

from harrisgui.lexicon.model.entries import Revision
from harrisgui.lexicon.storage import log
from harrisgui.project.store.project import Project

HERE = "here"


@dataclass(frozen=True)
class Origins:
    """By the entries' UUIDs. An entry may have several origins."""

    revision: Revision = field(default_factory=Revision)
    own: Set[str] = frozenset()
    files: Mapping[str, Set[str]] = field(default_factory=dict)  # by name, as they came in
    _by_step: Mapping[str, Set[str]] = field(default_factory=dict)

    def updated(self, project: Project) -> "Origins":
        """A step never changes, so a large import is read only once."""
        lexicon = project.lexicon
        if lexicon.revision == self.revision:
            return self
        aliases, own = lexicon.aliases, project.worked_on()
        with project.file.reading() as db:
            imports = log.imports(db)
            by_step = {
                step: self._by_step[step] if step in self._by_step else log.entries_of(db, step)
                for step in imports
            }
            files: dict[str, set[str]] = defaultdict(set)
            for step, name in imports.items():
                files[name] |= by_step[step]
                files[name].update(aliases[each] for each in aliases.keys() & by_step[step])
            # A part or a headword that nobody decided on comes from what points to it.
            if derived := set(lexicon.entries).difference(own, *files.values()):
                for source, target in log.pointers(db):
                    if (target := aliases.get(target, target)) in derived:
                        for each in (own, *files.values()):
                            each.update([target] * (aliases.get(source, source) in each))
        return Origins(lexicon.revision, own, {k: v for k, v in files.items() if v}, by_step)

    def names(self, identifier: str) -> list[str]:
        files = [name for name, ids in self.files.items() if identifier in ids]
        return [HERE, *files] if identifier in self.own else files
