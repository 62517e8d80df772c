"""Spellings that the user has said are one word, and the spelling that each word goes under."""

from collections.abc import Mapping

from harrisgui.corpus.writing.orthography import Orthography

Preferred = Mapping[str, str]
"""By what `Orthography.folded` gives for a variant, the spelling that it counts as. That has a
capital only if it keeps it wherever it stands."""


def preferred_spelling(form: str, preferred: Preferred, orthography: Orthography) -> str:
    """With the form's capitals. A form that is no variant is its own."""
    if not preferred or (spelling := preferred.get(orthography.folded(form))) is None:
        return form
    if form.isupper() and len(form) > 1:
        return (spelling.replace("i", "İ") if orthography.dotless_i else spelling).upper()
    return orthography.capitalised(spelling) if _has_capital(form) else spelling


class VariantGroups:
    """Joins spellings one answer after another, so no chain or circle leaves a word unnamed."""

    def __init__(self, orthography: Orthography) -> None:
        self._orthography = orthography
        self._members: dict[str, list[str]] = {}  # by key, all the keys of its word
        self._names: dict[str, str] = {}  # by the first of those

    def join(self, variant: str, preferred: str) -> None:
        """The variant's word goes under the name of the other's. Within one word, that changes
        the name only if the variant was it."""
        orthography, key = self._orthography, self._orthography.folded
        if _has_capital(variant):  # then the capital may be that of a sentence
            preferred = orthography.small(preferred)
        own, others = (self._members.setdefault(e, [e]) for e in map(key, (variant, preferred)))
        if own is not others:
            self._names.pop(own[0], None)
            self._names.setdefault(others[0], preferred)
            others += own
            self._members |= dict.fromkeys(own, others)
        elif own[0] in self._names and key(self._names[own[0]]) == key(variant):
            self._names[own[0]] = preferred

    def name(self, form: str) -> str:
        """As `preferred_spelling`."""
        key = self._orthography.folded
        name = self._names.get(self._members.get(key(form), [""])[0], form)
        is_own = key(name) == key(form)
        return form if is_own else preferred_spelling(form, {key(form): name}, self._orthography)

    def preferred(self) -> Preferred:
        key = self._orthography.folded
        return {
            member: name
            for first, name in self._names.items()
            for member in self._members[first]
            if member != key(name)
        }


def _has_capital(form: str) -> bool:
    return form[:1] != form[:1].lower()
