"""The steps that gather forms under a headword, and that break a group up."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from harrisgui.lexicon.model.decisions import Status, Step
from harrisgui.project.analyses.headwords.analysis import Paradigm
from harrisgui.project.review.draft import Draft, Shown, checked_form, named
from harrisgui.project.review.headwords import keep_apart, reopen_headword, set_headword
from harrisgui.project.store.project import Project

_METHOD = "alternations"


class ChosenParadigm(NamedTuple):
    """A paradigm as the user wants it, and as it was proposed."""

    headword: str
    forms: Sequence[str]
    proposed: Paradigm
    confidence: float | None = None


def accept_paradigm(draft: Draft, paradigm: ChosenParadigm, counted: bool = True) -> None:
    """If `counted`, as an answer to what the analysis of headwords proposed."""
    name, forms, proposed, confidence = paradigm
    name, lexicon = checked_form(name), draft.lexicon
    is_kept = name == proposed.headword and {*forms} == {*proposed.forms}
    shown = Shown(_METHOD, confidence, is_kept) if counted else Shown()
    for form in forms:
        entry = draft.entry(form)
        if entry.status != Status.REJECTED:  # a misprint is not made a word by its company
            set_headword(draft, entry, name, shown)
            shown = shown._replace(kept=None)  # a paradigm is one proposal
    kept = set(map(lexicon.key, forms))
    for form in proposed.forms:
        if lexicon.key(form) not in kept:
            entry = draft.entry(form)
            if name != proposed.headword and form != proposed.headword:
                reopen_headword(draft, proposed.headword, [form])
            keep_apart(draft, entry, name)


def judge_headwords(
    project: Project,
    paradigms: Sequence[ChosenParadigm],
    status: Status,
    dropped: Mapping[str, list[str]],
) -> Step:
    """To reject a group is to say that its forms do not belong together."""
    draft = Draft(project)
    for chosen in paradigms:
        name, forms = chosen.proposed.headword, chosen.proposed.forms
        if status == Status.ACCEPTED:
            accept_paradigm(draft, chosen)
        elif status == Status.UNDECIDED:
            reopen_headword(draft, name, dict.fromkeys([*forms, *dropped.get(name, ())]))
        elif len(forms) == 1:  # it is no form of the dictionary's word, or no headword itself
            keep_apart(draft, draft.entry(forms[0]), name, Shown(_METHOD, chosen.confidence, False))
        else:
            shown, stays = Shown(_METHOD, chosen.confidence, False), min(forms, key=len)
            stays = name if name in forms else stays
            reopen_headword(draft, name, [stays])
            for form in forms:
                if form != stays:
                    keep_apart(draft, draft.entry(form), name, shown)
                    shown = shown._replace(kept=None)
    verb = {Status.ACCEPTED: "gather the forms of", Status.REJECTED: "break up"}.get(
        status, "reopen"
    )
    return draft.step(f"{verb} {named([chosen.headword for chosen in paradigms], 'headwords')}")
