"""Which of a file's tiers, markers or columns hold what was said.

Content rules out numbers, labels and glosses. Among the rest, a tier's name, its place and its
language decide. Further speakers are those who talk at other times.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import regex

from harrisgui.corpus.readers.content import picked
from harrisgui.corpus.readers.roles import TEXT, Role
from harrisgui.runtime.patterns import pattern_of

_SAMPLE, _SAMPLE_CHARACTERS = 200, 500  # values that speak for a tier, and how much of each
_TEXT_NAME = pattern_of(
    r"tx|txt|te[xk]st?[eo]?s?|text[eo]?s?|trs|trans[ck]ri\w*|utt(erances?)?|orth?o?(gra\w+)?"
    r"|sentences?|phrases?|frase|satz|speech|baseline|vernacular|original|content|body|paragraph|tweet"
    r"|текст|предложение|文本|句子|正文|内容|原文|本文"
)
_OTHER_NAME = pattern_of(
    r"ft\w?|free|transl(?!it)\w*|trad\w*|übersetzung|перевод|翻译|译文|lit|gls|gl?[enr]|gl|glos\w*"
    r"|mb|mph|morph?\w*|lemmas?|pos|ps|tags?|notes?|notas?|nt|comm?ent\w*|com|cmt|remarks?|ref"
    r"|id|segnum|title|url|date|author|phones?|phonemes?|segments?|syll\w*|tones?|gestures?|gaze"
    r"|noises?|events?|actions?|activity|situation|part|status"
)
_WORDS_NAME = pattern_of(r"(head)?words?|forms?|tokens?")
# As one-letter names they are Toolbox's markers; inside a name they are a speaker's initial.
_LETTER_NAMES = {"t": 1, "m": -1, "g": -1, "p": -1, "l": -1, "f": -1}
_LANGUAGE_NAME = pattern_of(
    r"en|eng|english|fr|french|français|spanish|español|portuguese|português|russian|indonesian"
)
_SPEAKER_CODE = pattern_of(r"(?<![^\W_])(?:\p{Lu}|(?i:s|spk?|speaker) ?\d+)(?![^\W_])")
_NAME_PART = pattern_of(r"\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+(?!\p{Ll})")
_WORD = pattern_of(r"[\p{L}\p{M}]+")
_NUMBERED = pattern_of(r"\d+")
_GLOSS = pattern_of(r"[-.=:][A-Z]{2}|[A-Z]{2}[-.=:]\S|[123](?i:sg|pl|du)|[ᴀ-ᴢ]{2}")
_MORPH_BREAK = pattern_of(r"\w[-=]|[-=]\w|^[-=]$")
# The commonest words of the languages that translations and notes are mostly written in.
# Those after the bar are words of many languages, and count only beside the first of the row.
_TRANSLATION_WORDS = {
    tag: [each.split() for each in words.split("|")]
    for tag, words in {
        "en": "the and of is was that this it he she they you with are were his her for not yes"
        " yeah|a an i in on at to we",
        "es": "el los las del que y es está una por con para pero se su de|la un en a no",
        "fr": "le les des du et est une il elle ils que qui dans pas de au|la un en à",
        "pt": "os do da que não uma um ele ela com para em foi de|a o e",
        "de": "der die das und ist nicht ein eine er sie ich mit den zu|in es",
        "ru": "и в не на что он она они это с был его как|",
        "id": "yang dan itu ini dia tidak dengan saya mereka ke dari|di",
    }.items()
}
_TRANSLATION_SHARE = 0.15  # of a tier's words; running text in those languages has about 0.25
_LEAST_WORDS = 6  # to tell that a tier is in none of them
_MOST = 0.8


@dataclass(frozen=True)
class Tier:
    name: str
    values: Sequence[str]  # none of them empty
    spans: Sequence[tuple[float, float]] = ()  # of the values, if they have times
    speaker: str = ""
    kind: str = ""  # ELAN's linguistic type
    parent: str | None = None
    labels_only: bool = False  # by the file's own word: a controlled vocabulary, or points in time


class _Candidate:
    def __init__(self, tier: Tier) -> None:
        self.tier = tier
        step = len(tier.values) // _SAMPLE + 1
        self.sample = [each[:_SAMPLE_CHARACTERS] for each in tier.values[::step]]
        self.spans = tier.spans[::step]
        self.tokens = [token for each in self.sample for token in each.split()]
        self.words = _WORD.findall(" ".join(self.sample).lower())
        self.size = sum(map(len, tier.values))
        role, _, speaker = tier.name.rpartition("!")[2].partition("@")
        self.speaker = speaker or tier.speaker
        own = rf"(?<![^\W_]){regex.escape(tier.speaker)}(?![^\W_])"
        self.role = regex.sub(own, "", role) if tier.speaker and not speaker else role
        self.named = name_says(self.role)
        if self.named > 0 and not self.speaker and (code := _SPEAKER_CODE.search(role)):
            self.speaker, self.role = code[0], role[: code.start()] + role[code.end() :]

    def share(self, pattern: regex.Pattern[str]) -> float:
        return sum(bool(pattern.search(each)) for each in self.tokens) / max(len(self.tokens), 1)

    @cached_property
    def is_text(self) -> bool:
        if self.tier.labels_only:
            return False
        if self.named == 1:  # it may well repeat itself, or mark something by capitals
            return _has_words(self.sample)
        return is_text(self.sample) and self.share(_GLOSS) < 0.2

    @cached_property
    def language(self) -> frozenset[str]:
        """The commonest words of its language, if that is one of translations."""
        tag = next(iter(_usual_languages(self.words)), "")
        return frozenset(_TRANSLATION_WORDS[tag][0] if tag else ())


def _usual_languages(words: Sequence[str]) -> dict[str, int]:
    """Those that it may be in, with the number of its words that are among their commonest."""
    least_kinds = min(1 + len(words) // 15, 5)  # any language shares one or two by chance
    counts, languages = Counter(words), {}
    for tag, (common, shared) in _TRANSLATION_WORDS.items():
        found = sum(counts[word] for word in common + shared * (common[0] in counts))
        if found > _TRANSLATION_SHARE * len(words) and len(counts.keys() & common) >= least_kinds:
            languages[tag] = found
    return languages


def translation_language(lines: Sequence[str]) -> str:
    """Its tag, if it is clearly one of the usual languages of translation."""
    found = Counter(_usual_languages(_WORD.findall(" ".join(lines).lower())))
    (tag, most), (_, next_most), *_ = [*found.most_common(), ("", 0), ("", 0)]
    return tag if most > next_most + (tag != "en") else ""


def name_says(name: str) -> float:
    """1 for the name of a transcription, -1 for that of something else, less for a weaker hint."""
    parts = [part.lower() for part in _NAME_PART.findall(name)]
    if any(map(_OTHER_NAME.fullmatch, parts)):
        return -1
    if any(map(_TEXT_NAME.fullmatch, parts)):
        return 0.2 if any(map(_LANGUAGE_NAME.fullmatch, parts)) else 1
    return 0.2 * any(map(_WORDS_NAME.fullmatch, parts)) or _LETTER_NAMES.get(name.lstrip("\\"), 0)


def is_text(values: Sequence[str]) -> bool:
    """Words, and not a few labels over and over."""
    is_short = sum(map(len, values)) < 12 * len(values)
    return _has_words(values) and not (is_short and 4 * _kinds(values) <= len(values))


def _kinds(values: Sequence[str]) -> int:
    return len({_NUMBERED.sub("", each) for each in values})


def _has_words(values: Sequence[str]) -> bool:
    """Not numbers, or references such as story.001."""
    joined = "".join(values)
    if 4 * sum(map(len, _WORD.findall(joined))) <= len(joined):
        return False
    numbered = sum(" " not in each and bool(_NUMBERED.search(each)) for each in values)
    return numbered <= _MOST * len(values) or 2 * _kinds(values) > len(values) + 1


def choose(
    tiers: Sequence[Tier], wanted: Sequence[str], roles: Mapping[str, Role] | None = None
) -> tuple[dict[str, bool], list[str]]:
    """Whether each is read, and a warning if even the likeliest is unlike a transcription.

    `roles` are those that some of the tiers are known to have."""
    wanted = wanted or [name for name, role in (roles or {}).items() if role.kind == TEXT]
    free = [each for each in tiers if each.name not in (roles or ())]
    read = picked((each.name for each in tiers), wanted, [] if wanted else transcriptions(free))
    taken = [_Candidate(each) for each in tiers if read[each.name] and not wanted]
    # Where the tier that is meant for it is empty, only another of such a name will do.
    least = int(any(name_says(each.name) == 1 and not each.values for each in tiers))
    if not taken or any(each.named >= least and _has_words(each.sample) for each in taken):
        return read, []
    return read, [f"nothing looks like a transcription, so check what {taken[0].tier.name} holds"]


def transcriptions(tiers: Sequence[Tier]) -> list[str]:
    """The likeliest tier, and its like for each further speaker."""
    candidates = {tier.name: _Candidate(tier) for tier in tiers}
    above = {name: set(_ancestors(name, candidates)) for name in candidates}
    filled = [each for each in candidates.values() if each.size]
    largest = max((each.size for each in filled if each.is_text), default=1)

    def score(place: int) -> float:
        each = filled[place]
        parents = (candidates[name] for name in above[each.tier.name])
        annotates = any(p.is_text and p.named >= 0 and 3 * p.size > each.size for p in parents)
        return (
            10 * each.is_text
            + 3 * each.named
            + 2 * (each.named == 1 and not each.spans)  # with no times, a name says more
            - 2.5 * annotates
            - 1.5 * bool(each.language)
            - 1.5 * any(map(_LANGUAGE_NAME.fullmatch, _WORD.findall(each.role.lower())))
            - 4 * min(each.share(_MORPH_BREAK), 0.5)
            - 5 * each.share(_GLOSS)
            # A translation may well be twice as long, so size counts only up to there.
            + 3 * min(2 * each.size / largest, 1)
            + 1.5 * min(each.size / len(each.tier.values) / 10, 1)  # not words or phones
            - place / len(filled) / 2
        )

    chosen: list[_Candidate] = []
    talk = _Talk()
    for place in sorted(range(len(filled)), key=score, reverse=True):
        each, name = filled[place], filled[place].tier.name
        if any(o.tier.name in above[name] or name in above[o.tier.name] for o in chosen):
            continue
        if not chosen or _is_another_speaker(each, chosen, talk):
            chosen.append(each)
            talk.add(each.tier.spans)
    spoken = [word for each in chosen if not each.language for word in each.words]
    return [each.tier.name for each in chosen if not _is_remarks(each, spoken)]


def _is_remarks(each: _Candidate, spoken: list[str]) -> bool:
    """English, say, on a tier that is nobody's, beside speech that is clearly not English."""
    if each.speaker or each.named > 0 or not each.language or len(spoken) < _LEAST_WORDS:
        return False
    return sum(word in each.language for word in spoken) < _TRANSLATION_SHARE / 3 * len(spoken)


