"""FieldWorks' interlinear texts, with their analyses."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from harrisgui.corpus.interlinear.discontinuous import placed
from harrisgui.corpus.interlinear.glossed import (
    APPENDED,
    COPY,
    MARKS,
    PREPENDED,
    REDUPLICANT,
    Analysis,
    Field,
    GlossedText,
    Morph,
    Sentence,
    Word,
)
from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.content import Content, check_tier_count, picked, text_of
from harrisgui.corpus.readers.files.containers import parse_xml
from harrisgui.corpus.readers.glossed.languages import translated
from harrisgui.corpus.writing.languages import language_code
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

_BASELINE = "txt"
_BOUND = "*"  # FieldWorks' mark of a bound root or stem
_LEVELS = (".//phrases/*", "words/word", "morphemes/morph")
_MARKED = {"prefix": "{}-", "suffix": "-{}", "infix": "-{}-", "proclitic": "{}=", "enclitic": "={}"}
_OPENING = pattern_of(r"[\p{Ps}\p{Pi}¿¡]")


class _Unit(NamedTuple):
    """A text, whose parts are phrases, whose parts are words, whose parts are morphs."""

    element: Any
    items: list[Field]
    parts: list["_Unit"]

    def item(self, kind: str) -> str:
        return next((each.text for each in self.items if each.kind == kind), "")

    def all_items(self) -> Iterator[Field]:
        yield from self.items
        for part in self.parts:
            yield from part.all_items()


def _unit(element: Any, paths: Sequence[str]) -> _Unit:
    items = [
        Field(each.get("type", ""), each.get("lang", ""), said)
        for each in element.iterfind("item")
        if (said := text_of(["".join(each.itertext())]))
    ]
    parts = [_unit(each, paths[1:]) for each in element.iterfind(paths[0])] if paths else []
    return _Unit(element, items, parts)


def read_flextext(
    text: str, name: object, wanted: Sequence[str], choices: Choices | None = None
) -> Content:
    """Beside the baseline, each item of the phrases is a tier, such as gls-en."""
    texts = [_unit(each, _LEVELS) for each in parse_xml(text, name).iter("interlinear-text")]
    if not texts:
        raise HarrisError(f"{name}: this holds no interlinear text")
    tiers = [list(map(_tiers, each.parts)) for each in texts]
    read = picked((tier for own in tiers for each in own for tier in each), wanted, [_BASELINE])
    check_tier_count(len(read), name)
    lines = [[{t: said for t, said in e.items() if read[t] and said} for e in own] for own in tiers]
    gloss_language = choices.gloss_language if choices else ""
    titles = [each.item("title") or str(number) for number, each in enumerate(texts, 1)]
    return Content(
        [
            (title * (len(texts) > 1), "\n".join(said for each in own for said in each.values()))
            for title, own in zip(titles, lines, strict=True)
        ],
        read,
        lines=lambda: [_text(*each, gloss_language) for each in zip(texts, lines, strict=True)],
    )


def _tiers(phrase: _Unit) -> dict[str, str]:
    tiers = {_BASELINE: text_of([_baseline(phrase)])}
    for kind, tag, said in phrase.items:
        if kind != "segnum" and (kind != _BASELINE or said != tiers[_BASELINE]):
            tiers[f"{kind}-{tag}"] = f"{tiers.get(f'{kind}-{tag}', '')} {said}".strip()
    return tiers


def _baseline(phrase: _Unit) -> str:
    """FieldWorks marks as punctuation whatever it does not analyse: numbers, foreign words."""
    if own := phrase.item(_BASELINE):
        return own
    pieces, glued, quoting, is_low = [], True, False, False
    for word in phrase.parts:
        mark = word.item("punct")
        if mark in ("–", "—"):
            pieces.append(f" {mark} ")
        elif is_low and mark[:1] in ("“", "‘"):  # these close what „ opened
            pieces.append(mark)
            glued = is_low = False
        elif mark:
            is_low |= mark[-1] in "„‚"
            quotes = mark[0] == '"' and not quoting
            is_word = any(map(str.isalnum, mark))
            stands_apart = quotes or _OPENING.match(mark) or (is_word and mark[0] not in ",.;:!?)")
            pieces.append(" " * bool(stands_apart and not glued) + mark)
            quoting ^= mark.count('"') % 2 == 1
            glued = bool(_OPENING.match(mark[-1])) or (mark[-1] == '"' and quoting) or mark == "-"
        else:
            morphs = (each.item(_BASELINE).strip(MARKS + _BOUND) for each in word.parts)
            pieces.append(" " * (not glued) + (word.item(_BASELINE) or "".join(morphs)))
            glued = False
    return " ".join("".join(pieces).split())


def _main_language(text: _Unit, kind: str, wanted: str = "") -> str:
    """The wanted one if it is there, or else the commonest, or else the first that is declared."""
    counts = Counter(each.language for each in text.all_items() if each.kind == kind)
    declared = text.element.xpath("languages/language/@lang")
    places = {tag: -at for at, tag in enumerate(declared)}

    def fitness(tag: str) -> tuple[bool, bool, int, int]:
        is_alike = bool(wanted and tag) and language_code(tag) == language_code(wanted)
        return is_alike and tag == wanted, is_alike, counts[tag], places.get(tag, -len(declared))

    return max(counts, key=fitness, default="")


def _text(text: _Unit, lines: Sequence[Mapping[str, str]], wanted: str) -> GlossedText:
    """`lines` has what is read of each phrase, by tier."""
    language, gloss_language = _main_language(text, "txt"), _main_language(text, "gls", wanted)
    media = {e.get("guid", ""): e.get("location", "") for e in text.element.iterfind(".//media")}
    used = dict.fromkeys(each.element.get("media-file") for each in text.parts)
    used = dict.fromkeys(filter(media.__contains__, used))
    paragraphs: dict[Any, int] = {}
    sentences = []
    for phrase, own in zip(text.parts, lines, strict=True):
        sentence = _sentence(phrase, language, gloss_language)._replace(
            paragraph=paragraphs.setdefault(phrase.element.getparent(), len(paragraphs) + 1),
            recording=media.get(phrase.element.get("media-file"), "") * (len(used) > 1),
        )
        for tier, said in own.items():
            words = sentence.words if tier == _BASELINE else ()
            sentences.append(sentence._replace(text=said, words=words))
    return GlossedText(
        text.item("title"),
        tuple(sentences),
        tuple({"MEDIA_URL": media[each]} for each in {**used, **media}),
        tuple(text.items),
        language,
        gloss_language,
        text.element.get("guid", ""),
    )


def _taken(fields: list[Field], kind: str, language: str | None = None) -> str:
    """Takes the first such field out of the list."""
    for at, each in enumerate(fields):
        if each.kind == kind and language in (None, each.language):
            return fields.pop(at).text
    return ""


def _form(fields: list[Field], kind: str, language: str) -> str:
    return _taken(fields, kind, language) or _taken(fields, kind)


def _sentence(phrase: _Unit, language: str, gloss_language: str) -> Sentence:
    fields, element = list(phrase.items), phrase.element
    _taken(fields, "txt")
    reference = _taken(fields, "segnum")
    begin, end = (element.get(f"{each}-time-offset", "") for each in ("begin", "end"))
    is_timed = begin.isdecimal() and end.isdecimal() and len(begin + end) < 32
    words = (_word(each, language, gloss_language) for each in phrase.parts)
    sentence = Sentence(
        "",
        tuple(each for each in words if each.form),
        "",
        element.get("speaker", ""),
        (int(begin), int(end)) if is_timed else None,
        tuple(each for each in fields if each.kind != "gls"),
        reference=reference,
        guid=element.get("guid", ""),
    )
    return translated(sentence, [each[1:] for each in fields if each.kind == "gls"], gloss_language)


def _word(word: _Unit, language: str, gloss_language: str) -> Word:
    fields, element = list(word.items), word.element
    morphs = tuple(_morph(each, language, gloss_language) for each in word.parts)
    form = _taken(fields, "txt") or "".join(each.bare for each in morphs)
    gloss, pos = _taken(fields, "gls", gloss_language), _taken(fields, "pos")
    if not (morphs or gloss or pos or fields):
        return Word(form)
    # The status of the morphs, where there is one, and otherwise that of any item.
    statuses = element.xpath("morphemes/@analysisStatus") or element.xpath(
        "morphemes//@analysisStatus" if morphs else "item/@analysisStatus"
    )
    is_guess = any(each.startswith("guess") for each in statuses)
    analysis = placed(form, Analysis(morphs, "", pos, tuple(fields)))
    if gloss != analysis.gloss_line:  # a mere repetition would not follow a reworded sense
        analysis = analysis._replace(gloss=gloss)
    return Word(form, analysis, is_guess)


def _morph(morph: _Unit, language: str, gloss_language: str) -> Morph:
    fields, morph_type = list(morph.items), morph.element.get("type", "")
    form, lexeme = _form(fields, "txt", language), _form(fields, "cf", language)
    form, lexeme = (
        each[1:] if each[:1] == _BOUND and each.strip(_BOUND) else each for each in (form, lexeme)
    )
    if (form := form or lexeme) == form.strip(MARKS):
        form = _MARKED.get(morph_type, "{}").format(form)
    if lexeme in (f"{COPY}-", f"-{COPY}"):
        morph_type, lexeme = REDUPLICANT, ""
    fields = [e._replace(text=e.text.strip("=")) if e.kind == "gls" else e for e in fields]
    gloss, pos = _taken(fields, "gls", gloss_language), _taken(fields, "msa")
    found = Morph(form, gloss, lexeme, morph_type, pos, tuple(fields))
    before, after = (found.item(each, gloss_language) for each in (PREPENDED, APPENDED))
    return found._replace(gloss=before + gloss + after)
