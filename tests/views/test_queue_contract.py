"""What every row of the table of queues must do. A new queue is held to it by its row alone."""

import csv
import shutil

import pytest

from harrisgui.corpus.text import fold
from harrisgui.lexicon.model.decisions import Status
from harrisgui.project.analyses.queues import QUEUES, queue_named
from harrisgui.project.exchange.queue_rows import Ranking, queue_rows
from harrisgui.project.exchange.samples import open_sample
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.runtime.progress import silent
from helpers import make_project, sample

every_queue = pytest.mark.parametrize("name", QUEUES)


@pytest.fixture
def project(name, tmp_path):
    """One in which the queue has items."""
    if name == "glosses":
        return open_sample("tr", tmp_path, "first")
    return make_project(tmp_path, "\n".join(sample("de").split("\n")[:60]))


def said(lexicon):
    """The answers in force. `queue` prints a split's lemmas, and not its linking elements."""
    answers = {
        (*subject, question): answer.value
        for subject, own in lexicon.answers.items()
        for question, answer in own.items()
    }
    for entry in lexicon.entries.values():
        lemmas = entry.split and [part["lemma"] for part in entry.parsed("split")]
        columns = entry._replace(reviewer="", time="", more="", split=lemmas)._asdict()
        values = columns | (entry.parsed("more") or {})
        answers |= {(entry.id, name): value for name, value in values.items() if value}
    return answers


def test_no_two_queues_take_one_kind_of_row():
    kinds = [kind for listed in QUEUES.values() for kind in listed.kinds]
    assert len(kinds) == len(set(kinds))


@every_queue
def test_its_items_are_distinct_occur_and_are_found_again_in_every_order(name, project):
    queue, inputs = queue_named(name), Inputs.of(project)
    found = inputs.result(queue.analyser)
    for order in queue.orders:
        items = queue.items(found, inputs, order, silent)
        assert len({item.key for item in items}) == len(items) > 0
        for row in {0, len(items) // 2, len(items) - 1}:
            assert items.row_of(items[row]) == row
            assert len(queue.occurrences(found, inputs, items[row]))
            assert items.after([items[row]])[0] == items[row]
    assert queue.entry_kinds.keys() <= set(QUEUES[name].kinds)
    assert next(iter(queue.ask(found, inputs, 1))).kind in QUEUES[name].kinds


@every_queue
def test_its_rows_are_exported_in_every_order(name, project):
    queue, inputs = queue_named(name), Inputs.of(project)
    found = inputs.result(queue.analyser)
    for order in queue.orders:
        rows = queue_rows(inputs, Ranking(name, order), silent).rows
        forms = [fold(each.form) for each in queue.open_items(found, inputs, order)]
        names = [{fold(form.strip("-")), fold(proposal)} for form, _, _, proposal, *_ in rows]
        assert forms[0] in names[0] and set(forms) <= set().union(*names)
        assert len(rows) <= len(forms)


@every_queue
@pytest.mark.parametrize("status", [Status.ACCEPTED, Status.REJECTED])
def test_an_answer_holds_after_learning_and_is_undone_or_reopened(name, project, status):
    queue, inputs = queue_named(name), Inputs.of(project)
    found = inputs.result(queue.analyser)
    item = next(
        item
        for item in queue.open_items(found, inputs, next(iter(queue.orders)))
        if (step := queue.answer(project, found, [item], status)).decisions
        and (status == Status.REJECTED or any(one.value for one in step.decisions[:1]))
    )
    answered = project.decide(queue.answer(project, found, [item], status))
    assert queue.status(answered.lexicon, item) == status
    later = Inputs.of(answered, inputs.results)
    learnt = later.result(queue.analyser)
    assert not queue.analyser.changes(learnt, learnt, 0).total
    for order in queue.orders:
        assert item.key not in {other.key for other in queue.open_items(learnt, later, order)}
    undone = answered.reverse("undo")
    assert said(undone.lexicon) == said(project.lexicon)
    redone = undone.reverse("redo")
    reopened = redone.decide(queue.answer(redone, learnt, [item], Status.UNDECIDED))
    assert queue.status(reopened.lexicon, item) == Status.UNDECIDED
    noted = reopened.decide(queue.note_step(reopened, item, "ask again"))
    assert queue.note(noted.lexicon, item) == "ask again"


@every_queue
@pytest.mark.slow
def test_the_window_and_the_commands_ask_and_answer_alike(name, project, user, run, tmp_path):
    copy = shutil.copy(project.file.path, tmp_path / "copy.harris")
    printed = run("queue", copy, "--about", name, "--top", 40).rows
    view = user.open(project, queue=name).tab
    if "informative" in view.queue.orders:
        view.panel.order.choose("informative")
        user.settle()
    rows = list(filter(view.panel.is_open, view.panel.model.items))
    assert [int(row["count"]) for row in printed[:5]] == [item.frequency for item in rows[:5]]
    # A guess that lacks a gloss cannot be accepted as it is.
    at = next(
        at for at, row in enumerate(printed) if name != "glosses" or "?" not in row["proposal"]
    )
    view.panel.return_to(item := rows[at])
    user.settle()
    for _ in range(5):  # a long line is shown in parts first
        if view.panel.is_open(item):
            user.press("A")
    table = tmp_path / "answers.csv"
    with table.open("w", encoding="utf-8", newline="") as file:
        answer = [*map(printed[at].get, ("form", "kind", "proposal")), "accepted"]
        csv.writer(file).writerows([["form", "kind", "value", "status"], answer])
    run("decide", copy, table)
    before = said(project.lexicon)
    by_key, by_table = (
        {about: value for about, value in said(lexicon).items() if before.get(about) != value}
        for lexicon in (user.session.lexicon, Project.open(copy).lexicon)
    )
    # A key answers for all the forms of an item, and a row for all the places of a form.
    fewer, more = sorted([by_key, by_table], key=len)
    assert fewer and fewer.items() <= more.items()
    for path in (copy, project.file.path):
        assert printed[at] not in run("queue", path, "--about", name).rows
    user.press("Ctrl+Z")
    assert said(user.session.lexicon) == before
    assert view.panel.table.current.key == item.key