def _ancestors(name: str, candidates: dict[str, _Candidate]) -> Iterator[str]:
    seen = {name}
    while (name := candidates[name].tier.parent or "") in candidates and name not in seen:
        seen.add(name)
        yield name


class _Talk:
    """The times at which the tiers chosen so far have speech."""

    def __init__(self) -> None:
        self._spans: list[tuple[float, float]] = []

    def add(self, spans: Sequence[tuple[float, float]]) -> None:
        self._spans = sorted([*self._spans, *spans])
        self._latest = list(accumulate((end for _, end in self._spans), max))

    def _covers(self, time: float) -> bool:
        before = bisect_right(self._spans, time, key=lambda span: span[0])
        return before > 0 and self._latest[before - 1] >= time

    def surrounds(self, spans: Sequence[tuple[float, float]]) -> bool:
        return sum(self._covers((start + end) / 2) for start, end in spans) > _MOST * len(spans)


def _is_another_speaker(each: _Candidate, chosen: list[_Candidate], talk: _Talk) -> bool:
    main = chosen[0]
    is_new = bool(each.speaker) and all(each.speaker != other.speaker for other in chosen)
    is_alike = each.tier.kind == main.tier.kind
    if is_new and each.role == main.role:
        return True
    if not each.spans or each.tier.labels_only or each.named < min(main.named, 0):
        return False
    if is_new and is_alike and each.is_text and not set(each.spans) <= set(main.tier.spans):
        return True
    if not (is_alike or is_new or (each.named > 0 and not each.speaker)):
        return False
    return (each.is_text or is_new) and not talk.surrounds(each.spans)


def in_order_spoken(tiers: Sequence[Tier], read: dict[str, bool]) -> list[str]:
    said = [
        (start, value)
        for tier in tiers
        if read[tier.name]
        for (start, _), value in zip(tier.spans, tier.values, strict=True)
    ]
    return [value for _, value in sorted(said, key=lambda each: each[0])]
