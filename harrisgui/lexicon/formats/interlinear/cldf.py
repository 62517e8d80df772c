"""A CLDF table of examples, and the metadata that makes a dataset of it."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import UNKNOWN, GlossedText, Sentence, Word
from harrisgui.corpus.readers.glossed.cldf import UNGLOSSED
from harrisgui.corpus.readers.roles import APPROVED, GUESS

_STANDARD = (
    "ID",
    "Language_ID",
    "Primary_Text",
    "Analyzed_Word",
    "Gloss",
    "Translated_Text",
    "Meta_Language_ID",
    "LGR_Conformance",
    "Comment",
)
_OWN = {
    "Word_Status": {"separator": "\t", "dc:description": f"{APPROVED}, {GUESS} or {UNGLOSSED}"},
    "Text_ID": {},
    "Reference": {},
    "Speaker": {},
    "Recording": {},
    "Audio_Start": {"datatype": "integer", "dc:description": "In milliseconds"},
    "Audio_End": {"datatype": "integer", "dc:description": "In milliseconds"},
}


def write_examples(texts: Sequence[GlossedText]) -> Iterator[str]:
    further = _further_languages(texts)
    yield _line([*_STANDARD, *_OWN, *further])
    titles: set[str] = set()
    for place, text in enumerate(texts, 1):
        title = f"{text.title} {place}" if text.title in titles else text.title
        titles.add(title)
        for number, each in enumerate((own for own in text.sentences if own.text), 1):
            said = {own.language: own.text for own in each.fields if own.kind == "gls"}
            morphs, glosses, statuses = _tiers(each)
            yield _line(
                [
                    f"{place}-{number}",
                    text.language,
                    each.text,
                    morphs,
                    glosses,
                    each.translation,
                    text.gloss_language * bool(each.translation),
                    "WORD_ALIGNED" * any(word.analysis for word in each.words),
                    " ".join(own.text for own in each.fields if own.kind == "note"),
                    statuses,
                    title,
                    each.reference,
                    each.speaker,
                    each.recording or (text.media[0].get("MEDIA_URL", "") if text.media else ""),
                    *(each.times or ("", "")),
                    *(said.get(language, "") for language in further.values()),
                ]
            )


def write_metadata(table: Path, texts: Sequence[GlossedText]) -> None:
    from pycldf import Generic

    dataset = Generic.in_dir(table.parent, empty_tables=True)
    own = ({"name": name, **more} for name, more in _OWN.items())
    dataset.add_component("ExampleTable", *own, *_further_languages(texts), url=table.name)
    dataset.write_metadata(table.with_name(f"{table.stem}-metadata.json"))


def _further_languages(texts: Sequence[GlossedText]) -> dict[str, str]:
    """By the names of their columns."""
    fields = (own for text in texts for each in text.sentences for own in each.fields)
    tags = sorted({each.language for each in fields if each.kind == "gls"})
    return {f"Translation_{tag or 'und'}": tag for tag in tags}


def _tiers(sentence: Sentence) -> list[str]:
    if not any(each.analysis for each in sentence.words):
        return ["", "", ""]
    return ["\t".join(each) for each in zip(*map(_items, sentence.words), strict=True)]


def _items(word: Word) -> tuple[str, str, str]:
    if not word.analysis:
        return word.form, UNKNOWN, UNGLOSSED
    morphs, gloss = word.analysis.lines
    return morphs or word.form, gloss or UNKNOWN, GUESS if word.is_guess else APPROVED


def _line(cells: Sequence[object]) -> str:
    csv.writer(line := io.StringIO()).writerow(cells)
    return line.getvalue().removesuffix("\r\n")
