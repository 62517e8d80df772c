"""The table of queues, which the window, `queue`, `decide` and the error analysis all read."""

from importlib import import_module
from typing import Any, NamedTuple

from harrisgui.project.review.queue import Queue


class Listed(NamedTuple):
    title: str
    tab: str  # of the window; its first queue is the one that shows any word
    path: str  # of its class, from this folder
    kinds: tuple[str, ...]  # of the rows that `decide` hands to it


QUEUES = {
    "words": Listed(
        "Words", "words", "words.queue.WordQueue", ("word", "join", "wanted", "pattern")
    ),
    "lines": Listed("Lines", "words", "words.line_queue.LineQueue", ("line",)),
    "labels": Listed("Labels", "function_words", "function_words.queue.LabelQueue", ("label",)),
    "compounds": Listed("Compounds", "compounds", "compounds.queue.CompoundQueue", ("split",)),
    "morphs": Listed("Words", "analogies", "morphs.queue.MorphQueue", ("morphs",)),
    "inventory": Listed("Morphs", "analogies", "morphs.inventory.InventoryQueue", ("morph",)),
    "classes": Listed("Classes", "classes", "classes.queue.ClassQueue", ("class", "members")),
    "headwords": Listed("Headwords", "vocabulary", "headwords.queue.HeadwordQueue", ("headword",)),
    "spellings": Listed("Spellings", "vocabulary", "spellings.queue.SpellingQueue", ("spelling",)),
    "terms": Listed("Terms", "vocabulary", "terms.queue.TermQueue", ("term",)),
    "glosses": Listed("Glosses", "interlinear", "glosses.queue.GlossQueue", ("gloss",)),
}


def queues_of(tab: str) -> list[str]:
    return [name for name, listed in QUEUES.items() if listed.tab == tab]


def queue_named(name: str) -> Queue[Any, Any]:
    """Its folder is loaded only now, since loading them all would slow every start."""
    module, _, title = QUEUES[name].path.rpartition(".")
    queue: Queue[Any, Any] = getattr(import_module(f"{__package__}.{module}"), title)()
    return queue
