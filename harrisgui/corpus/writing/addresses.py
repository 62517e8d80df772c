"""Finds web and e-mail addresses, each of which is one token and no word."""

from collections.abc import Iterator

from harrisgui.runtime.patterns import pattern_of

# Letters of scripts without spaces are left out: the sentence goes on right after the address.
_TAIL = r"[!#-&(-;=?-Z_a-z~\p{Latin}\p{Cyrillic}\p{Greek}]"
_DOMAINS = "com|org|net|edu|gov"
_ADDRESS = pattern_of(
    rf"(?i)(?:(?:https?|s?ftp|file)://|(?<![a-z])www\.(?=\w)){_TAIL}+"
    r"|(?<![a-z\d._+-])[a-z\d][a-z\d._+-]{0,63}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63})+"
    rf"|(?<![\p{{Latin}}\d._@-])(?:[a-z\d-]{{2,30}}\.){{1,3}}(?-i:{_DOMAINS})(?:\.[a-z]{{2}})?"
    rf"(?![\p{{Latin}}\d]|\.[a-z])(?:/{_TAIL}*)?"
)
_CLUE = pattern_of(rf"://|@|\.(?:(?<=[wW]{{3}}\.)|{_DOMAINS})")
_REACH = 65  # how far before its clue an address may begin


def find_addresses(text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each."""
    reached = 0
    for clue in _CLUE.finditer(text, concurrent=True):
        at = clue.start()
        if at < reached:
            continue
        near = _ADDRESS.finditer(text, max(at - _REACH, reached), at + _REACH + 3)
        if found := next((each for each in near if each.start() <= at < each.end()), None):
            whole = _ADDRESS.match(text, found.start()) or found
            address = whole[0].rstrip(".,;:!?*")
            if "(" not in address:
                address = address.rstrip(".,;:!?)")
            reached = found.start() + len(address)
            yield found.start(), reached
