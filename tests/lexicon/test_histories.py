"""A merge gives what one copy would hold had it made both reviewers' steps, or reports a dispute.

HARRISGUI_TEST_SEEDS=300 runs it for longer.
"""

import os
import random
import shutil
from collections import defaultdict
from itertools import combinations, count

import pytest
from random_steps import GLOSSING, LINES, STORY, random_act

from harrisgui.corpus.text import Document, fold
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.glossed_files import kept_files, read_word
from harrisgui.lexicon.model.headwords import kept_apart_from
from harrisgui.lexicon.model.records import AS_A_PART, record_of
from harrisgui.lexicon.storage import replay
from harrisgui.lexicon.storage.originals import LIFT, TOOLBOX, is_imported
from harrisgui.project.analyses.glosses.analysis import GLOSSES
from harrisgui.project.exchange.texts.merging import merge_copy
from harrisgui.project.review.morph_entries import MorphEntries
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import detect_settings

SEEDS = int(os.environ.get("HARRISGUI_TEST_SEEDS", 12))
UNDO = "undo the last step made before the copies parted"
_numbers = count()


def new_project(folder):
    documents = [Document("text", "\n".join(LINES)), Document("story", STORY)]
    settings = detect_settings(STORY).changed(gloss_language="en")
    return Project.create(folder / f"{next(_numbers)}.harris", documents, settings, "a")


def copy_of(project):
    path = project.file.path
    return Project.open(shutil.copy(path, path.with_stem(str(next(_numbers)))), "a")


def after(project, acts):
    """The project, and those of the acts that made a step. Each comes with its reviewer."""
    made = []
    for reviewer, act in acts:
        if project.reviewer.name != reviewer:
            project = project.reviewed_by(reviewer)
        if act == UNDO:
            project = project.reverse("undo")
        elif (step := act.step(project)) and step.decisions:
            project = project.decide(step)
            for action in act.reversals:
                project = project.reverse(action)
        else:
            continue
        made.append((reviewer, act))
    return project, made


def some_acts(project, reviewer, chance, wanted, likely=()):
    made = []
    while len(made) < wanted:
        act = chance.choice(likely) if likely and chance.random() < 0.25 else random_act(chance)
        project, new = after(project, [(reviewer, act)])
        made += new
    return project, made


def seen(project):
    """All that a user sees, by what it is about, with no UUID and in no order."""
    lexicon, corpus, shown = project.lexicon, project.corpus, defaultdict(list)
    for entry in lexicon.entries.values():
        record, article = record_of(entry, lexicon), article_of(entry)
        if record.only_as == AS_A_PART and entry.morph_type == "stem":
            continue  # a cut enters its stem even if a colleague has glossed that as a word
        cells = record._replace(id="", reviewer="", homograph=0, pos="", gloss="", example="")
        cells = cells._replace(variants=sorted(article.variants))
        originals = [
            project.originals(format, [entry.id])[entry.id].text
            for format in (LIFT, TOOLBOX)
            if is_imported(entry, format)
        ]
        senses = [(*e[1:4], sorted(x.text for x in e.examples)) for e in article.senses]
        said = {name: cell for name, cell in cells._asdict().items() if cell}
        rest = entry.answer(Question.TERM), kept_apart_from(entry), originals
        shown[entry.form].append(repr((said, sorted(senses, key=repr), rest)))
    follow = MorphEntries(lexicon).followed
    for question in (Question.ANALYSIS, Question.LINE):
        for (start, end), answer in lexicon.placed(corpus, question):
            value = answer.value
            if question == Question.ANALYSIS:
                value = (own := read_word(value).analysis) and follow(own).lines
            line = corpus.text[slice(*corpus.line_around(start))]
            shown[line, corpus.text[start:end], question].append(repr(value))
    shown["texts"] = [(e.name, sorted(e.text.split("\n"))) for e in corpus.documents]
    shown["classes"] = [answer.value for _, answer in lexicon.answered("class", Question.NAME)]
    shown["files"] = [each.name for each in kept_files(lexicon) if each.imported]
    return {about: sorted(some) for about, some in shown.items()}


def orders(ours, theirs):
    """Each way in which one copy could have made them, beginning with one reviewer at a time."""
    yield ours + theirs
    yield theirs + ours
    size = len(ours) + len(theirs)
    for places in list(combinations(range(size), len(ours)))[1:-1]:
        both = iter(theirs), iter(ours)
        yield [next(both[at in places]) for at in range(size)]


def check_words(project):
    """No analysis points to a missing sense, and no guess contradicts an answer."""
    lexicon, glossing = project.lexicon, Inputs.of(project).result(GLOSSES).glossing
    words = [word for line in glossing.lines() for word in line.words if word.analysis]
    approved = defaultdict(set)
    for word in words:
        if word.status == Status.ACCEPTED:
            approved[word.form].add(word.lines[0])
            for morph in (each for each in word.analysis.morphs if each.gloss):
                entry, sense = glossing.entries.find(morph) or (None, None)
                # A dictionary's entry keeps its own senses, and a rejected one gets none.
                assert sense or (entry and (is_imported(entry) or entry.word != "accepted")), word
    for word in (each for each in words if each.status == Status.UNDECIDED):
        entry = lexicon.find(word.form)
        cuts, cut = set(approved[word.form]), entry and entry.parsed("morphs")
        cuts.update(["-".join(cut) or word.form] if cut is not None else [])
        assert not cuts or fold(word.lines[0]) in cuts, word


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_merge_equals_the_same_steps_in_one_copy_or_reports_a_dispute(
    tmp_path, monkeypatch, seed
):
    monkeypatch.setattr("harrisgui.lexicon.storage.project_file._PRAGMAS", ["synchronous = OFF"])
    monkeypatch.setattr("harrisgui.project.store.project.back_up", lambda file: None)
    chance, is_apart = random.Random(seed), seed % 4 == 0
    start = new_project(tmp_path)
    start, shared = after(start, [("a", each) for each in GLOSSING] * (seed % 2))
    start, more = some_acts(start, "a", chance, 0 if is_apart else chance.randint(1, 3))
    shared += more
    undoing = [("a", UNDO)] * (not is_apart and chance.random() < 0.3)
    a, ours = some_acts(after(copy_of(start), undoing)[0], "a", chance, 3 - len(undoing))
    b = new_project(tmp_path) if is_apart else copy_of(start)
    b, theirs = some_acts(b, "b", chance, 3, [act for _, act in shared + ours])
    print(*shared, "then", *(ours := undoing + ours), *theirs, sep="\n")

    merged, agreement = merge_copy(copy_of(a), b.file.path)
    found = seen(merged)
    assert found == seen(merge_copy(copy_of(b), a.file.path)[0])
    for project in (a, b):  # what is derived step by step is what the whole log gives
        with project.file.writing() as db:
            replay.rebuild(db)
        assert project.refreshed().lexicon.entries == project.lexicon.entries
    for project in (a, b, *[merged] * (not agreement.conflicts)):
        check_words(project)
    if agreement.conflicts or agreement.side_by_side:
        return
    unexplained = None
    for order in orders(ours, theirs):
        expected = seen(after(copy_of(start), order)[0])
        differing = {e for e in found.keys() | expected.keys() if found.get(e) != expected.get(e)}
        if unexplained is None:
            unexplained = {each: (found.get(each), expected.get(each)) for each in differing}
        unexplained = {each: unexplained[each] for each in differing & unexplained.keys()}
        if not unexplained:
            break
    assert not unexplained, "\n".join(f"{k}\n{x}\n{y}" for k, (x, y) in unexplained.items())
