"""CHAT, the transcripts of CHILDES and TalkBank."""

from collections.abc import Sequence

from harrisgui.corpus.readers.content import Content, check_tier_count, content_of, picked
from harrisgui.runtime.patterns import pattern_of

_TIER = pattern_of(r"([*%][^\s:]{1,20}):(.*)")
_HEADER = pattern_of(r"(?m)^@(?:UTF8|Begin|Participants:|Languages:)")
_MAIN_LINE = pattern_of(r"(?m)^\*[^\s:*]{1,20}:[ \t]")
_BARE_LINE = pattern_of(r"(?:\*[A-Z\d]{3}|%[a-z]{3,4}):\t|\t|@|$")
_TIME = pattern_of(r"\x15[^\x15]*\x15|•\d+_\d+•")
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


def read_chat(text: str, name: object, wanted: Sequence[str]) -> Content:
    said: list[tuple[str, list[str]]] = [("", [])]
    for line in text.split("\n"):
        if tier := _TIER.match(line):
            said.append((tier[1], [tier[2]]))
        elif line.startswith("@"):
            said.append(("", []))
        else:
            said[-1][1].append(line)
    names = dict.fromkeys(tier for tier, _ in said if tier)
    check_tier_count(len(names), name)
    read = picked(names, wanted, (each for each in names if each[0] == "*"))
    lines = ((tier, _TIME.sub(" ", " ".join(own))) for tier, own in said if read.get(tier))
    return content_of((_spoken(line) if tier[0] == "*" else line for tier, line in lines), read)


def _spoken(line: str) -> str:
    """What is repeated or retraced stays, since it was said."""
    words = []
    for token in _GLUED_END.sub(" ", _CODES.sub(" ", line)).split():
        if _END.fullmatch(token):
            words.append(token[-1] if token[-1] in ".?!" else "")
        elif not _NO_WORD.fullmatch(word := _FORM_MARKER.sub("", _SIGNS.sub("", token))):
            words.append(word.replace("+", " ").replace("_", " "))
    return " ".join(words) if any(each.strip(".?!,") for each in words) else ""
