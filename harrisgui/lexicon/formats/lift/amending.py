"""Makes the user's changes in an imported entry, and touches nothing else in it."""

from collections.abc import Mapping, Sequence

from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.lift import elements, reading
from harrisgui.lexicon.formats.lift.reading import OWN, Element, children, form_in, text_in
from harrisgui.lexicon.formats.markup import escape
from harrisgui.lexicon.model.articles import Article, Sense, sense_id, shared_out
from harrisgui.lexicon.model.morph_types import marked
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import Original

_OWN_COLUMNS = ("status", "label", "morphs", "classes")


def parsed(text: str) -> Element:
    from lxml import etree

    return etree.fromstring(text, etree.XMLParser(resolve_entities=False, no_network=True))


def amended(source: Original, record: Record, export: Export, links: Sequence[str]) -> str:
    """`links` name the entries of its parts."""
    from lxml import etree

    entry = parsed(source.text)
    _Amendment(entry, source, record, export).make(links)
    if etree.tostring(entry) == etree.tostring(parsed(source.text)):
        return source.text
    # FieldWorks can be told to skip an entry whose date it knows.
    entry.set("dateModified", elements.date(export.times[record.id]))
    return str(etree.tostring(entry, encoding="unicode"))


class _Amendment:
    def __init__(self, entry: Element, source: Original, record: Record, export: Export) -> None:
        self.entry, self.source, self.record, self.export = entry, source, record, export
        self.found = children(entry)
        self.was = reading.read_entry(entry, source.language)
        self.headword = reading.headword_in(self.found, source.language)
        self.language = source.language or export.language
        self.gloss_language = export.gloss_language_of(record)

    def make(self, links: Sequence[str]) -> None:
        old, new = self.source.adopt(self.was.article), self.export.articles[self.record.id]
        self._names(old, new)
        self._variants(old, new)
        if self.record.note != self.was["note"]:
            self._texts(reading.notes_in(self.found), "note", self.record.note, "")
        for name in _OWN_COLUMNS:
            if (text := getattr(self.record, name)) != self.was[name]:
                self._own_field(name, text)
        if self.record.parts != self.source.parts:
            self._parts(links)
        self._senses(old, new)

    def _names(self, old: Article, new: Article) -> None:
        entry, found = self.entry, self.found
        spoken = reading.pronunciation_in(found, self.language)
        if (form := marked(self.record.form, new.type)) != marked(self.was["form"], old.type):
            _set_text(self.headword, form)
            entry.attrib.pop("order", None)
            if self.record.homograph:
                entry.set("order", str(self.record.homograph))
        if new.type != old.type:
            if (trait := reading.type_in(found)) is None:
                _add(entry, elements.morph_type(new.type))
            else:
                trait.set("value", new.type)
        if new.citation != old.citation:
            if not found["lexical-unit"]:  # the citation has stood for the form, which must stay
                _add(entry, elements.holding("lexical-unit", form, self.language))
            self._texts(found["citation"], "citation", new.citation, self.language)
        if new.pronunciation != old.pronunciation:
            if spoken is None:
                _add(entry, elements.holding("pronunciation", new.pronunciation, self.language))
            else:
                _set_text(spoken, new.pronunciation)

    def _texts(self, holders: Sequence[Element], tag: str, text: str, language: str) -> None:
        """`language` is empty for what is written in the language of the glosses."""
        forms = [form for each in holders if text_in(form := form_in(each, language))]
        if forms:
            _set_texts(forms, text)
        elif holders:
            _put(holders[0], "form", language or self.gloss_language, text)
        else:
            _add(self.entry, elements.holding(tag, text, language or self.gloss_language))

    def _variants(self, old: Article, new: Article) -> None:
        """One that was retyped keeps its environment and its other fields."""
        if old.variants == new.variants:
            return
        added = [each for each in new.variants if each not in old.variants]
        gone = [each for each in old.variants if each not in new.variants]
        retyped = {
            was: now
            for was, now in zip(old.variants, new.variants, strict=False)
            if was in gone and now in added
        }
        for variant in self.found["variant"]:
            text = text_in(form := form_in(variant, self.language))
            if text in retyped:
                _set_text(form, retyped[text])
            elif text in gone:
                self.entry.remove(variant)
        for text in added:
            if text not in retyped.values():
                _add(self.entry, elements.variant(text, self.language, new.type))
        by_text = {
            text_in(form_in(each, self.language)): each for each in self.entry.findall("variant")
        }
        _arrange([by_text[text] for text in new.variants])

    def _own_field(self, name: str, text: str) -> None:
        for each in self.found["field"]:
            if each.get("type") == OWN + name:
                self.entry.remove(each)
        _add(self.entry, text and elements.own_field(name, text, self.gloss_language))

    def _parts(self, links: Sequence[str]) -> None:
        had = reading.compound_links(self.found)
        for place, name in enumerate(links):
            if same := [each for each in had if each.get("ref") == name]:
                same[0].set("order", str(place))
                had.remove(same[0])
            else:
                _add(self.entry, elements.component(name, place))
        for each in had:
            self.entry.remove(each)
        self._own_field("parts", self.record.parts)

    def _senses(self, old: Article, new: Article) -> None:
        by_key = dict(zip(self.source.keys, self.found["sense"], strict=True))
        wanted = [each.key for each in new.senses]
        for sense in new.senses:
            tagged = self.export.tagged(self.record, sense)
            if sense.key in by_key:
                was = self.export.tagged(self.record, old.sense(sense.key))
                self._sense(by_key[sense.key], was, tagged)
            else:
                identifier = sense_id(self.record.id, sense.key)
                made = elements.sense(identifier, tagged, self.language, self.gloss_language)
                by_key[sense.key] = _add(self.entry, made)
        if wanted == list(self.source.keys):
            return
        numbers = [each.get("order", "") for each in self.found["sense"]]
        for key in by_key.keys() - set(wanted):
            self.entry.remove(by_key[key])
        _arrange([by_key[key] for key in wanted])
        if any(numbers):
            for number, key in enumerate(wanted, 0 if "0" in numbers else 1):
                by_key[key].set("order", str(number))

    def _sense(self, element: Element, old: Sense, new: Sense) -> None:
        found = children(element)
        if new.pos != old.pos:
            if not found["grammatical-info"]:
                _add(element, f'<grammatical-info value="{escape(new.pos)}"/>')
            elif new.pos or len(found["grammatical-info"][0]):
                found["grammatical-info"][0].set("value", new.pos)
            else:
                element.remove(found["grammatical-info"][0])
        _by_language(element, "gloss", old.glosses, new.glosses)
        if new.definitions != old.definitions:
            holder = (found["definition"] or [_add(element, "<definition/>")])[0]
            _by_language(holder, "form", old.definitions, new.definitions)
        had = {each.key: (each, own) for each, own in reading.examples_in(found, self.language)}
        for example in new.examples:
            if example.key not in had:
                _add(element, elements.example(example, self.language, self.gloss_language))
                continue
            was, own = had.pop(example.key)
            if example.translation != was.translation:
                self._translate(own, example.translation)
            if example.text != was.text:
                _set_text(form_in(own, self.language), example.text)
        for _, own in had.values():
            element.remove(own)

    def _translate(self, example: Element, text: str) -> None:
        if translations := example.findall("translation")[:1]:
            self._texts(translations, "translation", text, "")
        else:
            _add(example, elements.translation(text, self.gloss_language))


