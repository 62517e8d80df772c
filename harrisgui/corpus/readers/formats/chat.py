"""CHAT, the transcripts of CHILDES and TalkBank."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from harrisgui.corpus.interlinear.glossed import GlossedText, Sentence
from harrisgui.corpus.readers.content import Content, check_tier_count, picked
from harrisgui.corpus.readers.lines import (
    MEDIA_TYPES,
    content_of_lines,
    language_of_translations,
    media_of,
    recording_beside,
    times_of,
    translations,
)
from harrisgui.corpus.writing.languages import language_tag
from harrisgui.runtime.patterns import pattern_of

_TIER = pattern_of(r"([*%][^\s:]{1,20}):(.*)")
_HEADER = pattern_of(r"(?m)^@(?:UTF8|Begin|Participants:|Languages:)")
_MAIN_LINE = pattern_of(r"(?m)^\*[^\s:*]{1,20}:[ \t]")
_BARE_LINE = pattern_of(r"(?:\*[A-Z\d]{3}|%[a-z]{3,4}):\t|\t|@|$")
_TIME = pattern_of(r"\x15[^\x15]*\x15|•\d+_\d+•")
_BULLET = pattern_of(r"(?:[\x15•]|\"_)(\d{1,9})_(\d{1,9})-?[\x15•]")
_SOUND_TIER = pattern_of(r"\"[ \t_]+(\d{1,9})[ \t_]+(\d{1,9})")
_MEDIA = pattern_of(r"(?m)^@Media:[ \t]*([^\s,].*)")
_LANGUAGES = pattern_of(r"(?m)^@Languages:[ \t]*([a-z]{2,3})\b")
_TRANSLATION = pattern_of(r"tra|trl|trs?l|trans")
# Codes in brackets, pauses, and the stuttered part of a word.
_CODES = pattern_of(r"\[[^\[\]]*\]|\([\d:]*\.{1,3}\d*\)|↫[^↫]*↫|\(\([^()]*\)\)")
_NO_WORD = pattern_of(r"&.*|0\D*|xxx?|yyy?|www|#.*|[‡„]|-[',_:]+")
# Scope, overlap, pitch, tempo and voice; the brackets of (be)cause; a pause within a word.
_SIGNS = pattern_of(
    r"[⌈⌉⌊⌋]\d?"
    r"|[<>‹›↑↓⇗↗↖↙→↘⇘∆∇°▁▔☺♋⁎⁇∬∮§∾↻≈≋≡≠∞∙◉⁑⤆⤇〔〕()^~ˈˌ\x01-\x04]"
    r"|[ἩΫ](?!\p{Greek})"  # a laugh and a yawn
    r"|(?<=[\p{L}\p{M}])[:#]+"
)
# A link to another utterance, or a special end such as +/? or the older -'.
_END = pattern_of(r"\+.*|-'?[.?!]")
_GLUED_END = pattern_of(r'(?<=\w)(?=\+[/."!?]+(?!\S))')
_FORM_MARKER = pattern_of(r"[@$][\w:$&+*-]*")


def is_chat(head: str) -> bool:
    if not _MAIN_LINE.search(head):
        return head.startswith(("@UTF8\n", "@Begin\n"))
    return bool(_HEADER.search(head)) or all(map(_BARE_LINE.match, head.split("\n")[:-1] or [head]))


def read_chat(text: str, path: Path, wanted: Sequence[str]) -> Content:
    said: list[tuple[str, list[str]]] = [("", [])]
    for line in text.split("\n"):
        if tier := _TIER.match(line):
            said.append((tier[1], [tier[2]]))
        elif line.startswith("@"):
            said.append(("", []))
        else:
            said[-1][1].append(line)
    names = dict.fromkeys(tier for tier, _ in said if tier)
    check_tier_count(len(names), path)
    read = picked(names, wanted, (each for each in names if each[0] == "*"))
    utterances: list[list[tuple[str, str]]] = [[]]  # each a main line and the tiers under it
    for name, own in said:
        if name.startswith("*"):
            utterances.append([])
        utterances[-1] += [(name, " ".join(own))] * bool(name)
    lines = [
        (_spoken(_TIME.sub(" ", line)) if name[0] == "*" else _TIME.sub(" ", line), utterance)
        for utterance in utterances
        for name, line in utterance
        if read[name]
    ]

    def described() -> GlossedText:
        found = {name: _language_of(name) for name in names if name[0] == "%" and not read[name]}
        languages = {name: tag for name, tag in found.items() if tag is not None}
        spoken = _LANGUAGES.search(text)
        return GlossedText(
            "",
            tuple(_sentence(line, utterance, languages) for line, utterance in lines),
            media_of(_recording(text, path)),
            language=language_tag(spoken[1]) if spoken else "",
        )

    return content_of_lines((line for line, _ in lines), described, read)


def _language_of(tier: str) -> str | None:
    """Of a tier of translations. %spa is for speech acts, and a user's own tier begins with x."""
    name = tier[1:].removeprefix("x")
    if _TRANSLATION.fullmatch(name):
        return ""
    return None if tier == "%spa" else language_of_translations(name, ())


def _sentence(
    text: str, tiers: Sequence[tuple[str, str]], languages: Mapping[str, str]
) -> Sentence:
    name, main = tiers[0]
    older = (_SOUND_TIER.search(line) for tier, line in tiers if tier in ("%snd", "%mov"))
    bullets = list(_BULLET.finditer(main)) or list(filter(None, older))
    return Sentence(
        text,
        speaker=name[1:] if name[0] == "*" else "",
        times=times_of(int(bullets[0][1]), int(bullets[-1][2])) if bullets else None,
        fields=translations(
            (languages[tier], _TIME.sub(" ", line)) for tier, line in tiers if tier in languages
        ),
    )


def _recording(text: str, path: Path) -> str:
    """The header gives its name without the ending. CLAN looks in a folder `media` too."""
    if not (header := _MEDIA.search(text)):
        return recording_beside(path, path.stem)
    name, *kinds = (each.strip(' \t"') for each in header[1].split(","))
    if Path(name).suffix.lower() in MEDIA_TYPES:
        return name
    usual = "" if "missing" in kinds else name + (".mp4" if "video" in kinds else ".wav")
    return recording_beside(path, name, f"media/{name}") or usual


def _spoken(line: str) -> str:
    """What is repeated or retraced stays, since it was said."""
    words = []
    for token in _GLUED_END.sub(" ", _CODES.sub(" ", line)).split():
        if _END.fullmatch(token):
            words.append(token[-1] if token[-1] in ".?!" else "")
        elif not _NO_WORD.fullmatch(word := _FORM_MARKER.sub("", _SIGNS.sub("", token))):
            words.append(word.replace("+", " ").replace("_", " "))
    return " ".join(words) if any(each.strip(".?!,") for each in words) else ""
