import itertools
import json
import random
import shutil
from pathlib import Path

import pytest

from harrisgui.corpus.text import Document
from harrisgui.corpus.versions.comparing import word_pattern
from harrisgui.corpus.versions.revising import revise
from harrisgui.lexicon.model.decisions import GOLD, GOLD_NAME, Question, Step, Subject, asked
from harrisgui.lexicon.model.records import record_of
from harrisgui.lexicon.model.texts import version_of
from harrisgui.lexicon.storage import replay
from harrisgui.project.analyses.words.analysis import decided_cuts
from harrisgui.project.exchange.texts.removing import remove_texts
from harrisgui.project.review.corrections import revision_decisions
from harrisgui.project.review.draft import Draft
from harrisgui.project.review.editing import add_entry, class_named, judge_entries
from harrisgui.project.review.history import disputes_of
from harrisgui.project.review.own_files import DICTIONARY, gold_standards, keep_file, own_file
from harrisgui.project.store.backups import list_backups
from harrisgui.project.store.project import Project
from helpers import (
    FIXTURES,
    copies,
    correct,
    edit,
    judge,
    make_project,
    met,
    statuses,
    with_documents,
)


def say(project, subject, question, value):
    draft = Draft(project)
    draft.answer_about(subject, question, value)
    return project.decide(draft.step("say"))


def cut(project, offset, value=True):
    return say(project, Subject.of_span(project.corpus.span(offset, offset)), Question.CUT, value)


def with_words(project, *words):
    return project.decide(keep_file(project, DICTIONARY, "\n".join(words)))


def contents(project):
    """A text by its original, since copies may know it by different UUIDs."""
    originals, lexicon = {each.id: each.text for each in project.texts}, project.lexicon
    answers = {}
    for subject, each in lexicon.answers.items():
        if each and subject.kind != "project":  # two texts may have one original
            place = originals.get(subject.document), subject.key.removeprefix(subject.document)
            answers.setdefault((subject.kind, *place), set()).add(repr(sorted(each.items())))
    aliases = {key: own for key, own in lexicon.aliases.items() if own not in originals}
    return lexicon.entries, answers, aliases


@pytest.fixture
def pair(tmp_path):
    return copies(make_project(tmp_path), "a", "b")


def test_a_correction_that_meets_the_old_spelling_is_disputed_until_settled(pair):
    a = edit(judge(pair[0], "accepted", "Statsfeind"), "Statsfeind", "form", "Staatsfeind")
    b = judge(judge(judge(pair[1], "accepted", "x"), "accepted", "y"), "accepted", "Statsfeind")
    a, b = met(a, b)
    assert statuses(a)["Staatsfeind"] == statuses(b)["Staatsfeind"] == "disputed"
    assert disputes_of(a.lexicon.find("Staatsfeind"), a.lexicon) == [
        "form: Staatsfeind (a)  ≠  Statsfeind (b)"
    ]
    assert statuses(edit(b, "Staatsfeind", "form", "Statsfeind"))["Statsfeind"] == "accepted"
    assert statuses(judge(a, "accepted", "Staatsfeind"))["Staatsfeind"] == "accepted"


def removed(project, form):
    return project.decide(judge_entries(project, [project.lexicon.find(form)], None))


@pytest.mark.parametrize("change", ["gloss", "verdict"])
def test_a_removal_that_meets_a_colleagues_change_is_disputed(tmp_path, change):
    first = edit(judge(make_project(tmp_path), "accepted", "bank"), "bank", "gloss", "shore")
    a, b = copies(first, "a", "b")
    b = edit(b, "bank", "gloss", "coast") if change == "gloss" else judge(b, "accepted", "bank")
    a, agreement = removed(a, "bank").merge(b.file.path)
    assert (statuses(a), agreement.conflicts) == ({"bank": "disputed"}, 1)
    assert disputes_of(a.lexicon.find("bank"), a.lexicon) == ["removed: yes (a)  ≠  no (b)"]
    kept = judge(a, "accepted", "bank")
    gloss = "coast" if change == "gloss" else "shore"
    assert (statuses(kept), kept.lexicon.find("bank").gloss) == ({"bank": "accepted"}, gloss)
    assert statuses(removed(kept.reverse("undo"), "bank")) == {}


