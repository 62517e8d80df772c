"""Glossed examples: CLDF's table, Xigt and LaTeX."""

import re

import openpyxl
import pycldf
import pytest

from harrisgui.corpus.readers.source_files import read_sources
from helpers import shared

GLOSSED = [
    ("Kuşlar", "kuş-lar", "bird-PL"),
    ("uçtu", "uç-tu", "fly-PST"),
    ("Su", "su", "water"),
    ("soğuktu", "soğuk-tu", "cold-PST"),
]
CLDF = (
    "ID,Language_ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text,Meta_Language_ID\n"
    "a,nucl1301,Kuşlar uçtu.,kuş-lar\tuç-tu,bird-PL\tfly-PST,The birds flew.,stan1293\n"
    "b,nucl1301,Su soğuktu.,#\tsu\t0\tsoğuk-tu,#\twater\t0_it\tcold-PST,"
    "The water was cold.,stan1293"
)


def igt(name, text, stretches, glosses, translation):
    words = "".join(
        f'<item id="w{n}" segmentation="p[{at}]"/>' for n, at in enumerate(stretches[:2])
    )
    morphs = "".join(f'<item id="m{n}" segmentation="{at}"/>' for n, at in enumerate(stretches[2:]))
    labels = "".join(f'<item id="g{n}" alignment="m{n}">{e}</item>' for n, e in enumerate(glosses))
    return (
        f'<igt id="{name}"><tier type="phrases"><item id="p">{text}</item></tier>'
        f'<tier type="words">{words}</tier><tier type="morphemes">{morphs}</tier>'
        f'<tier type="glosses">{labels}</tier>'
        f'<tier type="translations"><item id="t">{translation}</item></tier></igt>'
    )


FILES = {
    "examples.csv": CLDF,
    "escaped.txt": CLDF.replace("\t", "\\t").replace(",", ";"),
    "tabs.tsv": re.sub(r"([^,]*\t[^,]*)", r'"\1"', CLDF).replace(",", "\t"),
    "xigt.xml": "<xigt-corpus>{}{}</xigt-corpus>".format(
        igt(
            "a",
            "Kuşlar uçtu.",
            ["0:6", "7:11", "w0[0:3]", "w0[3:6]", "w1[0:2]", "w1[2:3+3:4]"],
            ["bird", "PL", "fly", "PST"],
            "The birds flew.",
        ),
        igt(
            "b",
            "Su soğuktu.",
            ["0:2", "3:10", "w0", "w1[0:5]", "w1[5:7]"],
            ["water", "cold", "PST"],
            "The water was cold.",
        ),
    ),
    "gb4e.tex": r"""Prose is left out. % \gll a \\ b \\
\begin{exe}
\ex Turkish \label{a}
\gll Ku\c{s}-lar u\c c-tu.\\
     bird-\textsc{pl} fly-{\sc pst}\\
\glt `The birds flew.'
\ex \textit{Su soğuktu.}
\gll su so\u{g}uk-tu\\ {water} \textbf{cold}-\Pst{}\\
\glt `The water
was cold.'
\end{exe}""",
    "linguex.txt": r"""\exg. Kuş-lar uç-tu.\\
bird-PL fly-PST\\
`The birds flew.'

\ex \begingl \gla Su soğuktu.// \glb su soğuk-tu// \glc water cold-PST//
\glft `The water was cold.'// \endgl \xe""",
}


def approved(output):
    rows = (each for each in output.rows if each["status"] == "approved")
    return [(each["form"], each["morphs"].lower(), each["gloss"]) for each in rows]


@pytest.mark.parametrize("name", FILES)
def test_examples_are_a_corpus_and_its_glosses(run, write, tmp_path, name):
    path, project = write(name, FILES[name]), tmp_path / "a.harris"
    (document,) = read_sources([path]).documents
    assert document.text == "Kuşlar uçtu.\nSu soğuktu."
    translations = [each.translation for each in document.glossed().sentences]
    assert translations == ["The birds flew.", "The water was cold."]
    run("new", project, path)
    assert "read as glossed text" in run("import", project, path).err
    assert approved(run("interlinear", project)) == GLOSSED


def test_examples_may_have_been_saved_as_a_workbook(run, tmp_path):
    book, path, project = openpyxl.Workbook(), tmp_path / "a.xlsx", tmp_path / "a.harris"
    for row in CLDF.split("\n"):
        book.active.append(row.split(","))
    book.save(path)
    run("new", project, path)
    run("import", project, path)
    assert approved(run("interlinear", project)) == GLOSSED


def test_latex_that_is_not_understood_is_named(write):
    path = write("a.tex", "\\gll \\ipa{su} \\\\ water \\\\\n\n\\gll su\nwater\n")
    notices = " ".join(read_sources([path]).notices)
    assert "not known are dropped: \\ipa" in notices
    assert "told apart are left out: 1" in notices


def test_a_dataset_names_its_texts_languages_and_recordings(write):
    write("languages.csv", "ID,ISO639P3code\nturk,tur\nger,deu")
    write("media.csv", "ID,Media_Type,Download_URL\nx,text/xml,a.eaf\ny,audio/mpeg,a.mp3")
    table = (
        "ID,Language_ID,Primary_Text,Translated_Text,Meta_Language_ID,Text_ID,Media_IDs\n"
        "1,turk,Kuş,Vogel,ger,one,x y\n2,turk,Su,Wasser,ger,two,"
    )
    documents = read_sources([write("a.csv", table)]).documents
    assert [each.name for each in documents] == ["a.csv: one", "a.csv: two"]
    first = documents[0].glossed().texts[0]
    assert (first.language, first.gloss_language) == ("tr", "de")
    assert first.media[0]["MEDIA_URL"] == "a.mp3"


def test_our_examples_are_valid_and_come_back(run, write, tmp_path):
    first, second, out = (tmp_path / each for each in ("a.harris", "b.harris", "my examples.csv"))
    more = write(
        "b.csv", 'text,speaker,start,end,English,French\n"Xq, kuşlar!",A,1,2.5,Birds,Oiseaux'
    )
    run("new", first, path := write("a.csv", CLDF), more)
    run("import", first, path)
    for _ in range(2):  # the second replaces the first
        run("export", first, out, "--format", "cldf-examples")
    dataset = pycldf.Dataset.from_metadata(tmp_path / "my examples-metadata.json")
    assert dataset.validate()
    rows = list(dataset["ExampleTable"])
    assert rows[0]["Gloss"] == ["bird-PL", "fly-PST"]
    assert rows[2]["Word_Status"] == ["unglossed", "guess"]
    run("new", second, out)
    run("import", second, out)
    assert approved(run("interlinear", second)) == GLOSSED
    last = read_sources([out]).documents[-1].glossed().sentences[-1]
    assert (last.speaker, last.times, last.translation) == ("A", (1000, 2500), "Birds")
    assert [each[1:] for each in last.fields] == [("fr", "Oiseaux")]
    run("export", first, tmp_path / "entries.csv")
    assert (tmp_path / "entries.csv").read_text("utf-8-sig").startswith("form,")


@pytest.mark.slow
def test_nearly_all_words_of_a_real_table_arrive_approved(run, tmp_path):
    path, project = shared("formats", "cldf", "tabasaran-utterances.csv"), tmp_path / "a.harris"
    run("new", project, path)
    run("import", project, path)
    statuses = run("interlinear", project).column("status")
    assert statuses.count("approved") > 0.9 * len(statuses)
