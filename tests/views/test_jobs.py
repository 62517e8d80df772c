import threading

from harrisgui.corpus.tokens import Tokens
from harrisgui.project.analyses.function_words import analysis as function_words
from harrisgui.runtime import giving_way
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.session.jobs import Jobs
from helpers import make_project, sample


def test_a_superseded_result_never_arrives(qtbot):
    jobs, results, gate = Jobs(), [], threading.Event()
    jobs.start("key", lambda progress: gate.wait(20) and "stale", results.append)
    jobs.start("key", lambda progress: threading.get_ident(), results.append)
    qtbot.waitUntil(lambda: jobs.idle)
    gate.set()
    jobs.wait()
    qtbot.wait(20)
    assert len(results) == 1
    assert results[0] not in ("stale", threading.get_ident())


def test_cancelling_unwinds_the_work_and_an_error_becomes_a_message(qtbot):
    def endless(progress):
        while True:
            progress(0.5)

    def failing(progress):
        raise HarrisError("the cause")

    jobs = Jobs()
    jobs.start("endless", endless, print, "Working")
    jobs.stop()
    jobs.wait()
    with qtbot.waitSignal(jobs.failed) as failure:
        jobs.start("failing", failing, print)
    assert failure.args == ["the cause"]


def test_superseded_analyses_do_not_pile_up(qtbot):
    jobs, begun, gate = Jobs(), [], threading.Event()

    def analysis(number):
        return lambda progress: (begun.append(number), gate.wait(20))

    for number in range(4):
        jobs.start("key", analysis(number), print, "Working")
        qtbot.waitUntil(lambda: bool(begun))
        qtbot.wait(20)
    gate.set()
    qtbot.waitUntil(lambda: jobs.idle)
    assert begun == [0, 3]


def test_an_analysis_that_reports_waits_until_the_window_has_drawn(qtbot, monkeypatch):
    jobs, results, started, gate = Jobs(), [], threading.Event(), threading.Event()
    monkeypatch.setattr("harrisgui.runtime.giving_way._LONGEST_WAIT", 600)
    giving_way.end_drawing()  # an earlier window may have gone before its timer said so
    went_on = threading.Event()

    def analysis(progress):
        return started.set(), gate.wait(20), progress(0.5), went_on.set()

    jobs.start("key", analysis, results.append, "Working")
    assert started.wait(20)
    jobs.make_way()
    gate.set()
    assert not went_on.wait(0.1)
    qtbot.waitUntil(lambda: bool(results))


def test_no_work_on_all_the_forms_of_a_corpus_is_left_to_the_window(user, tmp_path, monkeypatch):
    threads = set()

    def noting(function):
        return lambda *given: threads.add(threading.get_ident()) or function(*given)

    monkeypatch.setattr(function_words, "known_labels", noting(function_words.known_labels))
    monkeypatch.setattr(Tokens._type_by_key, "func", noting(Tokens._type_by_key.func))
    user.open(make_project(tmp_path, sample("de")), queue="headwords")
    user.press("A")
    user.show_tab("function_words")
    user.press("A")
    assert threads
    assert threading.get_ident() not in threads
