"""A dictionary comes back as it went in, but for what the user changed."""

import difflib
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from harrisgui.lexicon.formats import registry
from harrisgui.lexicon.model.articles import article_of, written
from harrisgui.lexicon.model.records import is_as_imported, record_of
from harrisgui.project.exchange.decision_table import import_step
from harrisgui.project.exchange.export import Request, export
from harrisgui.project.exchange.overruling import overruled_by
from harrisgui.project.exchange.selection import Selection
from harrisgui.project.review import senses
from helpers import edit, judge, make_project, shared

GUID = "{0}{0}{0}{0}{0}{0}{0}{0}-0000-4000-8000-000000000000".format
LIFT = f"""<?xml version="1.0" encoding="UTF-8"?>
<!-- model-written -->
<lift version="0.13" producer="another program">
<header><fields><field tag="tone"><form lang="en"><text>Tone</text></form></field></fields></header>
<entry id="pik_1" guid="{GUID(1)}" dateModified="2020-01-01T00:00:00Z">
<lexical-unit><form lang="swh"><text>pik</text></form>
<form lang="swh-fonipa"><text>pikʰ</text></form></lexical-unit>
<citation><form lang="swh"><text>kupika</text></form></citation>
<trait name="morph-type" value="root"/>
<variant><form lang="swh"><text>pish</text></form><trait name="environment" value="/_i"/></variant>
<field type="tone"><form lang="en"><text>H</text></form></field>
<sense id="{GUID(2)}"><grammatical-info value="Verb">
<trait name="class" value="a"/></grammatical-info>
<gloss lang="fr"><text>cuire</text></gloss>
<gloss lang="en"><text>cook</text></gloss>
<definition><form lang="fr"><text>comme <span lang="la">coquere</span> ici</text></form>
</definition>
<example source="tape 3"><form lang="swh"><text>Anapika.</text></form></example>
<subsense><gloss lang="fr"><text>bouillir</text></gloss></subsense></sense>
<sense id="{GUID(3)}"><grammatical-info value="Noun"/>
<gloss lang="fr"><text>cuisine</text></gloss>
<relation type="Synonyms" ref="{GUID(2)}"/></sense>
</entry>
<entry id="gone" guid="{GUID(9)}" dateDeleted="2020-01-01"/>
<entry id="ni_1" guid="{GUID(4)}">
<lexical-unit><form lang="swh"><text>=ni</text></form></lexical-unit>
<trait name="morph-type" value="enclitic"/><sense><gloss lang="fr"><text>PL</text></gloss></sense>
</entry>
<entry id="pikni" guid="{GUID(5)}"><lexical-unit><form lang="swh"><text>pikni</text></form>
</lexical-unit>
<relation type="_component-lexeme" ref="pik_1" order="0">
<trait name="complex-form-type" value="Compound"/></relation>
<relation type="_component-lexeme" ref="ni_1" order="1">
<trait name="complex-form-type" value="Compound"/></relation></entry>
</lift>
"""
TOOLBOX = """\\_sh v3.0  400  MDF 4.0

\\lx pik
\\a pish
\\ps v
\\sn 1
\\ge cook
\\gn cuire
\\de to make food ready
  by heat
\\rf tape 3
\\xv Anapika.
\\xe She cooks.
\\sd food
\\sn 2
\\ge brew
\\ge boil
\\nt heard twice
\\se mpishi
\\ps n
\\ge cook
\\dt 01/Feb/2020


\\lx -ni
\\ge PL
\\ps suf
\\odd   kept   as it is
\\dt 01/Feb/2020

\\lx
\\ge no form yet
"""


def taken_in(folder, name, text, project=None, **languages):
    (path := folder / name).write_text(text, encoding="utf-8", newline="")
    project = project or make_project(folder, "Anapika leo. Ni pik tu.")
    return project.decide(import_step(project, registry.read(path), **languages))


def exported(project, name, **selection):
    path = project.file.path.with_name(f"out.{name}")
    export(project, None, Request(name, Selection(**selection)), path)
    return path.read_bytes().decode()


def canonical(text):
    parser = etree.XMLParser(remove_blank_text=True)
    root = etree.fromstring(text.encode(), parser)
    root[:] = sorted(root, key=lambda each: each.get("dateDeleted", ""))
    return etree.tostring(root.getroottree(), method="c14n")


