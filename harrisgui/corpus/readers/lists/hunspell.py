"""The words of a Hunspell dictionary. Its affix file says which stems are none."""

from collections import defaultdict
from contextlib import suppress
from pathlib import Path

import regex

from harrisgui.corpus.readers.files.decoding import (
    named_encoding,
    read_bytes,
    read_text,
    with_encoding,
)
from harrisgui.corpus.text import normalize
from harrisgui.runtime.patterns import pattern_of

_ENTRY = pattern_of(r"((?:\\/|^/|[^/\t ]| (?! *+\w\w:) *+)++)(?:/(\S*))?")
_ENCODING = pattern_of(rb"^(?:\xef\xbb\xbf)?SET[ \t]+(?:microsoft-)?(\S+)", regex.MULTILINE)
_ENCODING_NAMES = {"TIS620-2533": "cp874"}
_CONDITION_STEP = pattern_of(r"\[(\^?)([^\]]*)\]|(.)")


class _Affixes:
    def __init__(self, text: str) -> None:
        lines = [words for line in text.split("\n") if len(words := _fields(line)) > 1]
        options = {words[0]: words[1] for words in lines}
        self._style = options.get("FLAG", "")
        self._aliases = [words[1] for words in lines if words[0] == "AF"][1:]  # after their count

        def named(*names: str) -> set[str]:
            return {flag for each in names for flag in self._split(options.get(each, ""))[:1]}

        self.forbidden, self.in_compounds = named("FORBIDDENWORD"), named("ONLYINCOMPOUND")
        self.needs_affix = named("NEEDAFFIX", "PSEUDOROOT")
        bound = self.forbidden | self.in_compounds | self.needs_affix | named("CIRCUMFIX")
        # An affix that changes nothing makes a word of a stem that needs one, as in French.
        self._empty: dict[str, set[tuple[bool, str]]] = defaultdict(set)
        for kind, flag, strip, affix, *rest in (words for words in lines if len(words) > 3):
            added, _, further = affix.partition("/")
            if kind in ("PFX", "SFX") and strip == added and not self.flags(further) & bound:
                condition = rest[0] if rest and rest[0] != "." else strip.strip("0")
                self._empty[self._split(flag)[0]].add((kind == "SFX", condition))

    def _split(self, flags: str) -> list[str]:
        if self._style == "num":
            return [each.lstrip("0") for each in flags.split(",")] if flags else []
        size = 2 if self._style == "long" else 1
        return [flags[at : at + size] for at in range(0, len(flags), size)]

    def flags(self, written: str) -> set[str]:
        if self._aliases and written.isdecimal() and len(written) < 10:
            written = "".join(self._aliases[int(written) - 1 : int(written)])
        return set(self._split(written))

    def stands_alone(self, stem: str, flags: set[str]) -> bool:
        if flags & (self.forbidden | self.in_compounds):
            return False
        return not flags & self.needs_affix or any(
            _meets(stem, *rule) for flag in flags for rule in self._empty.get(flag, ())
        )


def _fields(line: str) -> list[str]:
    """Only spaces and tabs separate: a flag may be any other byte."""
    return [each for each in line.rstrip("\r").replace("\t", " ").split(" ") if each]


def _meets(stem: str, is_suffix: bool, condition: str) -> bool:
    steps = _CONDITION_STEP.findall(condition)
    letters = stem[len(stem) - len(steps) :] if is_suffix else stem
    return len(steps) <= len(stem) and all(
        single in (".", letter) if single else (letter in among) != bool(negated)
        for letter, (negated, among, single) in zip(letters, steps, strict=False)
    )


def read_hunspell(path: Path, encoding: str | None) -> tuple[list[str], list[str]]:
    """The words in order, and any notices."""
    beside = [each for each in map(path.with_suffix, (".aff", ".AFF")) if each.is_file()]
    data = read_bytes(beside[0]) if beside else b""
    if not named_encoding(encoding) and (found := _ENCODING.search(data)):
        declared = found[1].decode("ascii", "ignore")
        encoding = with_encoding(encoding, _ENCODING_NAMES.get(declared, declared))
    decoded = read_text(path, encoding)
    rules = data.decode("latin-1")  # some files have flags of single bytes amid their UTF-8
    with suppress(UnicodeError):
        rules = normalize(data.decode(decoded.encoding))
    affixes = _Affixes(rules)

    lines = [line for line in decoded.text.split("\n") if line.strip() and line[0] not in "#\t"]
    if lines[:1] == ["OOoUserDict1"] and "---" in lines:
        lines = lines[lines.index("---") + 1 :]
    elif lines and lines[0].split()[0].isdecimal():
        del lines[0]
    words, bound, forbidden, has_flags = [], set(), dict[str, bool](), False
    for entry in filter(None, (_ENTRY.match(line.strip()) for line in lines)):
        stem, flags = entry[1].strip().replace("\\/", "/"), affixes.flags(entry[2] or "")
        has_flags |= bool(flags)
        # Hunspell asks only the first homonym. A personal dictionary forbids with a star.
        is_forbidden = bool(flags & affixes.forbidden) or (not beside and stem[0] == "*")
        if not forbidden.setdefault(stem, is_forbidden) and affixes.stands_alone(stem, flags):
            words.append(stem)
        else:
            bound.add(stem)
    notices = decoded.notices(path)
    if count := len(bound.difference(words)):
        notices.append(
            f"{path}: stems left out as forbidden, or as needing an affix or a compound: {count:,}"
        )
    if has_flags and not beside:
        notices.append(
            f"{path}: with no .aff file beside it, stems that are no words cannot be told"
        )
    return words, notices
