"""A CLDF Dictionary: a folder of tables, and the metadata that pycldf writes for them."""

import csv
from pathlib import Path

from harrisgui.lexicon.formats.export import Export
from harrisgui.lexicon.formats.markup import language_tag

_EXTRA = (
    "status",
    "count",
    "label",
    "parts",
    "morphs",
    "classes",
    "note",
    "example",
    "reviewer",
    "morph_type",
    "homograph",
    "forms",
    "citation",
    "pronunciation",
    "variants",
    "fieldworks_type",
)


def write_cldf(folder: Path, export: Export) -> None:
    from pycldf import Dictionary

    dataset = Dictionary.in_dir(folder)
    dataset.properties["dc:title"] = export.title
    dataset.add_columns("EntryTable", *(name.title() for name in _EXTRA))
    dataset.write_metadata()
    language = language_tag(export.language)
    tables = {
        "EntryTable": (
            [each.id, language, each.form, each.pos, *(getattr(each, name) for name in _EXTRA)]
            for each in export.records
        ),
        # A sense must have a description, so an entry with no gloss has no sense.
        "SenseTable": (
            [f"{each.id}-{number}", sense.gloss, each.id]
            for each in export.records
            if each.gloss
            for number, sense in enumerate(export.article(each).senses, 1)
            if sense.gloss
        ),
    }
    for name, rows in tables.items():  # pycldf's own writer is too slow for a large lexicon
        with (folder / str(dataset[name].url)).open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(column.name for column in dataset[name].tableSchema.columns)
            writer.writerows(rows)
