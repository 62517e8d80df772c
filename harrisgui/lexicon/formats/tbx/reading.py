"""Reads a termbase: the `martif` of 2008, and the `tbx` of 2019 in either of its styles."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from harrisgui.corpus.readers.files.containers import parse_xml, read_markup
from harrisgui.corpus.writing.languages import language_code, language_tag
from harrisgui.lexicon.formats.incoming import Termbase, entry_table
from harrisgui.lexicon.formats.tbx.writing import COUNTED_FORMS
from harrisgui.lexicon.model.articles import joined, tidy
from harrisgui.runtime.errors import HarrisError

ROOTS = ("martif", "tbx")
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_SECTIONS, _TERMS = ("langSet", "langSec"), ("tig", "ntig", "termSec")
_STATUSES = ("administrativeStatus", "normativeAuthorization", "usageStatus")
_DISAPPROVED = ("deprecated", "superseded", "notrecommended", "obsolete")


class _Term(NamedTuple):
    line: int
    form: str
    pos: str
    definitions: list[str]
    notes: list[str]
    is_deprecated: bool


_Concept = dict[str, list[_Term]]  # by language


def read_tbx(path: Path, encoding: str | None, language: str = "", glosses: str = "") -> Termbase:
    """An entry for each term of `language`, glossed by its equivalents or else its definition."""
    decoded = read_markup(path, encoding)
    root = parse_xml(decoded.text, path)
    if root.tag not in ROOTS:
        raise HarrisError(f"{path}: this is not a TBX file")
    concepts = list(map(_concept, root.iter("termEntry", "conceptEntry")))
    counts = Counter(tag for concept in concepts for tag in concept)
    found = [tag for tag, _ in counts.most_common()]
    languages = _first(language, _first(_language_of(root), found))
    # One concept may have its term under en-GB and the next under en-US.
    own = [tag for tag in languages if language_code(tag) == language_code(languages[0])]
    others = _first(glosses, [tag for tag in languages if tag not in own])
    theirs = [tag for tag in others if language_code(tag) == language_code(others[0])]
    uses: dict[str, list[tuple[_Term, list[str]]]] = defaultdict(list)
    for concept in concepts:
        equivalents = [each.form for each in _terms(concept, theirs) if not each.is_deprecated]
        for term in _terms(concept, own):
            uses[term.form].append((term, equivalents if others else term.definitions))
    entries = ((each[0][0].line, _cells(each)) for each in uses.values())
    table = entry_table(path, entries, decoded.notices(path))
    deprecated = sum(bool(row["deprecated"]) for row in table.rows)
    told = f"{path}: deprecated terms come in marked as no terms: {deprecated:,}"
    notices = table.notices + [told] * bool(deprecated)
    terms = {tag: [t.form for each in concepts for t in each.get(tag, ())] for tag in languages}
    return Termbase(path, table.rows, notices, terms, others)


def _cells(uses: Sequence[tuple[_Term, list[str]]]) -> dict[str, str]:
    """A term of several concepts is one entry."""

    def listed(texts: Iterable[str]) -> str:
        return joined(dict.fromkeys(texts))

    notes = (
        note for term, gloss in uses for note in term.definitions + term.notes if note not in gloss
    )
    return {
        "form": uses[0][0].form,
        "pos": listed(term.pos for term, _ in uses),
        "gloss": listed(each for _, gloss in uses for each in gloss),
        "note": listed(notes),
        "deprecated": "yes" * all(term.is_deprecated for term, _ in uses),
    }


def _terms(concept: _Concept, languages: Sequence[str]) -> Iterator[_Term]:
    return (term for tag in languages for term in concept.get(tag, ()))


def _first(wanted: str, tags: Sequence[str]) -> list[str]:
    code = wanted and language_code(wanted)
    return sorted(tags, key=lambda tag: (tag != wanted, language_code(tag) != code))


def _language_of(element: Any) -> str:
    tag = element.get(_LANGUAGE) or element.get("lang") or ""
    return language_tag(tag) or tag or "und"


def _concept(entry: Any) -> _Concept:
    concept: _Concept = {}
    shared = _facts(entry, _SECTIONS)
    for section in entry.iterchildren(*_SECTIONS):
        own = _facts(section, _TERMS)
        for group in section.iterchildren(*_TERMS):
            facts = _facts(group, ())
            if not facts["term"]:
                continue
            levels = shared, own, facts
            status = "".join(each for name in _STATUSES for each in facts[name])
            concept.setdefault(_language_of(section), []).append(
                _Term(
                    group.sourceline,
                    facts["term"][0],
                    joined(each for each in facts["partOfSpeech"] if each != "other"),
                    [each for level in levels for each in level["definition"]],
                    [
                        n
                        for level in levels
                        for n in level["note"]
                        if not n.startswith(COUNTED_FORMS)
                    ],
                    status.lower().replace(" ", "").startswith(_DISAPPROVED),
                )
            )
    return concept


def _facts(element: Any, below: Sequence[str]) -> dict[str, list[str]]:
    """By data category, which one style gives as an attribute and the other as the tag."""
    facts = defaultdict(list)
    for child in element.iterchildren("*"):
        for each in () if child.tag in below else child.iter("*"):
            if text := tidy("".join(each.itertext())):
                facts[
                    each.tag if each.tag in ("term", "note") else each.get("type", each.tag)
                ].append(text)
    return facts