def test_a_word_entered_again_after_its_removal_starts_afresh(pair):
    a = removed(edit(judge(pair[0], "accepted", "bank"), "bank", "gloss", "shore"), "bank")
    a, b = met(a, pair[1])
    for each in met(a, judge(b, "accepted", "bank")):
        assert (statuses(each), each.lexicon.find("bank").gloss) == ({"bank": "accepted"}, "")


def test_a_capital_is_no_dispute_where_case_is_folded(tmp_path):
    a, b = copies(make_project(tmp_path, fold_case=True), "a", "b")
    a, _ = met(judge(a, "accepted", "Über"), judge(b, "accepted", "über"))
    assert list(statuses(a).values()) == ["accepted"]


def test_a_word_that_two_uuids_name_is_one_entry_and_is_respelt_as_one(pair):
    a = edit(judge(pair[0], "accepted", "Hous"), "Hous", "form", "Haus")
    b = edit(judge(pair[1], "accepted", "Haus"), "Haus", "gloss", "house")
    theirs = b.lexicon.find("Haus").id
    a = edit(met(a, b)[0], "Haus", "form", "Häuschen")
    assert statuses(a) == {"Häuschen": "accepted"}
    assert a.lexicon.entry(theirs).gloss == "house"
    assert statuses(judge(a, "accepted", "Haus")).keys() == {"Haus", "Häuschen"}


def test_homographs_added_separately_stay_apart(tmp_path):
    pair = copies(judge(make_project(tmp_path), "accepted", "bank"), "a", "b")
    for at, gloss in enumerate(["of a river", "for money"]):
        added = pair[at].decide(add_entry(pair[at], "bank"))
        pair[at] = edit(added, added.lexicon.homographs("bank")[1], "gloss", gloss)
    for project in met(*pair):
        entries = project.lexicon.homographs("bank")
        assert [each.homograph for each in entries] == [0, 2, 3]
        assert {each.gloss for each in entries} == {"", "of a river", "for money"}


def test_word_lists_rules_and_class_notes_keep_what_each_added(tmp_path):
    base = with_words(make_project(tmp_path), "one", "typo", "two")
    base = base.decide(keep_file(base, "rules", "[rules]\n-s > -\n\n[prefixes]\nun"))
    a, b = copies(edit(judge(base, "accepted", "x"), "x", "classes", "nouns"), "a", "b")
    nouns = Subject("class", class_named(Draft(a), "nouns"))
    a = say(with_words(a, "one", "two", "mine"), nouns, Question.NOTE, "count")
    b = say(with_words(b, "theirs", "one", "typo", "two"), nouns, Question.NOTE, "mass")
    a = a.decide(keep_file(a, "rules", "[rules]\n-s > -\n\n[prefixes]\nun\nver"))
    b = b.decide(keep_file(b, "rules", "[rules]\n-s > -\n-en > -\n\n[prefixes]\nun"))
    for project in met(a, b):
        lexicon = project.lexicon
        assert own_file(lexicon, DICTIONARY).split() == ["theirs", "one", "two", "mine"]
        assert own_file(lexicon, "rules") == "[rules]\n-s > -\n-en > -\n\n[prefixes]\nun\nver"
        assert set(lexicon.value(nouns, Question.NOTE).split(" | ")) == {"count", "mass"}


def test_two_gold_standards_are_both_kept_and_never_mixed(pair):
    for at, name in enumerate("ab"):
        for file, text in ((GOLD, f"{name} {name}"), (GOLD_NAME, f"{name}.txt")):
            pair[at] = pair[at].decide(keep_file(pair[at], file, text))
    found = gold_standards(met(*pair)[0].lexicon)
    assert {text for _, text in found} == {"a a", "b b"}
    assert {name for name, _ in found} == {"a.txt", "b.txt"}


