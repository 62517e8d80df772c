"""Toolbox's interlinear text, aligned by bytes as Toolbox aligns it."""

from collections.abc import Iterator, Sequence

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Sentence
from harrisgui.corpus.readers.formats.toolbox import RECORD_MARKERS
from harrisgui.corpus.readers.glossed.toolbox import BEGIN, END, MEDIA, MIME, PARTICIPANT
from harrisgui.corpus.readers.roles import APPROVED, GUESS, NATIONAL, NOTHING, role_of
from harrisgui.lexicon.formats.interlinear.columns import Column, columns_of
from harrisgui.runtime.patterns import pattern_of

_MARKERS = ("tx", "mb", "ge", "ps", "cf", "st")
_PLAIN_MARKER = pattern_of(r"[a-z]{1,8}")


def write_toolbox(texts: Sequence[GlossedText]) -> Iterator[str]:
    yield "\\_sh v3.0  400  Text"
    for text in texts:
        yield from ("", f"\\id {text.title}")
        for number, sentence in enumerate(text.sentences, 1):
            yield from ("", *_record(sentence, f"{text.title}.{number:03}"))
        for each in text.media:
            yield from ("", f"\\{MEDIA} {each.get('MEDIA_URL', '')}")
            yield from [f"\\{MIME} {each['MIME_TYPE']}"] if "MIME_TYPE" in each else []


def _record(sentence: Sentence, name: str) -> Iterator[str]:
    named = [each for each in sentence.fields if each.kind.partition("@")[0] in RECORD_MARKERS]
    named = [] if sentence.reference else named  # where earlier releases kept the reference
    yield f"\\ref {named[0].text if named else sentence.reference or name}"
    for marker, time in zip((BEGIN, END), sentence.times or (), strict=False):
        yield f"\\{marker} {time / 1000:.3f}"
    if sentence.speaker:
        yield f"\\{PARTICIPANT} {sentence.speaker}"
    yield from _bundle(columns_of(sentence))
    if sentence.main_translation:
        yield f"\\ft {sentence.translation}"
    yield from (_note(each) for each in sentence.fields if each not in named[:1])


def _further(level: str, language: str) -> str:
    """The marker of a translation or a gloss that is not in the main language."""
    national = "fn" if level == "phrase" else "gn"
    return national if language == NATIONAL else f"{level}-gls-{language}"


def _note(field: Field) -> str:
    if field.kind == "gls" and field.language:
        return f"\\{_further('phrase', field.language)} {field.text}"
    is_free = field.kind not in ("tx", *RECORD_MARKERS) and not role_of(field.kind)
    if is_free and not field.language and _PLAIN_MARKER.fullmatch(field.kind):
        return f"\\{field.kind} {field.text}"
    return f"\\nt {field.kind}: {field.text}"


def _bundle(columns: Sequence[Column]) -> Iterator[str]:
    morphs = [_morphs(each) for each in columns]
    markers = [*_MARKERS, *(marker for own in morphs for each in own for marker in each)]
    lines = dict.fromkeys(markers, "")

    def add(cells: dict[str, str]) -> None:
        """They start in one column, and clear of what their lines hold."""
        start = max(_width(lines[each]) + bool(lines[each]) for each in cells)
        for marker, cell in cells.items():
            if cell:
                lines[marker] += " " * (start - _width(lines[marker])) + "_".join(cell.split())

    for (text, word), (first, *others) in zip(columns, morphs, strict=True):
        status = "" if not word else NOTHING
        if word and word.analysis:
            status = GUESS if word.is_guess else APPROVED
        add(dict.fromkeys(markers, "") | first | {"tx": text, "st": status})
        for each in others:
            add(dict.fromkeys(lines.keys() - _MARKERS, "") | each)
    has_guess = any(word and word.analysis and word.is_guess for _, word in columns)
    for marker, line in lines.items():
        is_empty = not set(line.split()) - {NOTHING}
        if marker == "tx" or (has_guess if marker == "st" else not is_empty):
            yield f"\\{marker} {line}"


def _width(line: str) -> int:
    return len(line.encode(errors="replace"))


def _morphs(column: Column) -> list[dict[str, str]]:
    analysis = column.word and column.word.analysis
    if not analysis or not analysis.morphs:
        cells = {"mb": "", "ge": analysis.gloss_line if analysis else "", "ps": "", "cf": ""}
        return [{marker: own or NOTHING * bool(column.word) for marker, own in cells.items()}]
    return [
        {
            "mb": each.form or NOTHING,
            "ge": each.form.replace(each.bare, each.label) if each.gloss and each.bare else NOTHING,
            "ps": each.pos or NOTHING,
            "cf": each.lexeme or NOTHING,
        }
        | {
            _further("morph", e.language): e.text
            for e in each.fields
            if e.kind == "gls" and e.language
        }
        for each in analysis.written
    ]
