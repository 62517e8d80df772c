"""What is known of a language's compounding, as a text file that a linguist can edit."""

import unicodedata
from dataclasses import dataclass

import regex

from harrisgui.corpus.text import fold
from harrisgui.corpus.writing.languages import language_code
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.files import resource
from harrisgui.runtime.patterns import pattern_of

_RULE_SECTIONS = ("rules", "more rules", "head rules")
_LIST_SECTIONS = ("neoclassical", "prefixes", "suffixes")
_RULE = pattern_of(r"-?([\p{L}\p{M}']{0,8})\s*(?:>|→)\s*-?([\p{L}\p{M}']{0,8})(\s+umlaut)?")
_SECTION = pattern_of(r"\[\s*(.*?)\s*\]")
TEMPLATE = """\
# A rule "-en > -e" says that a part ending in en may come from a word ending in e.
# The word "umlaut" after a rule also takes the last diacritic off.
[rules]

# Bound forms that make compounds, such as hydro, with spaces between them.
[neoclassical]

# Affixes, which do not make compounds.
[prefixes]

[suffixes]
"""


def key_of(word: str) -> str:
    """What is looked up. It has the word's length, so a cut in one is a cut in the other."""
    return fold(word).replace("ё", "е")


def without_diacritic(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0] if letter < "\u0250" else letter


@dataclass(frozen=True, order=True)
class Operation:
    """Leads from a part as it stands in a compound to its lemma."""

    strip: str = ""
    add: str = ""
    umlaut: bool = False

    def __str__(self) -> str:
        return f"-{self.strip} > -{self.add}" + " umlaut" * self.umlaut

    @property
    def shortest_stem(self) -> int:
        """A long rule may replace a whole part, which is how an irregular one is written."""
        return 0 if min(len(self.strip), len(self.add)) >= 3 else 2

    def apply(self, part: str) -> str | None:
        if not part.endswith(self.strip) or len(part) - len(self.strip) < self.shortest_stem:
            return None
        stem = part[: len(part) - len(self.strip)]
        if not self.umlaut:
            return stem + self.add
        for at in reversed(range(len(stem))):
            if (plain := without_diacritic(stem[at])) != stem[at]:
                return stem[:at] + plain + stem[at + 1 :] + self.add
        return None


@dataclass(frozen=True)
class Rules:
    rules: tuple[Operation, ...] = ()
    more_rules: tuple[Operation, ...] = ()
    head_rules: tuple[Operation, ...] = ()
    neoclassical: tuple[str, ...] = ()
    prefixes: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()


def shipped_rules(language: str) -> str:
    """The text of a language's rule file, or an empty one to fill in."""
    code = language_code(language)
    path = resource("compounds", f"{code}.txt")
    return (
        path.read_text(encoding="utf-8")
        if code.isalpha() and len(code) < 9 and path.is_file()
        else TEMPLATE
    )


def parse_rules(text: str, name: object) -> Rules:
    rules: dict[str, list[Operation]] = {each: [] for each in _RULE_SECTIONS}
    lists: dict[str, list[str]] = {each: [] for each in _LIST_SECTIONS}
    section = "rules"
    for number, whole in enumerate(text.split("\n"), 1):
        line, cause = key_of(whole.partition("#")[0].strip()), None
        if heading := _SECTION.fullmatch(line):
            if (section := heading[1]) not in rules and section not in lists:
                cause = f"the sections are {', '.join(f'[{each}]' for each in (*rules, *lists))}"
        elif section in lists:
            words = [word.strip("-") for word in line.replace(",", " ").split()]
            if not all(regex.fullmatch(r"[\p{L}\p{M}']+", word) for word in words):
                cause = f"[{section}] takes only words, with spaces between them"
            lists[section] += words
        elif rule := _RULE.fullmatch(line):
            rules[section].append(Operation(rule[1], rule[2], bool(rule[3])))
        elif line:
            cause = "a rule is two endings of up to 8 letters with > between them, as in -en > -e"
        if cause:
            raise HarrisError(f"{name}: line {number}: “{whole.strip()[:40]}”: {cause}")
    small, large, head = map(tuple, rules.values())
    return Rules(small, large, head, *map(tuple, lists.values()))