def differences(before, after):
    lines = difflib.unified_diff(before.splitlines(), after.splitlines(), n=0)
    return [line for line in list(lines)[2:] if line[0] in "+-"]


def change(project, form, *changes):
    for each in changes:
        (entry,) = project.lexicon.spelt(form)
        project = project.decide(senses.edit_article(project, entry, "change {}", each))
    return project


def article(project, form):
    return article_of(project.lexicon.spelt(form)[0])


def test_what_a_lift_entry_says_is_read(tmp_path):
    project = taken_in(tmp_path, "a.lift", LIFT)
    pik = article(project, "pik")
    assert pik[:4] == ("root", "kupika", "pikʰ", ("pish",))
    assert [(each.pos, each.glosses) for each in pik.senses] == [
        ("Verb", {"": "cuire", "en": "cook"}),
        ("Noun", {"": "cuisine"}),
    ]
    record = record_of(project.lexicon.find("pik"), project.lexicon)
    assert (record.pos, record.gloss, record.example) == (
        "Verb; Noun",
        "cuire; cuisine",
        "Anapika.",
    )
    assert (project.settings.writing_system, project.settings.gloss_language) == ("swh", "fr")
    assert written(project.lexicon.find("ni", "suffix")) == "=ni"
    assert len(project.lexicon.entries) == 3  # the compound's parts are the file's own entries


@pytest.mark.parametrize(
    "file",
    ["lift/apalai.lift", "lift/AllFLExFields.lift", "sfm/daakaka.sfm", "../inputs/lexicon.lift"],
)
def test_real_dictionaries_come_back_whole(tmp_path, file):
    path, project = shared("formats", file), make_project(tmp_path, "kae a")
    project = judge(project, "accepted", registry.read(path).rows[0]["form"])  # known by another id
    project, name = project.decide(import_step(project, registry.read(path))), path.suffix[1:]
    before, original = exported(project, name), path.read_bytes().decode()
    assert canonical(before) == canonical(original) if name == "lift" else before == original
    assert all(is_as_imported(e, project.lexicon, name) for e in project.lexicon.entries.values())
    glossed = (each for each in project.lexicon.entries.values() if each.gloss)
    entry = next(glossed) if name == "lift" else min(glossed, key=lambda each: each[1:4])
    gloss = record_of(entry, project.lexicon).gloss
    project = edit(project, entry, "gloss", gloss.replace(entry.gloss, "edited", 1))
    changed = differences(before, exported(project, name))
    added = [line for line in changed if line[0] == "+"]
    assert len(added) * 2 == len(changed) == 4
    assert sum("edited" in line for line in added) == 1
    assert sum("dateModified" in line or "\\dt" in line for line in added) == 1
    assert (
        exported(project, name, changed_only=True).count("<entry " if name == "lift" else "\\lx")
        == 1
    )


