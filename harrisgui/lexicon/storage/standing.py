"""Says which of a subject's answers stand."""

import json
from collections.abc import Sequence

from harrisgui.lexicon.model.articles import sense_asked
from harrisgui.lexicon.model.decisions import Question, asked, is_judgement
from harrisgui.lexicon.storage.events import NULL, Event, encode

Answers = dict[str, list[Event]]
_ABOUT_OTHERS = (Question.PRESUMES, Question.SENSE_REMOVED)


def standing(events: Sequence[Event]) -> Answers:
    """For each question, the answers that nothing has overruled; the latest last."""
    live = [
        each for each in events if each.in_force and not each.question.startswith(_ABOUT_OTHERS)
    ]
    answers = _unless_removed(live, events)
    if len(live) < len(events):
        others = [
            each for each in events if each.in_force and each.question.startswith(_ABOUT_OTHERS)
        ]
        removals = [each for each in others if each.question != Question.PRESUMES]
        for voices in _not_overruled(removals, events).values():
            _remove_sense(answers, voices[-1])
        _add_presumed(answers, [e for e in others if e.question == Question.PRESUMES], live)
    return answers


def _add_presumed(answers: Answers, presuming: list[Event], live: list[Event]) -> None:
    """What a step relied on stays when it is undone, though not when it is taken back."""
    taken_back = [each for each in live if each.value == NULL]
    for event in reversed(presuming):
        seen = event.overruled
        gone = {each.question for each in taken_back if each.id not in seen}
        for question, value in json.loads(event.value).items():
            if question not in answers and question not in gone:
                answers[question] = [event._replace(question=question, value=encode(value))]


def sense_of(question: str, value: str) -> str | None:
    """The key of the sense that an answer is about or leads to. `value` is JSON."""
    return json.loads(value) if question.startswith(Question.LINK) else sense_asked(question)


def _remove_sense(answers: Answers, removal: Event) -> None:
    """If another copy has meanwhile changed the sense or given it words, the removal stands as a
    dispute. Its value lists the questions that it knowingly left."""
    key, known = removal.question.removeprefix(Question.SENSE_REMOVED), json.loads(removal.value)
    unseen = [
        each
        for question, voices in answers.items()
        for each in voices
        if sense_of(question, each.value) == key
        and question not in known
        and each.step != removal.step
        and removal.id not in each.overruled
    ]
    if any(not each.question.startswith(Question.SENSE) for each in unseen):
        answers[removal.question] = [removal]
        return
    for each in unseen:  # it was only moved
        answers[each.question].remove(each)
        if not answers[each.question]:
            del answers[each.question]


def _unless_removed(live: list[Event], events: Sequence[Event]) -> Answers:
    """The removal of an entry has no effect while an answer stands that was given without knowing
    of it. It then stands itself, as a dispute."""
    removals = [event for event in live if event.question == Question.REMOVED]
    if not removals:
        return _not_overruled(live, events)
    kept = {each for event in removals if event.value == "false" for each in event.overruled}
    void = {event.step for event in removals if event.id in kept}
    live = [each for each in live if each.step not in void and each.question != Question.REMOVED]
    answers = _not_overruled(live, events)
    others = [each for name, voices in answers.items() if name != Question.FORM for each in voices]
    contested = [
        removal
        for removal in removals
        if removal.value == "true"
        and removal.step not in void
        and any(removal.id not in each.overruled for each in others)
    ]
    if not contested:
        return answers
    void = {each.step for each in contested}
    answers = _not_overruled([each for each in live if each.step not in void], events)
    return answers | {Question.REMOVED: contested}


def _not_overruled(live: Sequence[Event], events: Sequence[Event]) -> Answers:
    overruled = {each for event in live if event.overrules for each in event.overruled}
    answers: Answers = {}
    for event in live:
        if event.id not in overruled:
            answers.setdefault(event.question, []).append(event)
    if not overruled and all(each.value != NULL for each in live):
        return answers
    for question, voices in list(answers.items()):
        if len(voices) > 1:
            voices = _not_corrected(voices, events) or voices
        answers[question] = [each for each in voices if each.value != NULL]
    return {question: voices for question, voices in answers.items() if voices}


def _not_corrected(voices: Sequence[Event], events: Sequence[Event]) -> list[Event]:
    """Without those that say what another copy had said too, and has since corrected.

    That holds for any wording. A judgement or a spelling is the reviewer's own, and to take back
    one's answer leaves a colleague's, unless both only came with a dictionary.
    """
    question = voices[0].question
    if not any(each.overrules for each in voices) or voices[0].kind != "entry":
        return list(voices)
    own = {each.id: each for each in events if each.question == question}
    imports = {
        each.step
        for each in events
        if each.question.startswith(Question.SOURCE) and each.value != NULL
    }
    is_wording = not is_judgement(question) and question != Question.FORM

    def gist(event: Event) -> object:
        return None if event.value == NULL else asked(question).gist(json.loads(event.value))

    def unseen(by: Event, replaced_by: Event) -> list[Event]:
        return [own[each] for each in {*replaced_by.overruled} - {*by.overruled} if each in own]

    def corrects(later: Event, voice: Event) -> bool:
        if gist(later) in map(gist, [voice, *unseen(later, voice)]):
            return False
        return any(
            (is_wording and later.value != NULL) or {voice.step, each.step} <= imports
            for each in unseen(voice, later)
            if gist(each) == gist(voice)
        )

    return [each for each in voices if not any(corrects(other, each) for other in voices)]