def _add(parent: Element, text: str) -> Element:
    """After the last of its kind, or else at the end."""
    if not text:
        return None
    element = parsed(text)
    element.tail = "\n"
    kin = parent.findall(element.tag)
    parent.insert(parent.index(kin[-1]) + 1 if kin else len(parent), element)
    return element


def _arrange(siblings: Sequence[Element]) -> None:
    """In this order, in the places that they have between them."""
    if not siblings:
        return
    parent = siblings[0].getparent()
    every = list(parent)
    for place, element in zip(sorted(map(every.index, siblings)), siblings, strict=True):
        every[place] = element
    parent[:] = every


def _by_language(parent: Element, tag: str, old: Mapping[str, str], new: Mapping[str, str]) -> None:
    for language in sorted(old.keys() | new.keys()):
        if old.get(language) != new.get(language):
            _put(parent, tag, language, new.get(language, ""))


def _put(parent: Element, tag: str, language: str, text: str) -> None:
    if forms := [each for each in parent.findall(tag) if each.get("lang") == language]:
        _set_texts([each for each in forms if text_in(each)] or forms[:1], text)
    else:
        _add(parent, text and elements.form(text, language, tag))


def _set_texts(forms: Sequence[Element], text: str) -> None:
    for form, piece in zip(forms, shared_out(text, [text_in(each) for each in forms]), strict=True):
        if piece != text_in(form):
            _set_text(form, piece)


def _set_text(form: Element, text: str) -> None:
    """An empty text takes the form away, and with it a holder that has nothing else."""
    if not text:
        holder = form.getparent()
        holder.remove(form)
        if not len(holder) and holder.tag not in ("sense", "entry"):
            holder.getparent().remove(holder)
        return
    inner = next(form.iterfind("text"), form)
    if not (len(inner) and _within_one_run(inner, text)):
        inner[:], inner.text = [], text


def _within_one_run(inner: Element, text: str) -> bool:
    """Make the change if it leaves the spans of a formatted text standing."""
    runs = [
        (run.getparent(), "tail" if run.is_tail else "text", str(run))
        for run in inner.xpath(".//text()")
    ]
    for at, (owner, side, _) in enumerate(runs):
        before = "".join(run[2] for run in runs[:at])
        after = "".join(run[2] for run in runs[at + 1 :])
        if len(text) > len(before + after) and text.startswith(before) and text.endswith(after):
            setattr(owner, side, text[len(before) : len(text) - len(after)])
            return True
    return False