def test_untouched_files_come_back_whole(tmp_path):
    project = taken_in(tmp_path, "a.lift", LIFT)
    assert canonical(exported(project, "lift")) == canonical(LIFT)
    assert "<entry" not in exported(project, "lift", changed_only=True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_toolbox_comes_back_as_it_was_saved(tmp_path, encoding):
    text = TOOLBOX.replace("cuire", "préparer à côté").replace("\n", "\r\n")
    text = text if encoding == "cp1252" else unicodedata.normalize("NFD", text)
    (path := tmp_path / "a.sfm").write_bytes(text.encode(encoding))
    project = make_project(tmp_path)
    project = project.decide(import_step(project, registry.read(path, encoding)))
    export(project, None, Request("sfm"), tmp_path / "b.sfm")
    assert (tmp_path / "b.sfm").read_bytes() == path.read_bytes()


def test_an_edit_keeps_what_hangs_on_the_field(tmp_path):
    project = taken_in(tmp_path, "a.lift", LIFT)
    first = article(project, "pik").senses[0]
    project = change(
        edit(project, "pik", "variants", "pis"),
        "pik",
        senses.with_pos(first.key, "Transitive"),
        senses.with_definition(first.key, "", "comme coquere là"),
        senses.with_example(first.key, first.examples[0].key, "Anapika leo."),
        senses.with_sense_moved(first.key, 1),
    )
    project = edit(project, "pik", "form", "pika")
    entry = etree.fromstring(exported(project, "lift").encode()).find("entry")
    assert (entry.get("id"), entry.get("guid")) == ("pik_1", GUID(1))
    assert entry.xpath("lexical-unit/form/text/text()") == ["pika", "pikʰ"]
    assert entry.xpath("sense/@id") == [GUID(3), GUID(2)]
    assert entry.xpath("variant[form/text='pis']/trait/@value") == ["/_i"]
    assert entry.xpath("sense/grammatical-info[@value='Transitive']/trait/@name") == ["class"]
    assert entry.xpath("sense/example[form/text='Anapika leo.']/@source") == ["tape 3"]
    assert entry.xpath("sense/definition/form//text()") == ["comme ", "coquere", " là"]
    assert entry.xpath("sense/subsense") and not entry.xpath("field[@type!='tone']")


def test_toolbox_senses_and_subentries(tmp_path):
    project = taken_in(tmp_path, "a.sfm", TOOLBOX, national_language="fr")
    pik = article(project, "pik")
    assert [(each.pos, each.glosses) for each in pik.senses] == [
        ("v", {"": "cook", "fr": "cuire"}),
        ("v", {"": "brew; boil"}),
    ]
    assert project.lexicon.find("ni", "suffix").pos == "suf"
    second = pik.senses[1].key
    project = change(
        project,
        "pik",
        senses.with_gloss(second, "", "brew; seethe"),
        senses.with_gloss(second, "fr", "x"),
    )
    changed = differences(TOOLBOX, exported(project, "sfm"))
    assert changed[:-1] == ["-\\ge boil", "+\\ge seethe", "+\\gn x", "-\\dt 01/Feb/2020"]
    assert "\\se mpishi" in exported(project, "sfm", changed_only=True)  # a record goes whole
    alone = exported(judge(project, "rejected", "pik"), "sfm")
    assert "\\lx mpishi\n\\mn pik\n" in alone


words = st.sampled_from(["", "a", "b; c", "<é&>", "\\x"])
edits = st.tuples(st.integers(0, 11), st.integers(0, 3), words)


def edited(project, kind, place, text):
    own = article(project, "pik")
    sense = own.senses[place % len(own.senses)] if own.senses else own.sense("")
    example = sense.examples[0].key if sense.examples else ""
    if kind > 8:
        column = ("variants", "pronunciation", "citation", "note")[place]
        return edit(project, "pik", column, text)
    chosen = [
        senses.with_pos(sense.key, text),
        senses.with_gloss(sense.key, "", text),
        senses.with_gloss(sense.key, "de", text),
        senses.with_definition(sense.key, "", text),
        senses.with_example(sense.key, example if place % 2 else None, text),
        senses.with_translation(sense.key, example, text),
        senses.with_new_sense(senses.new_sense_key(own)),
        senses.without_sense(sense.key),
        senses.with_sense_moved(sense.key, 1),
    ]
    return change(project, "pik", chosen[kind])


def gist(project):
    own = article(project, "pik")
    told = [(*each[1:4], [example[1:] for example in each.examples]) for each in own.senses]
    return (
        *own[:3],
        set(own.variants),
        [each for each in told if any(each)],
        project.lexicon.find("pik").note,
    )


@settings(max_examples=15)
@given(st.sampled_from(["lift", "sfm"]), st.lists(edits, min_size=1, max_size=8))
def test_any_edits_are_read_back_from_the_export(tmp_path_factory, name, changes):
    folder = tmp_path_factory.mktemp("trip")
    project = taken_in(folder, f"a.{name}", LIFT if name == "lift" else TOOLBOX)
    for each in changes:
        project = edited(project, *each)
    text, other = exported(project, name), make_project(folder, name="other")
    assert gist(taken_in(folder, f"b.{name}", text, other, gloss_language="fr")) == gist(project)
    again = taken_in(folder, f"a.{name}", text, project)
    assert gist(again) == gist(project)
    assert len(again.lexicon.entries) == 3


def test_a_second_import_brings_only_what_changed_over_there(tmp_path):
    project = taken_in(tmp_path, "a.lift", LIFT)
    project = change(project, "pik", senses.with_gloss("", "en", "bake"))
    project = change(project, "=ni", senses.with_gloss("", "", "ours"))
    later = (
        LIFT.replace("cuisine", "repas").replace(">PL<", ">theirs<").replace(">pikni<", ">pikeni<")
    )
    (tmp_path / "b.lift").write_text(later, encoding="utf-8")
    step = import_step(project, registry.read(tmp_path / "b.lift"))
    assert [each[:4] for each in overruled_by(step, project.lexicon)] == [
        ("=ni", "gloss", "ours", "theirs")
    ]
    project = project.decide(step)
    assert [each.glosses for each in article(project, "pik").senses] == [
        {"": "cuire", "en": "bake"},
        {"": "repas"},
    ]
    assert project.lexicon.find("pikeni")
    assert exported(project, "lift", changed_only=True).count("<entry ") == 1
    assert "cuisine" in exported(project.reverse("undo"), "lift")


def test_a_released_import_is_healed_by_importing_again(tmp_path):
    project = judge(make_project(tmp_path), "accepted", "pik")
    project = edit(edit(project, "pik", "gloss", "cuire; cuisine"), "pik", "pos", "Verb; Noun")
    (tmp_path / "a.lift").write_text(LIFT, encoding="utf-8")
    step = import_step(project, registry.read(tmp_path / "a.lift"))
    assert not overruled_by(step, project.lexicon)
    assert canonical(exported(project.decide(step), "lift")) == canonical(LIFT)


def test_new_entries_suit_fieldworks(tmp_path):
    project = judge(taken_in(tmp_path, "a.lift", LIFT), "accepted", "pikleo", "leo", "ki")
    project = edit(edit(project, "pikleo", "parts", "pik + leo"), "ki", "fieldworks_type", "prefix")
    project = change(
        edit(project, "leo", "gloss", "aujourd'hui"),
        "leo",
        senses.with_new_sense(GUID(7)),
        senses.with_gloss(GUID(7), "en", "now"),
    )
    text = exported(project, "lift", changed_only=True)
    assert text == exported(project, "lift", changed_only=True)
    root = etree.fromstring(text.encode())
    assert root.xpath("entry/lexical-unit/form[@lang='swh']/text/text()") == [
        "ki-",
        "leo",
        "pikleo",
    ]
    assert set(root.xpath("//@lang")) == {"swh", "fr", "en"}
    ids = root.xpath("entry/@guid | entry/sense/@id")
    assert len(set(ids)) == len(ids) == 7 and all(len(each) == 36 for each in ids)
    links = root.xpath("entry/relation[trait[@name='is-primary'][@value='true']]/@ref")
    assert links == ["pik_1", f"e_{project.lexicon.find('leo').id}"]
    assert set(root.xpath("entry/field/@type")) < set(root.xpath("header/fields/field/@tag"))
    again = taken_in(tmp_path, "b.lift", text, project)
    assert article(again, "leo").gloss == "aujourd'hui; now"
    assert "<entry" not in exported(again, "lift", changed_only=True)
    etree.RelaxNG(file=str(shared("formats", "lift/lift-0.13.rng"))).assertValid(root)


def test_no_entry_is_lost_to_a_namesake_or_a_repeated_guid(tmp_path):
    entry = '<entry guid="{}"><citation><form lang="en"><text>{}</text></form></citation></entry>'
    pairs = [(1, "Apple"), (2, "apple"), (3, "apple"), (3, "pear")]
    text = f"<lift>{''.join(entry.format(GUID(n), form) for n, form in pairs)}</lift>"
    project = make_project(tmp_path, "an apple", fold_case=True)
    project = taken_in(tmp_path, "a.lift", text, project)
    assert len(project.lexicon.entries) == 4
    project = taken_in(tmp_path, "a.lift", text, project)
    root = etree.fromstring(exported(project, "lift").encode())
    assert root.xpath("//text/text()") == [form for _, form in pairs]
    assert len(set(root.xpath("entry/@guid"))) == 4


def test_another_toolbox_file_does_not_replace_a_namesake(tmp_path):
    project = taken_in(tmp_path, "verbs.sfm", "\\lx ota\n\\ge dream\n\\sd mind\n")
    project = taken_in(tmp_path, "nouns.sfm", "\\lx ota\n\\ge sprout\n", project)
    assert exported(project, "sfm") == "\\lx ota\n\\ge sprout\n\\lx ota\n\\ge dream\n\\sd mind\n"
