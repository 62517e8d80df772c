"""What the other columns of a table say of the text in each row."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import PurePosixPath
from statistics import median

from harrisgui.corpus.interlinear.glossed import Sentence
from harrisgui.corpus.readers.files.tables import column_name
from harrisgui.corpus.readers.lines import (
    MEDIA_TYPES,
    language_of_translations,
    milliseconds,
    times_of,
    translations,
)
from harrisgui.corpus.readers.roles import REFERENCE, SPEAKER, TIME
from harrisgui.runtime.patterns import pattern_of

Rows = Sequence[Sequence[str]]
_REFERENCES = (
    pattern_of(r"ref|reference|verse"),
    pattern_of(r"((sent|sentence|utt|utterance|line|example|segment)_?)?(id|no\.?|nr\.?|number)"),
    pattern_of(r"n|#|line"),
)
_SPEAKER = pattern_of(r"(speaker|participant|spkr?|who|sprecher|locuteur|hablante)(_?(id|name))?")
_START, _END = (
    pattern_of(rf"(t|time_?|audio_)?({names})(_?time)?([_(].*)?")
    for names in ("start|begin|onset|min", "end|stop|offset|max")
)
_LONGEST_LINE = 200  # seconds; if most lines seem to last longer, the times are milliseconds
_SAMPLE = 200


def cell(row: Sequence[str], at: int | None) -> str:
    return row[at] if at is not None and at < len(row) else ""


def sentences_in(names: Sequence[str], rows: Rows, read: Mapping[str, bool]) -> Iterator[Sentence]:
    """One for each line of each cell that is read."""
    columns = Columns(names, rows, [at for at, name in enumerate(names) if read[name]])
    for row in rows:
        for at in columns.read:
            lines, said = cell(row, at).split("\n"), columns.sentence(row, at)
            if len(lines) == 1:
                yield said
                continue
            # A translation with as many lines goes line by line, and any other with the first.
            pieces = [(tag, text.split("\n")) for tag, text in columns.translations(row, at)]
            pieces = [(t, own if len(own) == len(lines) else [" ".join(own)]) for t, own in pieces]
            for number, line in enumerate(lines):
                fields = translations((tag, cell(own, number)) for tag, own in pieces)
                yield said._replace(text=line, fields=fields)


def unread_times(names: Sequence[str], body: Sequence[tuple[int, Sequence[str]]]) -> list[str]:
    """A warning, if the columns of times hold anything else."""
    starts, ends = (
        [at for at, name in enumerate(names) if own.fullmatch(column_name(name))]
        for own in (_START, _END)
    )
    unread = [
        (line, text)
        for line, row in (body if starts and ends else ())
        for text in (cell(row, starts[0]), cell(row, ends[0]))
        if text and milliseconds(text) is None
    ]
    told = "times that are not understood are left out: {:,}, such as “{}” on line {:,}"
    return [told.format(len(unread), text[:20], line) for line, text in unread[:1]]


class Columns:
    def __init__(
        self,
        names: Sequence[str],
        rows: Rows,
        read: Sequence[int],
        told: Mapping[int, str] | None = None,
    ) -> None:
        """`told` are the roles that the user has given to some."""
        self.read, told = read, told or {}
        sample = rows[:: len(rows) // _SAMPLE + 1]
        titles = [name.rpartition("!")[2] for name in names]
        values = {
            at: own
            for at in range(len(names))
            if at not in read and (own := [text for row in sample if (text := cell(row, at))])
        }

        def first(fits: Callable[[str], object], kind: str, nth: int = 0) -> int | None:
            given = [at for at in sorted(told) if told[at] == kind][nth:]
            named = (at for at in values if at not in told and fits(column_name(titles[at])))
            return given[0] if given else next(named, None)

        references = (first(each.fullmatch, REFERENCE) for each in _REFERENCES)
        self._reference = next((at for at in references if at is not None), None)
        self._speaker = first(_SPEAKER.fullmatch, SPEAKER)
        self._times = first(_START.fullmatch, TIME), first(_END.fullmatch, TIME, 1)
        self._recording = next((at for at, own in values.items() if all(map(_is_media, own))), None)
        self._speakers = [title.partition("@")[2] for title in titles]  # as ELAN's columns: tx@A
        taken = self._reference, self._speaker, self._recording, *self._times
        kinds = zip(taken, (REFERENCE, SPEAKER, TIME, TIME, TIME), strict=True)
        self.kinds = {at: kind for at, kind in kinds if at is not None}
        self._languages = {
            at: language
            for at, own in values.items()
            if at not in taken
            and not column_name(titles[at]).endswith("_id")
            and (language := language_of_translations(titles[at], own)) is not None
        }
        self._unit = 1
        spans = [times[1] - times[0] for row in sample if (times := self._times_in(row))]
        if spans and median(spans) > 1000 * _LONGEST_LINE:
            self._unit = 1 if any(":" in cell(row, self._times[1]) for row in sample) else 1000

    def _times_in(self, row: Sequence[str]) -> tuple[int, int] | None:
        start, end = (milliseconds(cell(row, at)) for at in self._times)
        return times_of(start and start // self._unit, end and end // self._unit)

    def translations(self, row: Sequence[str], of: int) -> list[tuple[str, str]]:
        speaker = self._speakers[of]
        return [
            (language, cell(row, at))
            for at, language in self._languages.items()
            if not speaker or self._speakers[at] in ("", speaker)
        ]

    def sentence(self, row: Sequence[str], at: int) -> Sentence:
        return Sentence(
            cell(row, at),
            speaker=" ".join(cell(row, self._speaker).split()) or self._speakers[at],
            times=self._times_in(row),
            fields=translations(self.translations(row, at)),
            reference=" ".join(cell(row, self._reference).split()),
            recording=cell(row, self._recording),
        )


def _is_media(name: str) -> bool:
    return PurePosixPath(name).suffix.lower() in MEDIA_TYPES and "\n" not in name