def test_a_colleagues_new_documents_come_with_their_spans(pair):
    a = cut(with_documents(pair[0], [Document("both", "一样的话")]), 1)
    b = with_documents(pair[1], [Document("new", "新的话"), Document("both", "一样的话")])
    b = cut(cut(b, b.corpus.text.index("新的话") + 1), b.corpus.text.index("一样") + 2, False)
    for project in met(a, b):
        text = project.corpus.text
        assert sorted(each.name for each in project.corpus.documents) == ["both", "new", "text"]
        assert decided_cuts(project.corpus, project.lexicon) == {
            1: True,
            text.index("新的话") + 1: True,
            text.index("一样") + 2: False,
        }


def test_a_merge_is_backed_up_first(run, pair):
    a, b = judge(pair[0], "accepted", "mine"), judge(pair[1], "accepted", "theirs")
    run("merge", a.file.path, b.file.path)
    (backup,) = list_backups()
    assert statuses(Project.open(backup.path)) == {"mine": "accepted"}


def old_copies(folder):
    names = ("format-1-merged-first.harris", "format-1-merged-second.harris")
    return [Path(shutil.copy(FIXTURES / name, folder)) for name in names]


def test_projects_merged_in_format_1_open_whole_and_converge(tmp_path):
    first, second = old_copies(tmp_path)
    untouched = second.read_bytes()
    a = Project.open(first, "first")
    assert statuses(a) == dict.fromkeys(["Statsfeind", "Bank", "Staat", "Feind"], "accepted") | {
        "sitzt": "rejected"
    }
    assert record_of(a.lexicon.find("Bank"), a.lexicon)[6:9] == ("nouns", "noun", "bench")
    assert decided_cuts(a.corpus, a.lexicon) == {9: True, 20: True}
    a, agreement = edit(a, "Statsfeind", "form", "Staatsfeind").merge(second)
    assert (second.read_bytes(), agreement.conflicts) == (untouched, 0)
    assert not list(tmp_path.glob("*second.format*"))
    b = Project.open(second, "second").merge(first)[0]
    assert contents(a) == contents(b)
    assert statuses(a).keys() == {"Staatsfeind", "Bank", "Staat", "Feind", "sitzt"}
    record = record_of(b.lexicon.find("Staatsfeind"), b.lexicon)
    assert (record.classes, record.parts) == ("nouns", "Staat + -s- + Feind")
    assert set(own_file(a.lexicon, DICTIONARY).split()) == {"Haus", "Hof"}


FORMS = ["bank", "bnak", "Haus", "Hous"]


STORIES = ["山上有一个村子\n村里的人都种茶", "河边有一条小船\n船上坐着一个人"]


def change_text(project, chance, mark):
    """Corrects, updates or removes one. The first keeps its first line, which has the cuts."""
    at = chance.randrange(len(project.corpus.documents))
    document = project.corpus.documents[at]
    lines = document.text.split("\n")
    line = chance.randrange(not at and len(lines) > 1, len(lines))
    if at and chance.random() < 0.2:
        return project.decide(remove_texts(project, [document.id]))
    if chance.random() < 0.5:
        return correct(project, line + 1, lines[line] + mark, at)
    lines[line + 1 : line + chance.randint(1, 2)] = [f"新的一行{mark}"]
    revising = revise(version_of(document), lines, word_pattern(False))
    return project.decide(
        Step("update", revision_decisions(document.id, revising, project.lexicon))
    )


def act(project, chance, serial):
    """One random step. Each text is unlike any other, so that it can be looked for."""
    entries = sorted(project.lexicon.entries.values(), key=lambda each: each[1:4])
    entry, form, text = entries and chance.choice(entries), chance.choice(FORMS), f"t{serial}"
    words = own_file(project.lexicon, DICTIONARY).split()
    classes = [subject for subject, _ in project.lexicon.answered("class", Question.NAME)]
    choices = [
        lambda: judge(project, chance.choice(["accepted", "rejected", "unwanted"]), form),
        lambda: project.decide(add_entry(project, form)),
        lambda: project.reverse(chance.choice(["undo", "undo", "redo"])),
        lambda: with_words(project, *words, text),
        lambda: cut(project, chance.randint(1, 2), chance.random() < 0.5),
        lambda: with_documents(project, [Document(chance.choice("xy"), chance.choice(STORIES))]),
        lambda: change_text(project, chance, text),
        lambda: change_text(project, chance, text),
    ]
    if entry:
        choices += [lambda: edit(project, entry, "form", form)] * 3 + [
            lambda: edit(project, entry, chance.choice(["gloss", "note"]), text),
            lambda: edit(project, entry, "label", chance.choice("vP")),
            lambda: edit(project, entry, "classes", chance.choice(["nouns", "verbs"])),
            lambda: edit(project, entry, "parts", " + ".join(chance.sample(FORMS, 2))),
            lambda: project.decide(judge_entries(project, [entry], None)),
        ]
    if classes:
        choices += [
            lambda: say(project, min(classes), Question.NOTE, text),
            lambda: say(project, min(classes), Question.NAME, chance.choice(["nouns", "verbs"])),
        ]
    return chance.choice(choices)()


