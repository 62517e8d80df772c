"""A text of made-up words whose every occurrence is known, under random edits."""

from itertools import count, pairwise
from typing import NamedTuple

_SYLLABLES = [consonant + vowel for consonant in "ptkmnsl" for vowel in "aiu"]


class Occurrence(NamedTuple):
    form: str
    serial: int


class RandomText:
    """Its words recur as a language's do: the commonest is a sixth of the text."""

    def __init__(self, chance, lines=40):
        self._chance, self._serials = chance, count()
        forms = ("".join(chance.choices(_SYLLABLES, k=chance.randint(1, 4))) for _ in range(400))
        self._forms = list(dict.fromkeys(forms))
        self._weights = [1 / rank for rank in range(1, len(self._forms) + 1)]
        self.words = [self._line() for _ in range(lines)]

    @property
    def lines(self):
        return [" ".join(word.form for word in line) for line in self.words]

    def extents(self):
        found, start = {}, 0
        for word in (word for line in self.words for word in line):
            found[word] = start, start + len(word.form)
            start += len(word.form) + 1
        return found

    def doubled(self):
        """The words beside one just like them, which no comparison can tell apart."""
        pairs = pairwise(word for line in self.words for word in line)
        return {word for pair in pairs if pair[0].form == pair[1].form for word in pair}

    def edit(self, times):
        """No word is put in that has just been taken out: nobody could tell that from a move."""
        self._lost = set()
        edits = [self._retype, self._insert, self._delete, self._split, self._join, self._move]
        for edit in self._chance.choices([*edits, self._add_line, self._drop_line], k=times):
            edit(self._chance.randrange(len(self.words) - 1))

    def _word(self):
        return Occurrence(self._chance.choices(self._forms, self._weights)[0], next(self._serials))

    def _line(self):
        return [self._word() for _ in range(self._chance.randint(2, 11))]

    def _place(self, line):
        return self._chance.randrange(len(self.words[line]))

    def _retype(self, line):
        at = self._place(line)
        self._lost.add(self.words[line][at].form)
        self.words[line][at] = Occurrence(self.words[line][at].form + "x", next(self._serials))

    def _insert(self, line):
        if (word := self._word()).form not in self._lost:
            self.words[line].insert(self._place(line), word)

    def _delete(self, line):
        if len(self.words[line]) > 1:
            self._lost.add(self.words[line].pop(self._place(line)).form)

    def _split(self, line):
        if at := self._place(line):
            self.words[line : line + 1] = self.words[line][:at], self.words[line][at:]

    def _join(self, line):
        self.words[line : line + 2] = [self.words[line] + self.words[line + 1]]

    def _move(self, line):
        self.words.insert(self._chance.randrange(len(self.words)), self.words.pop(line))

    def _add_line(self, line):
        self.words.insert(line, self._line())

    def _drop_line(self, line):
        del self.words[line]
