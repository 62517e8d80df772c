"""Toolbox's interlinear texts, aligned in columns or hyphenated."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Sentence
from harrisgui.corpus.interlinear.leipzig import Misaligned
from harrisgui.corpus.readers.content import Content, text_of
from harrisgui.corpus.readers.formats import toolbox
from harrisgui.corpus.readers.glossed.tiers import TEXT, TRANSLATION, role_of, words_of

# ELAN writes and reads these in a Toolbox file.
BEGIN, END, SPEAKER, MEDIA, MIME = (
    f"ELAN{each}" for each in ("Begin", "End", "Participant", "MediaURL", "MediaMIME")
)


def read_toolbox(text: str, name: object, wanted: Sequence[str]) -> Content:
    content = toolbox.read_toolbox(text, name, wanted)
    read = [tier for tier, is_read in content.tiers.items() if is_read]
    return replace(content, lines=lambda: read_texts(text, name, read))


def read_texts(text: str, name: object, read: Collection[str]) -> list[GlossedText]:
    fields = [each for each in toolbox.parse_fields(text) if each.marker[:1] not in ("", "_")]
    counts = Counter(each.marker for each in fields if each.value.strip())
    if "lx" in counts and "tx" not in counts:
        return []
    markers: dict[str, str] = {}
    for marker, _ in counts.most_common():
        if f"\\{marker}" not in read and not marker.startswith("ELAN"):
            markers.setdefault(role_of(marker), marker)
    roles = {marker: role for role, marker in markers.items() if role}
    roles |= {each[1:]: TEXT for each in read}
    texts = (_text(title, own, roles) for title, own in toolbox.texts_in(fields))
    return [each for each in texts if each.sentences]


def _text(title: str, fields: Sequence[toolbox.Field], roles: Mapping[str, str]) -> GlossedText:
    media = [{"MEDIA_URL": each.value.strip()} for each in fields if each.marker == MEDIA]
    kinds = (each.value.strip() for each in fields if each.marker == MIME)
    for each, kind in zip(media, kinds, strict=False):
        each["MIME_TYPE"] = kind
    rest = [each for each in fields if each.marker not in ("id", MEDIA, MIME)]
    sentences = (_sentence(each, roles) for each in _records(rest, roles))
    return GlossedText(title, tuple(each for each in sentences if each.text), tuple(media))


def _records(
    fields: Sequence[toolbox.Field], roles: Mapping[str, str]
) -> Iterator[list[toolbox.Field]]:
    """The fields of each sentence, which is wrapped as `toolbox.read_toolbox` takes it to be."""
    record: list[toolbox.Field] = []
    in_record, is_closed, opened = False, False, ""
    for each in fields:
        starts_record = each.marker in toolbox.RECORD_MARKERS
        in_record |= starts_record
        is_text = roles.get(each.marker) == TEXT
        wraps = not opened or (
            in_record and not is_closed and each.marker == opened != record[-1].marker
        )
        if (starts_record and opened) or (is_text and not wraps):
            yield record
            record, is_closed, opened = [], False, ""
        record.append(each)
        opened = each.marker if is_text else opened
        is_closed |= bool(opened and toolbox.TRANSLATION.fullmatch(each.marker))
    yield record


def _sentence(fields: Sequence[toolbox.Field], roles: Mapping[str, str]) -> Sentence:
    bundles: list[dict[str, str]] = []
    others, tiers = [], []
    for each in fields:
        role, kept = roles.get(each.marker), Field(each.marker, "", text_of([each.value]))
        if role == TEXT:
            bundles.append({TEXT: each.value})
        elif role and role != TRANSLATION and bundles:
            earlier = bundles[-1].get(role)
            bundles[-1][role] = f"{earlier}\n{each.value}" if earlier else each.value
            tiers.append(kept)
        elif kept.text:
            others.append(kept)
    said = {each.kind: each.text for each in others}
    begin, end = (_milliseconds(said.get(each, "")) for each in (BEGIN, END))
    sentence = Sentence(
        text_of([" ".join(each[TEXT] for each in bundles)]),
        translation=" ".join(each.text for each in others if roles.get(each.kind) == TRANSLATION),
        speaker=said.get(SPEAKER, ""),
        times=None if begin is None or end is None else (begin, end),
        fields=tuple(
            each
            for each in others
            if roles.get(each.kind) != TRANSLATION and each.kind not in (BEGIN, END, SPEAKER)
        ),
    )
    try:
        words = [word for each in bundles if each[TEXT].strip() for word in words_of(each)]
    except Misaligned as error:
        line = next(each.line for each in fields if roles.get(each.marker) == TEXT)
        return sentence._replace(
            problem=f"line {line:,}: {error}", fields=(*sentence.fields, *tiers)
        )
    return sentence._replace(words=tuple(words))


def _milliseconds(time: str) -> int | None:
    """From seconds, or from hours:minutes:seconds."""
    try:
        return round(
            1000 * sum(float(each) * 60**at for at, each in enumerate(time.split(":")[::-1]))
        )
    except (ValueError, OverflowError):
        return None
