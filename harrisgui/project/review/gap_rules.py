"""The user's rules for cutting and joining: how they are worded, kept and read back."""

import json
from collections.abc import Iterator, Sequence

from harrisgui.engine.segmentation import gap_rules as ways
from harrisgui.engine.segmentation.gap_rules import Rule, Side
from harrisgui.lexicon.model.decisions import Question, Step, Subject
from harrisgui.lexicon.model.entries import Answer, Lexicon
from harrisgui.project.review.draft import Draft, named
from harrisgui.project.store.project import Project
from harrisgui.runtime.errors import HarrisError
from harrisgui.runtime.patterns import pattern_of

PATTERN = "pattern"  # the kind of subject, and of a row of `decide`
_NAMES: dict[Side, str] = {
    (ways.KIND, ways.NUMBER): "a number",
    (ways.KIND, ways.PUNCTUATION): "punctuation",
    (ways.KIND, ways.FOREIGN): "a word in another script",
    (ways.KIND, ways.ONE): "one character",
    (ways.KIND, ways.SEVERAL): "several characters",
    (ways.LETTERS, ways.ANY): "any letters",
    **{
        (ways.SCRIPT, f"{size} {script}"): f"{size} {script.replace('han', 'Han') + ending}"
        for script in ways.SCRIPTS.values()
        for size, ending in ((ways.ONE, " character"), (ways.SEVERAL, " characters"))
    },
}
_SIDE = r"“.+”|[A-Za-z ]+"
_WORDED = pattern_of(rf"(cut) ({_SIDE}) \| ({_SIDE})|(join) ({_SIDE}) \+ ({_SIDE})")


def worded(rule: Rule) -> str:
    """Such as: join a number + “年”. Dots stand for anything further from the gap."""
    left, right = (
        _NAMES.get(side) or (edge if side[0] == ways.EDGE else "“{}”").format(side[1])
        for side, edge in ((rule.left, "“…{}”"), (rule.right, "“{}…”"))
    )
    return f"cut {left} | {right}" if rule.cuts else f"join {left} + {right}"


def rule_worded(text: str) -> Rule:
    by_name = {name: side for side, name in _NAMES.items()}

    def side(told: str, is_left: bool) -> Side:
        piece = told[1:-1]
        edge = piece.removeprefix("…") if is_left else piece.removesuffix("…")
        return by_name.get(told) or (
            (ways.EDGE, edge) if edge not in (piece, "") else (ways.WHOLE, piece)
        )

    found = _WORDED.fullmatch(text.strip())
    verb, *told = filter(None, found.groups()) if found else ("",)
    if not told or any(each not in by_name and each[0] != "“" for each in told):
        raise HarrisError(f"{named([text])} is no pattern as `harrisgui errors` words them")
    return Rule(verb == "cut", side(told[0], True), side(told[1], False))


def kept_rules(lexicon: Lexicon) -> Iterator[tuple[Subject, Rule, Answer]]:
    for subject, answer in lexicon.answered(PATTERN, Question.RULE):
        cuts, left, right = json.loads(subject.key)
        yield subject, Rule(cuts, tuple(left), tuple(right)), answer


def set_rule(draft: Draft, rule: Rule, holds: bool) -> None:
    subject = Subject(PATTERN, json.dumps(rule, ensure_ascii=False))
    draft.answer_about(subject, Question.RULE, holds or None)


def make_rules(project: Project, rules: Sequence[Rule]) -> Step:
    draft = Draft(project)
    for rule in rules:
        set_rule(draft, rule, True)
    told = f"the rule: {worded(rules[0])}" if len(rules) == 1 else f"{len(rules):,} rules"
    return draft.step(f"make {told}")
