"""What the entry pane tells beside an entry's own fields, and what it offers for them."""

import json
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from harrisgui.corpus.search.concordance import Occurrences
from harrisgui.lexicon.formats.registry import unshown
from harrisgui.lexicon.model.articles import Example, article_of
from harrisgui.lexicon.model.decisions import Question
from harrisgui.lexicon.model.entries import Entry, Lexicon
from harrisgui.lexicon.model.records import is_as_imported, only_as
from harrisgui.lexicon.storage.originals import LIFT, TOOLBOX, is_imported, origin_of
from harrisgui.project.exchange.selection import Usage
from harrisgui.project.store.project import Project

_GLOSS_LANGUAGE = re.compile(f'"{Question.SENSE_GLOSS}[0-9a-f-]*:([\\w-]+)": ')
_POS = re.compile(f'"{Question.SENSE_POS}[0-9a-f-]+": ("(?:[^"\\\\]|\\\\.)*")')
_SENSE_POS = re.compile(f'"{Question.SENSE_POS}[0-9a-f-]+": "([^"\\\\]+)"')
_LANGUAGES_OFFERED = 3


class Overview(NamedTuple):
    examples: Mapping[str, Example] = {}  # which an export gives each sense that has none
    forms: Sequence[tuple[str, int]] = ()
    remarks: Sequence[str] = ()
    senses: Mapping[str, Occurrences] = {}  # the approved words of each sense that has any


class Suggestions(NamedTuple):
    """Each the commonest first."""

    parts_of_speech: Sequence[str] = ()
    languages: Sequence[str] = ()  # of glosses, beside the main one


def overview_of(project: Project, usage: Usage, entry: Entry) -> Overview:
    remarks = []
    if role := only_as(entry):
        remarks.append(f"It came in only as a {role}. Accept it to make it part of your list.")
    for format in (LIFT, TOOLBOX):
        if origin_of(entry, format) and (
            source := project.originals(format, [entry.id]).get(entry.id)
        ):
            state = "unchanged" if is_as_imported(entry, project.lexicon, format) else "changed"
            remarks.append(f"From {source.file}, and {state} since.")
            if kept := unshown(format, source):
                remarks.append(f"Also kept for the export: {', '.join(kept)}.")
    examples = {} if is_imported(entry) else usage.usual_examples(entry, article_of(entry))
    return Overview(examples, usage.counted_forms(entry), remarks, usage.by_sense(entry))


def suggestions_of(lexicon: Lexicon) -> Suggestions:
    entries = lexicon.entries.values()
    parts_of_speech = Counter(each.pos for each in entries if each.pos)
    parts_of_speech.update(_SENSE_POS.findall("".join([each.more for each in entries])))
    more = "".join([each.more for each in entries])
    parts_of_speech.update(map(json.loads, _POS.findall(more)))
    languages = Counter(_GLOSS_LANGUAGE.findall(more))
    return Suggestions(
        [name for name, _ in parts_of_speech.most_common()],
        [tag for tag, _ in languages.most_common(_LANGUAGES_OFFERED)],
    )
