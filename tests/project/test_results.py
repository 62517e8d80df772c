import threading
from dataclasses import replace

import pytest

from harrisgui.corpus.text import Corpus, Document
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.store.results import Analyser, Inputs, Results
from harrisgui.runtime.progress import Cancelled
from helpers import judge, make_project


class Forms(Analyser):
    title, setting_names = "Listing", ("language",)

    def __init__(self):
        self.earlier = []

    def lessons(self, inputs):
        return sorted(entry.form for entry in inputs.lexicon.words())

    def run(self, inputs, lessons, earlier, progress):
        self.earlier.append(earlier)
        return list(lessons)


class Sizes(Analyser):
    title = "Counting"

    def __init__(self, forms):
        self.needs = (forms,)

    def run(self, inputs, lessons, earlier, progress):
        return [len(inputs.result(self.needs[0]))]


@pytest.fixture
def inputs(tmp_path):
    return Inputs.of(judge(make_project(tmp_path), "accepted", "茶"))


def changed(inputs, **settings):
    return replace(inputs, settings=inputs.settings.changed(**settings))


def test_a_result_is_made_again_only_when_something_that_it_names_differs(inputs):
    sizes = Sizes(forms := Forms())
    first = inputs.result(sizes)
    assert changed(inputs, class_count=3).result(sizes) is first
    assert replace(inputs, lexicon=Lexicon()).result(sizes) == [0]
    assert changed(inputs, language="zh").result(sizes) == [1]
    other = replace(changed(inputs, language="zh"), corpus=Corpus([Document("other", "a")]))
    other.result(sizes)
    # An earlier result is offered only where nothing but the decisions differs.
    assert forms.earlier == [None, ["茶"], None, None]


def test_a_result_for_another_purpose_is_shared_but_pushes_none_out(inputs):
    first = inputs.result(forms := Forms())
    assert replace(inputs, purpose="trial").result(forms) is first
    assert replace(inputs, purpose="trial", lexicon=Lexicon()).result(forms) == []
    assert replace(inputs).result(forms) is first


def test_a_given_result_is_taken_as_it_is(inputs):
    sizes = Sizes(forms := Forms())
    assert replace(inputs, given={forms: ["a", "b"]}).result(sizes) == [2]
    assert forms.earlier == []


def test_a_second_worker_waits_for_the_first_and_can_be_cancelled_meanwhile():
    results, begun, gate = Results(), threading.Event(), threading.Event()

    def slow():
        begun.set()
        return gate.wait(20) and "first"

    def cancel(share):
        raise Cancelled

    worker = threading.Thread(target=results.remember, args=("name", 1, slow))
    worker.start()
    assert begun.wait(20)
    with pytest.raises(Cancelled):
        results.remember("name", 1, lambda: "second", cancel)
    assert results.remember("name", 1, lambda: "second", lambda _: gate.set()) == "first"
    worker.join()


def test_work_that_fails_leaves_the_last_result_and_no_lock():
    results = Results()
    results.remember("name", 1, lambda: "first")
    with pytest.raises(ZeroDivisionError):
        results.remember("name", 2, lambda: 1 / 0)
    assert results.remember("name", 1, lambda: "again") == "first"
