"""Reads leniently: real exports do not all fit the schema."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from harrisgui.corpus.readers.files.containers import parse_xml, read_markup
from harrisgui.corpus.writing.languages import language_code
from harrisgui.lexicon.formats.incoming import (
    Dictionary,
    Lexeme,
    as_saved,
    lexeme_cells,
    numbered,
)
from harrisgui.lexicon.model.articles import Article, Example, Sense, example_at, joined, tidy
from harrisgui.lexicon.model.morph_types import type_shown_by
from harrisgui.lexicon.storage.originals import LIFT, Frame
from harrisgui.runtime.errors import HarrisError

Element = Any
OWN = "harrisgui-"  # begins the names of our fields
COMPONENT = "_component-lexeme"
_READ = (
    "lexical-unit",
    "citation",
    "pronunciation",
    "variant",
    "sense",
    "grammatical-info",
    "gloss",
    "definition",
    "example",
)


def read_lift(path: Path, encoding: str | None, language: str = "") -> Dictionary:
    """Where an entry has its form in several languages, `language` says which to take."""
    from lxml import etree

    decoded = read_markup(path, encoding)
    root = parse_xml(as_saved(path, decoded)[0], path, whole=True)
    if etree.QName(root).localname != "lift":
        raise HarrisError(f"{path}: this is not a LIFT file")
    if space := etree.QName(root).namespace:  # LIFT has none, and FieldWorks expects none
        for element in root.iter(f"{{{space}}}*"):
            element.tag = etree.QName(element).localname
        etree.cleanup_namespaces(root)
    languages = _languages(root, language)
    lexemes, glossed = [], Counter[str]()
    for entry in root.findall("entry"):
        text = etree.tostring(entry, encoding="unicode", with_tail=False)
        lexemes.append(lexeme := read_entry(entry, languages[0] if languages else "", text))
        for sense in lexeme.article.senses:
            glossed.update(iter(sense.glosses or sense.definitions))
        entry.clear()
        root.remove(entry)
    living = [each for each in lexemes if not each["deleted"]]
    rows, notices = numbered(path, living, decoded.notices(path), "are kept only for the export")
    guids = Counter(row["id"] for row in rows if row["id"])
    if repeated := guids.total() - len(guids):
        notices.append(f"{path}: entries that have another's guid, and get their own: {repeated:,}")
    frame = Frame(etree.tostring(root.getroottree(), encoding="unicode"))
    gloss_languages = [tag for tag, _ in glossed.most_common() if tag]
    return Dictionary(path, rows, notices, LIFT, lexemes, frame, languages, gloss_languages)


def _languages(root: Element, wanted: str) -> list[str]:
    forms = root.xpath("entry/lexical-unit/form | entry[not(lexical-unit/form)]/citation/form")
    counts = Counter(each.get("lang", "") for each in forms)
    found = [tag for tag, _ in counts.most_common() if tag and not is_sound(tag)]
    code = wanted and language_code(wanted)
    found.sort(key=lambda tag: (tag != wanted, is_phonetic(tag), language_code(tag) != code))
    return found


def is_sound(tag: str) -> bool:
    """A "language" whose forms are the names of recordings."""
    return tag.lower().endswith("-audio")


def is_phonetic(tag: str) -> bool:
    return "-fonipa" in tag


def children(element: Element) -> dict[str, list[Element]]:
    found = defaultdict(list)
    for child in element:
        found[child.tag].append(child)
    return found


def text_in(form: Element | None) -> str:
    """Of a `form` or a `gloss`."""
    if form is None:
        return ""
    text = next((each for each in form if each.tag == "text"), form)  # early LIFT has no `text`
    return tidy("".join(text.itertext()) if len(text) else text.text or "")


def form_in(holder: Element | None, language: str) -> Element | None:
    """The `form` in that language, or else the first that is written."""
    forms = [] if holder is None else [each for each in holder if each.tag == "form"]
    if len(forms) > 1:
        forms.sort(key=lambda each: (not text_in(each), each.get("lang") != language))
    return next((each for each in forms if not is_sound(each.get("lang", ""))), None)


def said(holders: Iterable[Element], language: str) -> list[str]:
    return [text for each in holders if (text := text_in(form_in(each, language)))]


def headword_in(entry: dict[str, list[Element]], language: str) -> Element | None:
    forms = (form_in(each, language) for each in (*entry["lexical-unit"], *entry["citation"]))
    return next((each for each in forms if text_in(each)), None)


def pronunciation_in(entry: dict[str, list[Element]], language: str) -> Element | None:
    """FieldWorks' users also keep it as the lexeme's form in IPA."""
    forms = [form_in(each, "") for each in entry["pronunciation"]]
    for unit in entry["lexical-unit"]:
        if len(unit) > 1:
            own = form_in(unit, language)
            forms += [
                each for each in unit if each is not own and is_phonetic(each.get("lang") or "")
            ]
    return next((each for each in forms if text_in(each)), None)


def type_in(entry: dict[str, list[Element]]) -> Element | None:
    return next((each for each in entry["trait"] if each.get("name") == "morph-type"), None)


def notes_in(entry: dict[str, list[Element]]) -> list[Element]:
    return [each for each in entry["note"] if not each.get("type")]


def compound_links(entry: dict[str, list[Element]]) -> list[Element]:
    links = [
        each
        for each in entry["relation"]
        if each.get("type") == COMPONENT and each.find("trait[@value='Compound']") is not None
    ]
    return sorted(links, key=lambda each: each.get("order", "").rjust(9))


def read_entry(element: Element, language: str, text: str = "") -> Lexeme:
    entry = children(element)
    form, trait = text_in(headword_in(entry, language)), type_in(entry)
    article = Article(
        (trait is not None and tidy(trait.get("value", "")).lower()) or type_shown_by(form),
        joined(said(entry["citation"], language)),
        text_in(pronunciation_in(entry, language)),
        tuple(dict.fromkeys(said(entry["variant"], language))),
        tuple(_sense(each, language) for each in entry["sense"]),
    )
    own = {
        name.removeprefix(OWN): text_in(form_in(each, ""))
        for each in entry["field"]
        if (name := each.get("type", "")).startswith(OWN)
    }
    cells = lexeme_cells(form, joined(said(notes_in(entry), "")), article, own)
    cells |= {"id": element.get("guid", "").lower(), "homograph": element.get("order", "")}
    if element.get("dateDeleted"):
        cells |= {"form": "", "deleted": "yes"}
    parts = [tidy(each.get("ref", "")) for each in compound_links(entry)]
    return Lexeme(element.sourceline, cells, article, text, tidy(element.get("id", "")), parts)


def _sense(element: Element, language: str) -> Sense:
    sense = children(element)
    return Sense(
        element.get("id", ""),
        joined(tidy(each.get("value", "")) for each in sense["grammatical-info"][:1]),
        _by_language(sense["gloss"]),
        _by_language([form for each in sense["definition"] for form in each.iterfind("form")]),
        tuple(example for example, _ in examples_in(sense, language)),
    )


def examples_in(sense: dict[str, list[Element]], language: str) -> list[tuple[Example, Element]]:
    found = []
    for place, each in enumerate(sense["example"]):
        text, translations = text_in(form_in(each, language)), each.findall("translation")[:1]
        if text:
            found.append((example_at(place, text, joined(said(translations, ""))), each))
    return found


def _by_language(forms: Sequence[Element]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for each in forms:
        if (text := text_in(each)) and not is_sound(tag := each.get("lang", "")):
            texts[tag] = joined([texts[tag], text]) if tag in texts else text
    return texts


def other_fields(entry: Element) -> list[str]:
    names = []
    for each in entry.xpath("* | sense/*"):
        own = each.get("type") or each.get("name") or ""
        is_note = each.tag == "note" and not own and each.getparent() is entry
        if each.tag in _READ or is_note or own == "morph-type" or own.startswith(OWN):
            continue
        if each.tag == "subsense" and (gloss := _sense(each, "").gloss):
            names.append(f"subsense “{gloss}”")
        else:
            names.append(own if each.tag in ("field", "trait") else each.tag)
    return list(dict.fromkeys(names))
