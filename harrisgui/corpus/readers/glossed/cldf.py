"""CLDF's table of examples. The tables of languages and media beside it are consulted."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import Field, GlossedText
from harrisgui.corpus.readers.content import Content, text_of
from harrisgui.corpus.readers.files.tables import Row, column_name, read_table
from harrisgui.corpus.readers.formats.rows import Columns, unread_times
from harrisgui.corpus.readers.glossed.examples import Example, content_of_examples
from harrisgui.corpus.readers.glossed.spelling import unsegmented
from harrisgui.corpus.readers.lines import translations
from harrisgui.corpus.readers.roles import GLOSS, MORPHS, STATUS
from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime.errors import HarrisError

PRIMARY_TEXT, _TRANSLATED = "primary_text", "translated_text"
UNGLOSSED = "unglossed"  # a word's status in an export of ours
_TIERS = {MORPHS: "analyzed_word", GLOSS: "gloss", STATUS: "word_status"}
# Glottolog's codes for the usual languages of translation.
_GLOTTOCODES = {
    "stan1293": "en", "stan1288": "es", "stan1290": "fr", "port1283": "pt", "stan1295": "de",
    "russ1263": "ru", "indo1316": "id", "mand1415": "zh",
}  # fmt: skip


def read_examples(
    names: Sequence[str], body: Sequence[tuple[int, list[str]]], read: dict[str, bool], path: Path
) -> Content:
    """A document for each Text_ID."""
    keys = list(map(column_name, names))
    rows = [Row(line, dict(zip(keys, cells, strict=False))) for line, cells in body]
    own = [
        keys.index(each) for each in (PRIMARY_TEXT, _TRANSLATED, *_TIERS.values()) if each in keys
    ]
    columns = Columns(names, [cells for _, cells in body], own)
    languages, media = _beside(path, "languages.csv"), _beside(path, "media.csv")

    def tag_of(language: str) -> str:
        row = languages.get(language, Row(0, {}))
        known = _GLOTTOCODES.get(row["glottocode"] or language)
        return language_tag(row["iso639p3code"]) or known or language_tag(language)

    texts: dict[str, list[Example]] = defaultdict(list)
    for row, (_, cells) in zip(rows, body, strict=True):
        sentence = columns.sentence(cells, own[0])
        tiers = {role: _items(row[column]) for role, column in _TIERS.items()}
        if UNGLOSSED in tiers[STATUS]:
            left = {at for at, status in enumerate(tiers[STATUS]) if status == UNGLOSSED}
            tiers = {
                r: [e * (at not in left) for at, e in enumerate(own)] for r, own in tiers.items()
            }
        main = translations([(tag_of(row["meta_language_id"]), row[_TRANSLATED])])
        note = [Field("note", "", text_of([row["comment"]]))] * bool(row["comment"])
        files = (media[e] for e in (row["media_id"] or row["media_ids"]).split() if e in media)
        sounds = (each["download_url"] for each in files if each["media_type"].startswith("audio"))
        sentence = sentence._replace(
            text=sentence.text or unsegmented(tiers[MORPHS]),
            fields=(*main, *sentence.fields, *note),
            recording=sentence.recording or next(sounds, ""),
        )
        texts[text_of([row["text_id"]])].append((sentence, f"line {row.line:,}", tiers))
    spoken = list(dict.fromkeys(filter(None, (row["language_id"] for row in rows))))
    language = tag_of(spoken[0]) if len(spoken) == 1 else ""
    mixed = f"its examples are in {len(spoken):,} languages, and are all read as one corpus"
    return content_of_examples(
        [
            (GlossedText(title * (len(texts) > 1), (), language=language), examples)
            for title, examples in texts.items()
        ],
        read,
        [mixed] * (len(spoken) > 1) + unread_times(names, body),
    )


def _items(cell: str) -> list[str]:
    """Between tabs, which many datasets write as \\t, and some as spaces."""
    cell = cell.replace("\\t", "\t")
    return cell.split("\t") if "\t" in cell else cell.split()


def _beside(path: Path, name: str) -> dict[str, Row]:
    with suppress(HarrisError):
        if (table := path.with_name(name)).is_file():
            return {row["id"]: row for row in read_table(table, ["id"]).rows}
    return {}
