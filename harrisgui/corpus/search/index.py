"""Finds phrases and examples among the tokens, by indexes that are built when first needed."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from harrisgui.corpus.search.concordance import NOWHERE, Occurrences, find_occurrences, joined
from harrisgui.corpus.search.examples import Examples
from harrisgui.corpus.search.phrases import Phrases
from harrisgui.corpus.tokens import Tokens
from harrisgui.runtime.arrays import Ints


class TokenIndex:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self._phrases: Phrases | None = None

    @property
    def has_phrases(self) -> bool:
        """Whether a phrase is found at once."""
        return self._phrases is not None

    def phrases(self) -> Phrases:
        self._phrases = self._phrases or Phrases(self.tokens)
        return self._phrases

    @cached_property
    def examples(self) -> Examples:
        return Examples(self.tokens)

    def find(self, form: str) -> Occurrences:
        """A form that is a token is found only as that token."""
        if self.tokens.type_of(form) is not None:
            return find_occurrences(self.tokens, form)
        return self.phrases().find(form)

    def find_any(self, forms: Iterable[str]) -> Occurrences:
        """In the order of the text, each place once."""
        found = joined([NOWHERE, *map(self.find, forms)])
        firsts: Ints = np.unique(found.starts, return_index=True)[1]
        return found[firsts]
