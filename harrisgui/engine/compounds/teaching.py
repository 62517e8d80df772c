"""How the user's splits teach the default splitter."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from harrisgui.engine.compounds.candidates import Candidates
from harrisgui.engine.compounds.lessons import Lessons, split_columns, whole_columns
from harrisgui.engine.compounds.ranker import Splitter, is_hyphenated
from harrisgui.engine.compounds.rules import Operation, key_of
from harrisgui.engine.compounds.splits import Piece, Split
from harrisgui.engine.learning.asking import doubt_of, most_instructive
from harrisgui.engine.learning.correction import choice_loss, fit_jointly
from harrisgui.engine.learning.features import take
from harrisgui.engine.strings import Strings
from harrisgui.runtime.arrays import Flags, Floats, Ints

_LONGEST_CHANGE = 6  # letters stripped or added; more is a slip of the keys, or another word
_MOST_FITTED = 5000  # an imported lexicon may bring far more splits than the fit gains from
_LEAST_SHARE = 0.01  # of a reading whose features are worth asking about
_SURENESS = 0.9  # at most: the right lemma may be one that no reading has yet
_ASKED_ABOUT = ("modifier", "head", "operation after")
_BATCH = 100  # questions that are chosen not to repeat each other


def taught(splitter: Splitter, decided: Iterable[Split]) -> Splitter:
    """A word that was left whole is a split of one piece."""
    splits = sorted(decided, key=lambda split: split.pieces)
    parts = [lemma for each in splits if not each.is_whole for lemma in each.lemmas]
    splits = [each for each in splits if not is_hyphenated(each.word)]
    if splits:
        # A word's own parts are not yet known while it is learnt from, or it would seem easy.
        lessons = _lessons(splitter, splits[:: math.ceil(len(splits) / _MOST_FITTED)])
        splitter = replace(splitter, lessons=lessons)
    return replace(splitter, tables=splitter.tables.with_lemmas(parts)) if parts else splitter


def instructive_words(splitter: Splitter, words: Sequence[str], decided: Sequence[str]) -> Ints:
    """Places in `words`, those first whose doubtful parts and joints recur most."""
    found = splitter.candidates([*words, *decided])
    scores = zip(splitter.prior_scores(found), splitter.lessons.scores(found), strict=True)
    odds, whole_odds = (np.exp(np.clip(prior + learnt, -60, 60)) for prior, learnt in scores)
    shares = odds / (np.bincount(found.words, odds, len(whole_odds)) + whole_odds)[found.words]
    rows, columns = np.flatnonzero(shares > _LEAST_SHARE), split_columns(found)
    reviewed = np.arange(len(whole_odds)) >= len(words)
    return most_instructive(
        take({name: columns[name] for name in _ASKED_ABOUT}, rows),
        doubt_of(_SURENESS * shares[rows]),
        found.words[rows],
        np.ones(len(reviewed)),
        reviewed,
        _BATCH,
    )[0]


def _lessons(splitter: Splitter, decided: Sequence[Split]) -> Lessons:
    compounds = [each.pieces for each in decided if not each.is_whole]
    shown = {operation_of(piece) for *modifiers, _ in compounds for piece in modifiers}
    heads = {key_of(pieces[-1].surface): pieces[-1].lemma for pieces in compounds}
    lessons = Lessons(tuple(sorted(filter(None, shown))), heads)
    found = replace(splitter, lessons=lessons).candidates([each.word for each in decided])
    right = np.append(_right_rows(found, decided), [each.is_whole for each in decided])
    words = np.append(found.words, np.arange(len(decided)))
    # A split that the candidates cannot give teaches nothing: any answer will do.
    right |= (np.bincount(words, right) == 0)[words]
    loss = choice_loss(np.concatenate(splitter.prior_scores(found)), words, right)

    def joint(corrections: Sequence[Floats]) -> tuple[float, Sequence[Floats]]:
        value, slope = loss(np.concatenate(corrections))
        return value, np.split(slope, [len(found.words)])

    of_splits, of_wholes = fit_jointly([split_columns(found), whole_columns(found)], joint)
    return replace(lessons, of_splits=of_splits, of_wholes=of_wholes)


def operation_of(piece: Piece) -> Operation | None:
    """The shortest that leads from its surface to its lemma."""
    surface, lemma = key_of(piece.surface), key_of(piece.lemma)
    for size in range(min(len(surface), _LONGEST_CHANGE) + 1):
        strip = surface[len(surface) - size :]
        for umlaut in (False, True):
            operation = Operation(strip, lemma[len(surface) - size :], umlaut)
            if len(operation.add) <= _LONGEST_CHANGE and operation.apply(surface) == lemma:
                return operation
    return None


def _right_rows(found: Candidates, decided: Sequence[Split]) -> Flags:
    """Those with the user's cut and modifier; or with the cut, if none has that modifier."""
    cuts = [
        (number << 32) + offset
        for number, split in enumerate(decided)
        for offset in np.cumsum([len(piece.surface) for piece in split.pieces[:-1]]).tolist()
    ]
    at_cut = np.isin((found.words.astype(np.int64) << 32) + found.offsets, cuts)
    lemmas = Strings([key_of(split.pieces[0].lemma) for split in decided]).hashes
    exact = at_cut & (found.lemmas == lemmas[found.words])
    return np.where(np.bincount(found.words, exact)[found.words] > 0, exact, at_cut)
