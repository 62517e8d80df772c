"""Tells sentences from the words and phrases of a list."""

from collections.abc import Sequence

from harrisgui.corpus.readers.files.tables import column_name
from harrisgui.corpus.readers.lists.word_lists import WordTable, names_forms
from harrisgui.runtime.patterns import pattern_of

_SAMPLE = 500
_WORDS, _UNSPACED_LETTERS = 6, 25  # few idioms or terms have as many
# Not the full stop of an abbreviation, as in "et al." or "z. B.".
_FULL_STOP = pattern_of(
    r"(?:\S\s.*(?:[\p{L}\p{M}]{4}\.|[?!…؟۔।።։])|(?:[^\s.]+\s+){2}[^.]+\.|.{3}[。！？།။។])"
    r"[\s\"'”’»)」』]*$"
)
_UNSPACED = pattern_of(r"(?=\p{L})[\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]")
_TEXT_COLUMN = pattern_of(r"(?:primary_)?texts?|sentences?|utterances?|transcriptions?")
_LABEL_COLUMN = pattern_of(
    r"speaker|participant|who|author|file(_?name)?|source|language|date|ref(erence)?|(.*_)?id"
)


def first_sentence(forms: Sequence[str]) -> str:
    """Empty unless most of them are sentences."""
    sample = forms[:: len(forms) // _SAMPLE + 1]
    sentences = [
        each
        for each in sample
        if len(each.split()) >= _WORDS
        or len(_UNSPACED.findall(each)) >= _UNSPACED_LETTERS
        or _FULL_STOP.search(each)
    ]
    return sentences[0] if 2 * len(sentences) > len(sample) else ""


def sentence_in(table: WordTable) -> str:
    """One of its sentences, if that is what it lists. A column of examples beside the words
    does not make it so, but a column of text beside a column of speakers does."""
    forms = [cells["form"] for _, cells in table.rows if cells["form"]]
    if found := first_sentence(forms):
        return found
    heading = table.titles.get("form", "")
    if names_forms(heading):
        return ""
    are_labels = _LABEL_COLUMN.fullmatch(column_name(heading)) or 2 * len(set(forms)) <= len(forms)
    for column, title in table.titles.items():
        if _TEXT_COLUMN.fullmatch(column_name(title)):
            texts = [text for _, cells in table.rows if (text := cells.get(column))]
            several = [each for each in texts if len(each.split()) > 2]
            if column == "form":
                return several[0] if 2 * len(several) > len(texts) else ""
            if are_labels:
                return (several or texts)[0]
    return ""
