"""Tells what the tiers under a transcription hold.

Morphs spell their words, glosses pair with morphs, and a translation is prose that does neither.
A name decides only where the content leaves a doubt.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean

import regex

from harrisgui.corpus.interlinear.glossed import MARKS
from harrisgui.corpus.readers.glossed.spelling import ALIKE, is_zero, letters, likeness, unsegmented
from harrisgui.corpus.readers.glossed.tiers import is_unspaced
from harrisgui.corpus.readers.roles import (
    APPROVED,
    GLOSS,
    GUESS,
    LEXEME,
    MORPHS,
    NOTE,
    NOTHING,
    POS,
    REFERENCE,
    SPEAKER,
    STATUS,
    TIME,
    TRANSLATION,
    TYPE,
    WORD_GLOSS,
    WORD_POS,
    WORDS,
    Role,
    item_role,
    named_role,
)
from harrisgui.corpus.readers.transcription import translation_language
from harrisgui.runtime.patterns import pattern_of

_LINES, _CHARACTERS = 40, 1_000  # that speak for a tier, and how much of each
_PIECE = pattern_of(r"[^\s=-]*(?:[\p{L}\p{N}∅]|\*\*\*|\?\?)[^\s=-]*")
_CUT = pattern_of(r"\w[-=]|[-=]\w|^[-=]$")
_LABEL = pattern_of(
    r"\p{Ll}[-.=:]\p{Lu}{2}|\p{Lu}{2}[-.=:]\S|^[-=]?\p{Lu}{2,}\d?[-=]?$|[123](?i:sg|pl|du)"
)
_MEANING = pattern_of(
    r"^\W*(?:(?:\p{Lu}\p{Ll})?\p{Ll}[\p{Ll}\p{M}]+|\p{Lo}+)"
    r"(?:$|[^\p{L}+=]\P{Ll}*$|[._ ]\p{Ll}+\W*$)"
)
_TAGS = pattern_of(r"\w[+|]\w|^\W*[\p{Lu}\d][\p{Lu}\d.:_]*\W*$")
_PART_OF_SPEECH = pattern_of(
    r"(?i)^\W*(?:n|v|vb|v[it]r?|n\.?prop|propn|pn|noun|verb|adj\w*|adv\w*|a|pron?|pronoun|prep|adp|post?p"
    r"|p|part|prt|ptcl?|[cs]?conj|conn|cnj|det|dem|art|num|quant|aux|cop|intj|interj|q|sfx|suff?"
    r"|suffix|pfx|pref|prefix|affix|aff|clit|clitic|infl|case|tam|punct|сущ|гл|прил)(?:$|[:.>( ])"
)
_MORPH_TYPE = pattern_of(r"^(?:bound )?(?:stem|root|\w+fix|\w*clitic|particle|phrase)$")
_SENTENCE = pattern_of(r"^\W*\p{Lu}(?!\p{Lu}).*[.!?…]\W*$|[。！？]$")
_NUMBER = pattern_of(r"^[\d.:,]+$")
_WORD = pattern_of(r"[\p{L}\p{M}]{2}|\p{Lo}")
_TWO_WORDS = pattern_of(r"[^\s=-]\s+[^\s=-]")
_LATIN = pattern_of(r"\p{Latin}")


@dataclass(eq=False)
class Held:
    """What a tier holds for each line of one transcription."""

    name: str
    values: Mapping[int, Sequence[str]]  # by the number of the line; none of them empty
    # The tiers that divide a line on the way down to this one, which may be the last of them.
    levels: tuple[str, ...] = ()
    speaker: str = ""
    language: str = ""  # if the file declares one
    is_above: bool = False  # the transcription depends on it
    family: str = ""  # tiers of one family annotate the same lines, side by side

    @cached_property
    def plain_name(self) -> str:
        own = rf"(?<![^\W_]){regex.escape(self.speaker)}(?![^\W_])"
        name = self.name.partition("@")[0]
        return regex.sub(own, "", name) if self.speaker and not item_role(name) else name

    @cached_property
    def named(self) -> Role:
        return named_role(self.plain_name)

    @cached_property
    def sample(self) -> dict[int, str]:
        return {at: self.line(at) for at in list(self.values)[:: len(self.values) // _LINES + 1]}

    def line(self, at: int) -> str:
        return " ".join(self.values.get(at, ()))[:_CHARACTERS]

    @cached_property
    def items(self) -> list[str]:
        """Its annotations, or the words of those that hold a whole line."""
        if self.levels:
            found = [each for at in self.sample for each in self.values[at]]
        else:
            found = [each for line in self.sample.values() for each in line.split()]
        return [each for each in found if letters(each) and not is_zero(each)]

    @cached_property
    def pieces(self) -> list[str]:
        return [own for each in self.items for own in _PIECE.findall(each)]

    def share(self, pattern: regex.Pattern[str], of: Iterable[str] | None = None) -> float:
        return _share(pattern.search, self.items if of is None else of)

    def compared(self, other: "Held", measure: Callable[[str, str], float]) -> float:
        shared = [(line, other.line(at)) for at, line in self.sample.items() if at in other.values]
        return fmean(measure(*each) for each in shared) if shared else 0

    def pairs(self, other: "Held") -> float:
        """The share of its lines that have a piece for each of the other's."""
        if self.levels and self.levels[-1:] == other.levels[-1:]:
            return 1
        by_pieces = self.compared(other, lambda a, b: _count(a) == _count(b))
        if not (self.levels and other.levels):
            return by_pieces
        sizes = (len(self.values[at]) == len(other.values.get(at, ())) for at in self.sample)
        return max(by_pieces, _share(bool, sizes))

    def outnumbers(self, text: "Held") -> float:
        """Its pieces for each word of the text."""
        words = sum(len(list(filter(letters, text.line(at).split()))) for at in self.sample)
        return len(self.pieces) / max(words, 1)

    @cached_property
    def is_prose(self) -> bool:
        return self.share(_SENTENCE, self.sample.values()) >= 0.5 and not self.has_labels

    @cached_property
    def has_labels(self) -> bool:
        return self.share(_LABEL) >= 0.15

    @cached_property
    def is_cut(self) -> bool:
        """Into morphs, by more hyphens than a spelling has."""
        return self.share(_CUT) >= 0.25

    @cached_property
    def is_latin(self) -> bool:
        return bool(_LATIN.search("".join(self.items[:5])))

    def unsegmented(self) -> "Held":
        """The text that these morphs spell."""
        return replace(
            self, name="", values={at: [unsegmented(e)] for at, e in self.values.items()}
        )

    @cached_property
    def holds_words(self) -> bool:
        """One in each annotation, and no affixes."""
        return _share(lambda each: " " in each or each != each.strip("-"), self.items) <= 0.1


