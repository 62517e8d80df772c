"""What has been said of pairs of spellings. A pair is a subject of its own, so an answer makes
no entry, and two reviewers who prefer different spellings are in dispute."""

from collections.abc import Iterable
from typing import NamedTuple

from harrisgui.corpus.writing.orthography import Orthography
from harrisgui.corpus.writing.variants import Preferred, VariantGroups
from harrisgui.lexicon.model.decisions import Question, Status, Subject
from harrisgui.lexicon.model.entries import Answer, Lexicon

KIND = "spellings"


class DecidedPair(NamedTuple):
    number: int  # in the order of the answers
    subject: Subject
    variant: str
    preferred: str
    status: Status


def pair_keys(one: str, other: str, orthography: Orthography) -> tuple[str, str]:
    first, second = sorted(map(orthography.folded, (one, other)))
    return first, second


def pair_subject(keys: tuple[str, str]) -> Subject:
    return Subject(KIND, "\t".join(keys))


def pair_status(answer: Answer | None) -> Status:
    if answer is None or answer.disputed:
        return Status.DISPUTED if answer else Status.UNDECIDED
    return Status.ACCEPTED if answer.value["same"] else Status.REJECTED


def decided_pairs(lexicon: Lexicon) -> list[DecidedPair]:
    """The earliest first, and in the same order in every copy of the project."""
    return sorted(
        DecidedPair(said["number"], subject, said["form"], said["of"], pair_status(answer))
        for subject, answer in lexicon.answered(KIND, Question.SPELLING)
        if (said := answer.value)
    )


def variant_groups(decided: Iterable[DecidedPair], orthography: Orthography) -> VariantGroups:
    groups = VariantGroups(orthography)
    for pair in decided:
        if pair.status == Status.ACCEPTED:
            groups.join(pair.variant, pair.preferred)
    return groups


def preferred_spellings(lexicon: Lexicon, orthography: Orthography) -> Preferred:
    return variant_groups(decided_pairs(lexicon), orthography).preferred()
