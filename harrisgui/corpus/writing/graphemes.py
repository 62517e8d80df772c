"""Where the letters begin: grapheme clusters, joined further where spelling demands it."""

import numpy as np
import regex

from harrisgui.corpus.text import CHUNK, Corpus, among, code_points, fold
from harrisgui.runtime.arrays import Flags, Ints, before, true_indices
from harrisgui.runtime.patterns import pattern_of
from harrisgui.runtime.progress import Progress

_CLUSTER = pattern_of(r"\X")
_MAY_CLUSTER = pattern_of(r"[^\p{GCB=Other}\p{GCB=LF}\p{GCB=Control}\p{GCB=LV}\p{GCB=LVT}]")
_THAI_OR_LAO = pattern_of(r"(?=[\p{L}\p{M}])(?![ๆໆฯຯ])[\p{Thai}\p{Lao}]")
# Thai and Lao: what never ends a syllable, and what never begins one.
_BOUND_TO_NEXT = "เแโใไເແໂໃໄ"
_BOUND_TO_PREVIOUS = "ะาำๅະາຳຽ"
_SYLLABLE_PARTS = pattern_of(
    r"(?V1)(?!็(?<=(?<![เแ])ก็))"  # ก็ is a whole word
    r"[ัັ็][่-๋່-໋]?[ก-ฮກ-ຮ](?![\p{M}ะาำະາຳ])"  # these short vowels need a final consonant
    r"|เ[ก-ฮ]{1,2}(?:ี[่-๋]?ย|ื[่-๋]?อ)(?![\p{M}าำ])"  # diphthongs written round a consonant
    r"|ื[่-๋]?[ก-ฮ](?![\p{M}ะาำ])"
    r"|[\p{Thai}&&[\p{L}\p{M}]][ก-ฮ][ิุ]?์"  # a silenced consonant
)
# For other scripts, what holds to the character before it. A pattern is tried only on a text
# that has one of the characters beside it.
_BOUND = [
    (pattern_of(sign), pattern_of(pattern))
    for sign, pattern in (
        # Vowel signs of Myanmar and Tai Tham, which Unicode's clusters leave out.
        (r"(?=\p{GCB=Other})\p{M}", r"(?=\p{GCB=Other})\p{M}(?<=[\p{L}\p{M}].)"),
        (r"\p{InSC=Invisible_Stacker}", r"(?<=\p{InSC=Invisible_Stacker})\p{L}"),
        # Consonants that close a syllable, in Myanmar and Khmer.
        ("[်္]", r"[က-အ](?=့?[်္])(?<=[က-ဿ].)|ဿ(?<=[က-ဿ].)"),
        ("[់៍]", r"[ក-អ](?=[ិុ]?[់៍])(?<=[ក-៓].)"),
        # The vowels of Tai Viet and New Tai Lue that are written before their consonant.
        ("[ꪵꪶꪹꪻꪼᦵ-ᦷᦺ]", r"(?<=[ꪵꪶꪹꪻꪼᦵ-ᦷᦺ])\p{L}"),
        # Small kana and the repetition marks begin no word.
        (
            "[ぁぃぅぇぉゃゅょゎゝゞ々]",
            r"[ぁぃぅぇぉゃゅょゎゝゞ](?<=\p{Hiragana}.)|々(?<=\p{Han}.)",
        ),
        ("ー", r"(?<=\p{Hiragana}ー{0,9})ー"),  # the length mark belongs to the kana before it
        # Tone letters and marks of length follow their sound, and marks of stress precede it.
        ("[˥-˫꜈-꜖ːˑ꞉]", r"[˥-˫꜈-꜖ːˑ꞉](?<=[\p{L}\p{M}˥-˫꜈-꜖].)"),
        ("[ˈˌꜛꜜ]", r"(?<=[ˈˌꜛꜜ])\p{L}"),
    )
]


def letter_starts(corpus: Corpus, multigraphs: tuple[str, ...], progress: Progress) -> Ints:
    """The offset of every letter, space and mark of punctuation."""
    codes = corpus.codes
    starts = _cluster_starts(corpus, progress)
    if multigraphs:
        longest_first = sorted({fold(letters) for letters in multigraphs}, key=len, reverse=True)
        pattern = regex.compile("|".join(map(regex.escape, longest_first)))
        _join_matches(starts, pattern, fold(corpus.text))
    if set(_BOUND_TO_NEXT + _BOUND_TO_PREVIOUS).intersection(corpus.characters):
        thai_or_lao = corpus.where(_THAI_OR_LAO.match)
        bound = before(np.isin(codes, code_points(_BOUND_TO_NEXT)))
        bound |= np.isin(codes, code_points(_BOUND_TO_PREVIOUS))
        starts &= ~(bound & thai_or_lao & before(thai_or_lao))
        _join_matches(starts, _SYLLABLE_PARTS, corpus.text)
    characters = "".join(corpus.characters)
    for sign, pattern in _BOUND:
        if sign.search(characters):
            starts[[match.start() for match in pattern.finditer(corpus.text)]] = False
    # A mark after a space would otherwise vanish with the space.
    space = corpus.spaces()
    starts |= space | before(space, True)
    return true_indices(starts)


def _cluster_starts(corpus: Corpus, progress: Progress) -> Flags:
    """Only the stretches around marks need Unicode's rules; elsewhere a code point is a cluster."""
    starts = np.ones(len(corpus.codes), dtype=bool)
    present = _MAY_CLUSTER.findall("".join(corpus.characters))
    marks = np.flatnonzero(among(corpus.codes, list(map(ord, present))))
    if not len(marks):
        return starts
    far_apart = np.flatnonzero(np.diff(marks) > 100)
    firsts, lasts = marks[np.append(0, far_apart + 1)], marks[np.append(far_apart, -1)]
    for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True):
        start, end = max(first - 1, 0), min(last + 2, len(starts))
        while start < end:
            progress(start / len(starts))
            stop = min(start + CHUNK, end)
            lengths = [len(cluster) for cluster in _CLUSTER.findall(corpus.text[start:stop])]
            if stop < end and len(lengths) > 1:  # the last cluster may go on in the next chunk
                stop -= lengths.pop()
            starts[start:stop] = False
            starts[start + np.cumsum([0, *lengths[:-1]])] = True
            start = stop
    return starts


def _join_matches(starts: Flags, pattern: regex.Pattern[str], text: str) -> None:
    for match in pattern.finditer(text):
        starts[match.start() + 1 : match.end()] = False