def unanswered_since(project):
    """The answers in force that nobody has overruled, straight from the log."""
    with project.file.reading() as db:
        rows = db.execute(
            """SELECT events.id, kind, subject, question, value, overrules FROM events
               JOIN steps_in_force ON steps_in_force.id = step WHERE kind != 'project'"""
        ).fetchall()
        same = dict(db.execute("SELECT * FROM same_documents"))
    overruled = {each for row in rows for each in json.loads(row[5] or "[]")}
    for identifier, kind, key, question, value, _ in rows:
        if identifier not in overruled and value != "null" and question != Question.REMOVED:
            document, colon, offsets = key.partition(":")
            key = same.get(document, document) + colon + offsets
            yield Subject(kind, project.lexicon.aliases.get(key, key)), question, json.loads(value)


def shows(lexicon, subject, question, value):
    if question.startswith(Question.MEMBER):
        key = question.removeprefix(Question.MEMBER)
        question = Question.MEMBER + lexicon.aliases.get(key, key)
    if subject.kind != "entry":
        answer = lexicon.answers[subject][question]
        values = [each for each, _ in answer.rivals] or [answer.value]
    elif entry := lexicon.entries.get(subject.key):
        rivals = (entry.parsed("rivals") or {}).get(question, ())
        values = [each for each, _ in rivals] or [entry.answer(question)]
    else:  # removed, which leaves only its name
        return question == Question.FORM
    if question in (Question.IN_CORPUS, Question.POSITION):  # of which the latest stands
        return True
    if isinstance(value, str):
        return set(value.split()) <= set(" ".join(values).split())
    return asked(question).gist(value) in map(asked(question).gist, values)


@pytest.mark.parametrize("seed", range(12))
def test_random_histories_merged_in_any_order_converge_and_lose_no_answer(
    tmp_path, monkeypatch, seed
):
    monkeypatch.setattr("harrisgui.lexicon.storage.project_file._PRAGMAS", ["synchronous = OFF"])
    monkeypatch.setattr("harrisgui.project.store.project.back_up", lambda file: None)
    chance = random.Random(seed)
    three = copies(judge(make_project(tmp_path), "accepted", "bank"), "a", "b", "c")
    if seed % 3 == 0:  # made separately from the same text
        three[2] = make_project(tmp_path, name="apart", reviewer="c")
    for serial in range(45):
        who, other = chance.sample(range(3), 2)
        if chance.random() < 0.12:
            three[who] = three[who].merge(three[other].file.path)[0]
        else:
            three[who] = act(three[who], chance, serial)
    for project in three:  # what is derived step by step is what the whole log gives
        with project.file.writing() as db:
            replay.rebuild(db)
        assert contents(project.refreshed()) == contents(project)
    results = []
    for number, order in enumerate(chance.sample(list(itertools.permutations(three)), 3)):
        (merged,) = copies(order[0], f"merged {number}")
        for other in order[1:]:
            merged = merged.merge(other.file.path)[0]
        results.append(contents(merged))
        results[-1] = results[-1], sorted(each.text for each in merged.corpus.documents)
    assert results[0] == results[1] == results[2]
    lexicon = merged.lexicon
    answers = list(unanswered_since(merged))
    assert [each for each in answers if not shows(lexicon, *each)] == []
    listed = {w for subject, _, text in answers if subject.kind == "file" for w in text.split()}
    assert listed == set(own_file(lexicon, DICTIONARY).split())
    names = [entry[1:4] for entry in lexicon.entries.values()]
    assert len(names) == len(set(names))