def _count(line: str) -> int:
    return len(_PIECE.findall(line))


def _share(test: Callable[..., object], values: Iterable[object]) -> float:
    found = [bool(test(each)) for each in values]
    return sum(found) / max(len(found), 1)


def judged(text: Held, tiers: Sequence[Held], told: Mapping[str, Role]) -> dict[str, str]:
    """The role of each. Those that are `told` are taken as they are, and bear on the others."""
    return _Judge(text, tiers, told).roles()


class _Judge:
    def __init__(self, text: Held, tiers: Sequence[Held], told: Mapping[str, Role]) -> None:
        self.text, self.tiers = text, tiers
        self.found = {each: told[each.name].kind for each in tiers if each.name in told}
        self.spells = {each: each.compared(text, likeness) for each in tiers}

    def roles(self) -> dict[str, str]:
        self._give(self._evident)
        self.morphs = self._one(MORPHS, self._as_morphs)
        self.words = self._one(WORDS, self._as_words)
        self.base = self.morphs or self.words or self.text
        self._give(self._named_item)
        for each in self._open():
            self._give(self._unnamed_item, [each])
        self._give(self._named_translation)
        self._give(self._unnamed_translation)
        self._tell_words_from_morphs()
        return {each.name: self.found.get(each, NOTE) for each in self.tiers}

    def _open(self) -> list[Held]:
        return [each for each in self.tiers if each not in self.found and each.values]

    def _with(self, *roles: str) -> list[Held]:
        return [each for each, role in self.found.items() if role in roles]

    def _give(self, role_of: Callable[[Held], str], tiers: Sequence[Held] = ()) -> None:
        self.found |= {each: role for each in tiers or self._open() if (role := role_of(each))}

    def _one(self, role: str, merit: Callable[[Held], tuple[float, ...]]) -> Held | None:
        if not self._with(role):
            merits = {each: own for each in self._open() if (own := merit(each))}
            self.found |= {max(merits, key=merits.__getitem__): role} if merits else {}
        return next(iter(self._with(role)), None)

    def _evident(self, tier: Held) -> str:
        named, lines = tier.named.kind, list(tier.sample.values())
        if tier.items and set(tier.items) <= {APPROVED, GUESS, NOTHING}:
            return STATUS
        if named == TYPE and (item_role(tier.name) or tier.share(_MORPH_TYPE) > 0.5):
            return TYPE
        if tier.levels:
            is_type = named in ("", MORPHS) and tier.share(_MORPH_TYPE) > 0.8
            return TYPE if is_type else NOTE * (named == NOTE)
        if named == TIME and tier.share(_NUMBER, lines) > 0.8:
            return TIME
        are_names = _share(lambda each: " " not in each and not each.isalpha(), lines) > 0.8
        if named == REFERENCE or (tier.is_above and are_names):
            return REFERENCE
        return named * (named in (SPEAKER, NOTE))

    def _has_glosses(self, tier: Held) -> bool:
        others = (each for each in self.tiers if each is not tier and not self._spells(each))
        likely = (e for e in others if e.named.kind == GLOSS or e.share(_MEANING, e.pieces) > 0.1)
        return any(
            each.pairs(tier) >= 0.5 and not each.is_prose and self.found.get(each, GLOSS) == GLOSS
            for each in likely
        )

    def _spells(self, tier: Held) -> bool:
        """Related languages spell much alike, so a tier that is named for another must do more."""
        is_other = tier.named.kind in (GLOSS, WORD_GLOSS, TRANSLATION, POS)
        return self.spells[tier] >= (0.85 if is_other else ALIKE)

    def _as_morphs(self, tier: Held) -> tuple[float, ...]:
        named, is_glossed = tier.named.kind, self._has_glosses(tier)
        if tier.levels and named != MORPHS and tier.share(_TWO_WORDS) > 0.5:
            return ()  # clauses, say
        more = tier.compared(self.text, lambda own, text: _count(own) - _count(text))
        has_marks = tier.share(_CUT) > 0 and more > 0
        is_cut = has_marks or tier.outnumbers(self.text) > 1.05
        under_words = len(tier.levels) > 1 and is_glossed and not named
        if self._spells(tier):
            is_unmarked = is_cut and is_glossed and named != WORDS
            may_be = named == MORPHS or (has_marks and not tier.is_prose) or is_unmarked
            may_be = (may_be and (named != LEXEME or is_cut)) or under_words
        else:  # in another script, perhaps, or far from the surface
            scripts = {tier.is_latin, self.text.is_latin}
            is_near = len(scripts) > 1 or self.spells[tier] > 0.3 or is_glossed
            may_be = (named == MORPHS and is_near) or (under_words and len(scripts) > 1)
            may_be = may_be and tier.share(_TAGS) < 0.5 and not tier.has_labels
        if not may_be:
            return ()
        is_named = (named == MORPHS) - (named not in ("", MORPHS))
        divides = tier.name in tier.levels
        depth = min(len(tier.levels), 2)
        return self._spells(tier), is_glossed, is_named, is_cut, depth, divides, self.spells[tier]

    def _as_words(self, tier: Held) -> tuple[float, ...]:
        is_named, morphs = tier.named.kind == WORDS, self.morphs
        if self.text.levels:  # which are the words themselves
            return ()
        if not tier.levels:
            return (0,) * (is_named and self._spells(tier))
        if not tier.holds_words or not (is_named or self._spells(tier) or morphs):
            return ()
        if not morphs:
            return is_named, -len(tier.levels), self.spells[tier]
        if tier.name not in morphs.levels:
            return (0,) * is_named
        # Bare morphs, with another spelling of them underneath, are more than the words.
        words = sum(len(self.text.line(at).split()) for at in tier.sample)
        are_too_many = len(tier.items) > 1.3 * words and not is_unspaced("".join(tier.items))
        if tier.levels == morphs.levels and are_too_many and not is_named:
            return ()
        return 1, -len(tier.levels)

    def _named_item(self, tier: Held) -> str:
        named, pairs = tier.named.kind, tier.pairs(self.base)
        if named == LEXEME:
            return LEXEME
        if named in (POS, WORD_POS):
            return named
        if named not in (GLOSS, WORD_GLOSS, TRANSLATION) or self._spells(tier):
            return ""
        if not tier.levels and named == TRANSLATION:
            return GLOSS * (pairs >= 0.6 and tier.has_labels)
        if not tier.levels and not tier.has_labels:
            is_free = self.base.levels or translation_language(list(tier.sample.values()))
            is_padded = any(
                "  " in e.strip() for own in (tier, self.text) for e in own.sample.values()
            )
            if tier.is_prose or (pairs < 0.5 and is_free and not is_padded):
                return TRANSLATION
        if len(tier.pieces) > 3 and tier.share(_PART_OF_SPEECH, tier.pieces) > 0.85:
            return POS
        if (
            tier.levels
            and not set(tier.levels) & set(self.base.levels)
            and pairs < 0.5
            and not tier.holds_words
        ):
            return TRANSLATION  # in several pieces
        return WORD_GLOSS if named == WORD_GLOSS else GLOSS

    def _unnamed_item(self, tier: Held) -> str:
        pairs = max(tier.pairs(each) for each in (self.base, self.words or self.base))
        is_under = bool(tier.levels and set(self.base.levels) & set(tier.levels))
        if tier.named.kind not in ("", MORPHS, WORDS, TYPE, STATUS) or self._spells(tier):
            return ""
        if tier.is_prose or not (is_under or pairs >= (0.3 if tier.has_labels else 0.7)):
            return ""
        if tier.share(_PART_OF_SPEECH, tier.pieces) > 0.6:
            return POS
        if not (is_under or tier.has_labels or self.morphs):
            return ""  # a translation may have as many words as its text
        # There are about as many meanings as morphs, and far fewer tags.
        own = {letters(piece) for at in tier.sample for piece in _PIECE.findall(self.base.line(at))}
        variety = len(set(tier.pieces)) / max(len(own), 1)
        meanings = tier.share(_MEANING, tier.pieces)
        if not self._with(GLOSS):
            return GLOSS * (variety >= 0.4 and meanings >= 0.15)
        return GLOSS * (variety >= 0.7 and meanings >= 0.3 and (is_under or tier.has_labels))

    def _named_translation(self, tier: Held) -> str:
        is_named = tier.named.kind == TRANSLATION and not tier.levels
        return TRANSLATION * (is_named and (self.spells[tier] < 0.95 or bool(item_role(tier.name))))

    def _unnamed_translation(self, tier: Held) -> str:
        """It is there for most lines, says something new in each, and is about as long."""
        lines = list(tier.sample.values())
        if tier.levels or self._spells(tier) or tier.has_labels or tier.share(_WORD) < 0.6:
            return ""
        length = sum(map(len, lines)) / max(sum(len(self.text.line(at)) for at in tier.sample), 1)
        is_varied = len(set(lines)) > 0.7 * len(set(map(self.text.line, tier.sample)))
        is_full = (is_varied or tier.is_prose) and 2 * len(tier.values) >= len(self.text.values)
        if not (is_full and 0.2 < length < 5) or tier.named.kind not in ("", MORPHS, WORDS, POS):
            return ""
        language = tier.language or translation_language(lines)
        is_in_step = tier.compared(self.text, lambda a, b: len(a.split()) == len(b.split())) > 0.9
        if is_in_step and not language and len(tier.items) > 4:
            return ""  # the text in another script
        known = {
            each.language or each.named.language or translation_language(list(each.sample.values()))
            for each in self._with(TRANSLATION)
        }
        is_new = language not in known if language else tier.is_prose and "" not in known
        return TRANSLATION * (is_new or (not known and any(" " in each for each in lines)))

    def _tell_words_from_morphs(self) -> None:
        """A tier beside the morphs, with one value for each word, is about the whole word."""
        morphs = self.morphs
        for tier in self._with(GLOSS, POS):
            if morphs and tier.levels and tier.levels == morphs.levels[: len(tier.levels)]:
                is_cut = _share(lambda each: set(each) & set(MARKS), tier.items) > 0
                if tier.levels != morphs.levels and not (is_cut and tier.pairs(morphs) >= 0.6):
                    self.found[tier] = WORD_GLOSS if self.found[tier] == GLOSS else WORD_POS
