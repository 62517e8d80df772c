"""Makes the user's changes in an imported entry, and touches nothing else in it."""

from collections.abc import Sequence

from harrisgui.lexicon.formats.toolbox import fields, reading
from harrisgui.lexicon.formats.toolbox.reading import OWN, VARIANTS, Line, meaning_of
from harrisgui.lexicon.model.articles import Article, Sense, shared_out
from harrisgui.lexicon.model.morph_types import marked, type_shown_by
from harrisgui.lexicon.model.records import Record
from harrisgui.lexicon.storage.originals import Original

_OWN_COLUMNS = ("status", "label", "parts", "morphs", "classes")
_OWN = (*_OWN_COLUMNS, "count", "reviewer", "forms", "form", "morph_type", "type", "id")
# Wherever these stand they are the entry's, and stay when a sense is moved or removed.
_OF_THE_ENTRY = {
    *"hm lc ph nt dt st et eg es ec bw mn ve vn vr pd pdl pdv pde sg pl".split(),  # noqa: SIM905
    *VARIANTS,
    *(OWN + name for name in _OWN),
}


def amended(source: Original, record: Record, new: Article) -> str:
    body = source.text.rstrip("\n")
    lines = reading.lines_of(f"{body}\n")
    was = reading.read_entry(lines)
    old = source.adopt(was.article)
    if old.senses != new.senses:
        lines = _with_senses(lines, source, old, new)
    if (form := marked(record.form, new.type)) != marked(was["form"], old.type):
        _set(lines[0], form)
        _put(lines, "hm", str(record.homograph or ""), 1)
    if new.type != old.type:
        _put(lines, OWN + "type", "" if new.type == type_shown_by(form) else new.type)
        _put(lines, OWN + "morph_type", "")
    top = 1 + (len(lines) > 1 and lines[1].marker == "hm")
    if new.pronunciation != old.pronunciation:
        _put(lines, "ph", new.pronunciation, top)
    if new.citation != old.citation:
        _put(lines, "lc", new.citation, top)
    if new.variants != old.variants:
        _variants(lines, old.variants, new.variants)
    if record.note != was["note"]:
        _put(lines, "nt", record.note)
    for name in _OWN_COLUMNS:
        if getattr(record, name) != was[name]:
            _put(lines, OWN + name, getattr(record, name))
    return reading.text_of(lines).rstrip("\n") + source.text[len(body) :]


def _set(line: Line, value: str) -> None:
    if value != line.value:
        blank = line.text[len(line.text.rstrip("\n")) + 1 :]
        line.value, line.text = value, fields.line(line.marker, value).text + blank


def _end(lines: Sequence[Line]) -> int:
    """The date comes last."""
    return len(lines) - (bool(lines) and lines[-1].marker == "dt")


def _put(lines: list[Line], marker: str, text: str, at: int | None = None) -> None:
    own = [each for each in lines if each.marker == marker]
    _fill(lines, own, fields.line(marker, text), _end(lines) if at is None else at)


def _fill(lines: list[Line], own: Sequence[Line], new: Line, at: int) -> None:
    """Give the text of `new` to the lines that are there for it, or else add it."""
    own = [each for each in own if each.value] or own[:1]
    if not own and new.value:
        lines.insert(at, new)
    for line, piece in zip(own, shared_out(new.value, [each.value for each in own]), strict=True):
        if piece:
            _set(line, piece)
        elif line.value:
            lines.remove(line)


def _variants(lines: list[Line], old: Sequence[str], new: Sequence[str]) -> None:
    added = [each for each in new if each not in old]
    retyped = {was: now for was, now in zip(old, new, strict=False) if now in added}
    for line in reading.variants_in(lines):
        if line.value in new:
            continue
        if line.value in retyped:
            _set(line, retyped[line.value])
        else:
            lines.remove(line)
    there = {each.value for each in reading.variants_in(lines)}
    end = _end(lines)
    lines[end:end] = [fields.line("va", each) for each in new if each not in there]


def _with_senses(lines: list[Line], source: Original, old: Article, new: Article) -> list[Line]:
    starts, stop = reading.sense_starts(lines), len(lines)
    while stop > (starts or [0])[-1] + 1 and lines[stop - 1].marker in _OF_THE_ENTRY:
        stop -= 1
    bounds = zip(source.keys, starts, [*starts[1:], stop], strict=False)
    blocks = {key: lines[start:end] for key, start, end in bounds}
    head, tail = lines[: (starts or [stop])[0]], lines[stop:]
    is_rearranged = [each.key for each in new.senses] != list(source.keys)
    numbers_first = any(
        [each.marker for each in block if each.marker in ("sn", "ps")] == ["sn", "ps"]
        for block in blocks.values()
    )
    pos = ""
    for number, sense in enumerate(new.senses, 1):
        block = blocks.pop(sense.key, [])
        _meanings(block, source, old.sense(sense.key), sense)
        has = [each.marker for each in block]
        if "sn" not in has and (len(new.senses) > 1 if is_rearranged else _runs_on(block, number)):
            block.insert(has[:1] == ["ps"] and not numbers_first, fields.line("sn", str(number)))
        elif "sn" in has and is_rearranged:
            _set(block[has.index("sn")], str(number))
        # A sense with no \ps of its own has that of the one above.
        if own := [each for each in block if each.marker == "ps"]:
            _set(own[0], sense.pos)
        elif sense.pos != pos:
            is_below = numbers_first and bool(block) and block[0].marker == "sn"
            block.insert(is_below, fields.line("ps", sense.pos))
        head += block
        pos = sense.pos
    kept = [each for block in blocks.values() for each in block if each.marker in _OF_THE_ENTRY]
    return head + kept + tail


def _runs_on(block: Sequence[Line], number: int) -> bool:
    """Whether nothing would part it from the sense above."""
    return number > 1 and all(each.marker != "ps" for each in block)


def _meanings(block: list[Line], source: Original, old: Sense, new: Sense) -> None:
    for role, was, now in (
        ("g", old.glosses, new.glosses),
        ("d", old.definitions, new.definitions),
    ):
        for language in sorted(was.keys() | now.keys()):
            if was.get(language) != now.get(language):
                marker = fields.marker_for(role, language, source.renamed)
                own = [each for each in block if meaning_of(each.marker) == meaning_of(marker)]
                above = [
                    at + 1
                    for at, each in enumerate(block)
                    if each.marker in ("ps", "sn")
                    or (meaning_of(each.marker) or "-")[0] in ("g", role)
                ]
                _fill(block, own, fields.line(marker, now.get(language, "")), max(above, default=0))
    had = {each.key: (each, own) for each, own in reading.examples_in(block)}
    for example in new.examples:
        if example.key not in had:
            block += (fields.line(*each) for each in fields.example(example))
            continue
        earlier, own = had.pop(example.key)
        _set(own[0], example.text)
        if example.translation != earlier.translation:
            line = reading.translation_in(own)
            there = [line] if line else [each for each in own if each.marker == "xe"]
            _fill(block, there, fields.line("xe", example.translation), block.index(own[0]) + 1)
    for _, own in had.values():
        at = block.index(own[0])
        reference = [block[at - 1]] if at and block[at - 1].marker == "rf" else []
        block[:] = [each for each in block if each not in (*reference, *own)]
