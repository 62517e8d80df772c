"""Reads Toolbox's records, whose interlinear lines are aligned in columns or hyphenated."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Sentence, Word
from harrisgui.corpus.interlinear.leipzig import Misaligned
from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.content import Content, check_tier_count, picked, text_of
from harrisgui.corpus.readers.formats import toolbox
from harrisgui.corpus.readers.glossed.baseline import baseline, is_left_open
from harrisgui.corpus.readers.glossed.judging import Held, judged
from harrisgui.corpus.readers.glossed.languages import keyed, translated, with_languages
from harrisgui.corpus.readers.glossed.spelling import unsegmented
from harrisgui.corpus.readers.glossed.tiers import (
    OF_MORPHS,
    OF_WORDS,
    text_over,
    told_problems,
    words_of,
)
from harrisgui.corpus.readers.roles import (
    MORPHS,
    NOTE,
    REFERENCE,
    SPEAKER,
    TEXT,
    TIME,
    TRANSLATION,
    WORDS,
    Role,
    kind_of,
)
from harrisgui.corpus.readers.transcription import Tier, choose
from harrisgui.runtime.patterns import pattern_of

# ELAN writes and reads these in a Toolbox file.
BEGIN, END, PARTICIPANT, MEDIA, MIME = (
    f"ELAN{each}" for each in ("Begin", "End", "Participant", "MediaURL", "MediaMIME")
)
_FIXED = {BEGIN: TIME, END: TIME, PARTICIPANT: SPEAKER, MEDIA: NOTE, MIME: NOTE}
# As Toolbox names a stretch to play: the file, and perhaps two times.
_SOUND = pattern_of(r"(?i)(.+\.(?:wav|mp3|flac|ogg|m4a|mp4))(?:\s+([\d.:]+)\s+([\d.:]+))?")


class _Record(NamedTuple):
    text: str
    fields: list[toolbox.Field]


_Text = tuple[str, list[toolbox.Field], list[_Record]]  # its title first


def read_toolbox(
    text: str, name: object, wanted: Sequence[str], choices: Choices | None = None
) -> Content:
    fields = [each for each in toolbox.parse_fields(text) if not each.marker.startswith("_")]
    values, choices = defaultdict(list), choices or Choices()
    for each in fields:
        if each.marker and each.value.strip():
            values[f"\\{each.marker}"].append(" ".join(each.value.split()))
    check_tier_count(len(values), name)
    told = choices.roles_of(values)
    is_lexicon = "\\lx" in values and "\\tx" not in values
    if is_lexicon := is_lexicon and TEXT not in (each.kind for each in told.values()):
        likeliest = ["\\xv" if "\\xv" in values else "\\lx"]  # its examples, or else its headwords
        read, warnings = picked(values, wanted, likeliest), list[str]()
    else:
        read, warnings = choose([Tier(*each) for each in values.items()], wanted, told)
    is_open, is_made = not is_lexicon and is_left_open(wanted, told), False
    if is_open and not any(read.values()):
        read = {name: told.get(name) == Role(MORPHS) for name in read}
    texts = _texts(fields, read)
    tiers = _held(texts, read)
    if is_open and len(first := [each for each in tiers if read[each.name]]) == 1:
        spelt, is_made = baseline(first[0], [e for e in tiers if not read[e.name]], told)
        if is_made or not read[spelt.name]:
            read = {name: name == spelt.name for name in read}
            texts, warnings = _texts(fields, read, is_made), []
            tiers = _held(texts, read)
    if fields and not fields[0].marker:
        warnings.append("what stands above the first marker is left out")
    documents = [(title, "\n".join(each.text for each in own)) for title, _, own in texts]
    if is_lexicon:
        return Content(documents, read, warnings)
    roles, main = _roles(tiers, read, is_made, told, choices)
    reader = _Reader(roles, main, read)
    return Content(
        documents, read, warnings, lambda: [reader.text(*each) for each in texts], roles, told
    )


def _texts(
    fields: Sequence[toolbox.Field], read: Mapping[str, bool], are_morphs: bool = False
) -> list[_Text]:
    said = {marker[1:] for marker in read if read[marker]}
    return [
        (title, own, records)
        for title, own in toolbox.texts_in([each for each in fields if each.marker])
        if (records := list(_records(own, said, bool(title), are_morphs)))
    ]


def _records(
    fields: Sequence[toolbox.Field], said: Collection[str], is_titled: bool, are_morphs: bool
) -> Iterator[_Record]:
    counts = Counter(each.marker for each in fields)
    is_named = not is_titled and counts["id"] > 1  # each sentence, by its \id
    is_named |= "id" in said
    for own in _wrapped(fields, said, counts):
        lines = [each.value for each in own if each.marker in said]
        if text := text_of([" ".join(unsegmented([e]) if are_morphs else e for e in lines)]):
            yield _Record(text, [each for each in own if each.marker != "id" or is_named])


def _wrapped(
    fields: Sequence[toolbox.Field], said: Collection[str], counts: Counter[str]
) -> Iterator[list[toolbox.Field]]:
    """Toolbox wraps a long sentence into several bundles of lines, all in one record."""
    first = next((at for at, each in enumerate(fields) if each.marker in said), 0)
    # Where no marker opens the records, some may still stand before each one's text.
    opening = {each.marker for each in fields[:first] if counts[each.marker] > 1}
    record: list[toolbox.Field] = []
    in_record, is_closed, opened = False, False, ""
    for each in fields:
        starts_record, is_text = each.marker in toolbox.RECORD_MARKERS, each.marker in said
        if starts_record and (opened or any(own.marker == each.marker for own in record)):
            yield record
            record, is_closed, opened = [], False, ""
        in_record |= starts_record
        wraps = not opened or (
            in_record and not is_closed and each.marker == opened != record[-1].marker
        )
        if is_text and not wraps:
            cut = len(record)
            while not in_record and record[cut - 1].marker in opening:
                cut -= 1
            yield record[:cut]
            record, is_closed = record[cut:], False
        record.append(each)
        opened = each.marker if is_text else opened
        is_closed |= bool(opened and not is_text and toolbox.TRANSLATION.fullmatch(each.marker))
    yield record


def _held(texts: Sequence[_Text], read: Mapping[str, bool]) -> list[Held]:
    values: dict[str, dict[int, list[str]]] = {marker[1:]: {} for marker in read}
    for number, record in enumerate(each for *_, own in texts for each in own):
        for each in record.fields:
            if each.value.strip():
                values[each.marker].setdefault(number, []).append(each.value)
    return [Held(f"\\{marker}", own) for marker, own in values.items()]


def _roles(
    tiers: Sequence[Held],
    read: Mapping[str, bool],
    is_made: bool,
    told: Mapping[str, Role],
    choices: Choices,
) -> tuple[dict[str, Role], str]:
    """If `is_made`, the marker that is read holds morphs, and the text is made from them."""
    fixed = {f"\\{marker}": Role(kind) for marker, kind in _FIXED.items()}
    fixed |= {f"\\{marker}": Role(REFERENCE) for marker in toolbox.RECORD_MARKERS}
    for tier in tiers:
        if tier.sample and all(map(_SOUND.fullmatch, tier.sample.values())):
            fixed.setdefault(tier.name, Role(TIME))
    # Of two markers that could be one thing, it is the commoner.
    others = sorted((e for e in tiers if not read[e.name]), key=lambda each: -len(each.values))
    text = Held("", dict(sorted(item for e in tiers if read[e.name] for item in e.values.items())))
    if is_made:
        morphs = next(each for each in tiers if read[each.name])
        text, others = morphs.unsegmented(), [morphs, *others]
        fixed[morphs.name] = Role(MORPHS)
    kinds = judged(text, others, fixed | {k: v for k, v in told.items() if v.kind != TEXT})
    kinds = {each.name: kinds.get(each.name, TEXT) if each.values else NOTE for each in tiers}
    return with_languages(tiers, kinds, told, choices)


class _Reader:
    def __init__(self, roles: Mapping[str, Role], main: str, read: Mapping[str, bool]) -> None:
        self.said = {name[1:] for name in read if read[name]}
        self.roles, self.main = {name[1:]: role for name, role in roles.items()}, main
        self.keys = {
            name: key
            for key, name in keyed(self.roles, self.roles, main).items()
            if kind_of(key) in (WORDS, *OF_MORPHS, *OF_WORDS)
        }

    def text(
        self, title: str, fields: Sequence[toolbox.Field], records: Sequence[_Record]
    ) -> GlossedText:
        media = [{"MEDIA_URL": each.value.strip()} for each in fields if each.marker == MEDIA]
        kinds = (each.value.strip() for each in fields if each.marker == MIME)
        for medium, kind in zip(media, kinds, strict=False):
            medium["MIME_TYPE"] = kind
        sentences = list(map(self._sentence, records))
        recordings = dict.fromkeys(each.recording for each in sentences if each.recording)
        if len(recordings) == 1 and not media:
            media = [{"MEDIA_URL": each} for each in recordings]
            sentences = [each._replace(recording="") for each in sentences]
        spoken = (role.language for role in self.roles.values() if role.kind == TEXT)
        return GlossedText(title, tuple(sentences), tuple(media), (), next(spoken, ""), self.main)

    def _sentence(self, record: _Record) -> Sentence:
        bundles: list[dict[str, str]] = []
        said, tiers, notes = defaultdict[str, list[str]](list), [], []
        translations: dict[str, list[str]] = defaultdict(list)
        for each in record.fields:
            kind = self.roles.get(each.marker, Role(NOTE)).kind
            if each.marker in self.said:
                bundles.append({MORPHS if kind == MORPHS else TEXT: each.value})
            elif bundles and (key := self.keys.get(each.marker)):
                earlier = bundles[-1].get(key)
                bundles[-1][key] = f"{earlier}\n{each.value}" if earlier else each.value
                tiers.append(each)
            elif each.marker not in (MEDIA, MIME) and (value := text_of([each.value])):
                (translations[each.marker] if kind == TRANSLATION else said[kind]).append(value)
                notes += [Field(each.marker, "", value)] * (
                    kind not in (TRANSLATION, TIME, SPEAKER) and said[REFERENCE] != [value]
                )
        words: list[Word] = []
        problems: list[str] = []
        for bundle in bundles:
            if TEXT not in bundle:
                bundle[TEXT] = text_over(bundle)
            try:
                words += words_of(bundle, problems) if bundle[TEXT].strip() else []
            except Misaligned as error:
                problems.append(str(error))
        if problems:
            notes += [Field(each.marker, "", text_of([each.value])) for each in tiers]
        line = next(each.line for each in record.fields if each.marker in self.said)
        recording, times = _stretch(said[TIME])
        sentence = Sentence(
            record.text,
            tuple(words),
            speaker=next(iter(said[SPEAKER]), ""),
            times=times,
            fields=tuple(notes),
            problem=told_problems(f"line {line:,}", problems),
            reference=next(iter(said[REFERENCE]), ""),
            recording=recording,
        )
        own = [(self.roles[name].language, " ".join(e)) for name, e in translations.items()]
        return translated(sentence, own, self.main)


def _stretch(values: Sequence[str]) -> tuple[str, tuple[int, int] | None]:
    """The recording and the times that a record's fields of time name."""
    recording, numbers = "", list[str]()
    for each in values:
        if sound := _SOUND.fullmatch(each):
            recording, each = sound[1], f"{sound[2] or ''} {sound[3] or ''}"
        numbers += each.split()
    times = [time for each in numbers if (time := _milliseconds(each)) is not None]
    return recording, (min(times), max(times)) if len(times) > 1 else None


def _milliseconds(time: str) -> int | None:
    """From seconds, or from hours:minutes:seconds."""
    try:
        return round(
            1000 * sum(float(each) * 60**at for at, each in enumerate(time.split(":")[::-1]))
        )
    except (ValueError, OverflowError):
        return None
