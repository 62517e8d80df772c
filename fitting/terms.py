"""Fits the ranking of terms, with general language to compare with and without."""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np
from sklearn.linear_model import LogisticRegression

from fitting.common import ship
from fitting.data import lines_of
from harrisgui.corpus.dictionaries import general_frequencies
from harrisgui.corpus.text import Corpus, Document
from harrisgui.engine.terms.keyness import Reference, general_shares
from harrisgui.engine.terms.phrases import running_words
from harrisgui.engine.terms.ranking import Candidates, candidates_of
from harrisgui.engine.weights import Weights
from harrisgui.project.analyses.function_words.analysis import LABELLING
from harrisgui.project.analyses.headwords.analysis import HEADWORDS
from harrisgui.project.analyses.terms.analysis import written_forms
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.arrays import Flags

LANGUAGES = ("en", "fr", "nl")
_STRENGTH = 100.0


def plain(term: str) -> str:
    return term.lower().replace("’", "'")


def text_of(language: str) -> str:
    return "\n".join(lines_of("terms", f"{language}-wind.txt"))


@cache
def gold_terms(language: str) -> frozenset[str]:
    return frozenset(map(plain, lines_of("terms", f"{language}-wind-terms.txt")))


@cache
def sample(language: str, compared: bool) -> tuple[Candidates, Flags]:
    """The candidates as the command finds them, and which are gold terms."""
    text = text_of(language)
    settings = detect_settings(text).changed(language=language if compared else "")
    inputs = Inputs(Corpus([Document("text", text)]), settings)
    headwords = inputs.result(HEADWORDS)
    words, reference = headwords.words, Reference(general_frequencies(language))
    general = general_shares(words, reference) if compared else None
    running = running_words(words, inputs.result(LABELLING), general)
    found = candidates_of(running, headwords.grouping.groups, general)
    return found, np.array([plain(form) in gold_terms(language) for form in written_forms(found)])


def fit(languages: Sequence[str]) -> Mapping[str, Weights]:
    """Words and phrases each have weights of their own, drawn towards each other's."""
    fitted = {}
    for compared in (True, False):
        samples = [sample(language, compared) for language in languages]
        rows = np.vstack([np.column_stack(list(each.features.values())) for each, _ in samples])
        side = np.concatenate([each.phrases.lengths > 1 for each, _ in samples])[:, None] - 0.5
        mean, spread = rows.mean(axis=0), rows.std(axis=0) + 1e-9
        rows = (rows - mean) / spread
        model = LogisticRegression(C=1 / _STRENGTH, max_iter=500).fit(
            np.hstack([rows, rows * side, side * 10]), np.concatenate([gold for _, gold in samples])
        )
        shared, differing = model.coef_[0, :-1].reshape(2, -1)
        for name, sign in zip(samples[0][0].weight_names, (-0.5, 0.5), strict=True):
            weights = (shared + sign * differing) / spread
            intercept = model.intercept_[0] + sign * 10 * model.coef_[0, -1] - weights @ mean
            named = zip([*samples[0][0].features, "intercept"], [*weights, intercept], strict=True)
            fitted[name] = {feature: round(float(weight), 3) for feature, weight in named}
    return fitted


if __name__ == "__main__":
    ship("terms", "ACTER's English, French and Dutch texts on wind energy", fit(LANGUAGES))
