"""Lines keep their references, speakers, times, recordings and translations."""

import openpyxl
import pytest

from harrisgui.corpus.interlinear.glossed import Field
from harrisgui.corpus.readers.source_files import read_sources

FIRST, SECOND = "simba analala mtini", "ndege wanaimba asubuhi"
LION, BIRDS = "the lion is asleep in the tree", "the birds are singing in the morning"


def read(path, **options):
    """The one text, whose sentences are held to be the document's lines."""
    (document,) = read_sources([path], **options).documents
    (text,) = document.glossed().texts
    assert "\n".join(each.text for each in text.sentences) == document.text
    return text


def details(text):
    return [(each.text, each.speaker, each.times, each.translation) for each in text.sentences]


TWO_LINES = [(FIRST, "JUM", (500, 2000), LION), (SECOND, "ASH", (3000, 5250), BIRDS)]


def textgrid(tiers):
    values = ['"ooTextFile"', '"TextGrid"', 0, 9, "<exists>", len(tiers)]
    for name, items in tiers.items():
        values += ['"IntervalTier"', f'"{name}"', 0, 9, len(items)]
        values += [f'{start} {end} "{text}"' for start, end, text in items]
    return "\n".join(map(str, values))


def conllu(comments, text, begin, end):
    misc = [f"AlignBegin={begin}|AlignEnd={begin + 1}", "_", f"AlignEnd={end}"]
    rows = zip(text.split(), misc, strict=True)
    words = (
        f"{n}\t{word}\t_\tX\t_\t_\t0\tdep\t_\t{own}\n" for n, (word, own) in enumerate(rows, 1)
    )
    return "".join(f"# {each}\n" for each in comments) + "".join(words) + "\n"


FILES = {
    "a.cha": (
        "@Begin\n@Languages:\tswa\n@Media:\ta, audio\n"
        f"*JUM:\tsimba \x15500_900\x15 analala\n\tmtini \x15900_2000\x15\n%eng:\t{LION}\n"
        f"%spa:\t$DECL\n*ASH:\txxx .\n%eng:\tnothing\n*ASH:\t{SECOND} •3000_5250•\n%xtra:\t{BIRDS}"
    ),
    "a.TextGrid": textgrid(
        {
            "tx ASH": [(3, 5.25, SECOND)],
            "tx JUM": [(0.5, 2, FIRST)],
            "Tier 3": [(0.52, 2.01, LION), (3, 5.25, BIRDS)],
            "notes": [(0.5, 2, "he is pointing at the tree")],
        }
    ),
    "a.conllu": (
        conllu(["sound_url = a.wav", "speaker = JUM", f"text_en = {LION}"], FIRST, 500, 2000)
        + conllu(["speaker_id = ASH", "text_ipa = n", f"translation = {BIRDS}"], SECOND, 3000, 5250)
    ),
    "a.csv": (
        "ID;Speaker;Start;End;Text;English;Notes\n"
        f"1;JUM;0,5;2;{FIRST};{LION};it is in the film\n2;ASH;3;5,25;{SECOND};{BIRDS};"
    ),
    "a.tsv": (
        "translation\ttext\tspeaker_id\tstart_ms\tend_ms\taudio\n"
        f"{LION}\t{FIRST}\tJUM\t500\t2000\ta.wav\n{BIRDS}\t{SECOND}\tASH\t3000\t5250\ta.wav"
    ),
    "a.txt": (
        f"tx@JUM\tJUM\t00:00:00.500\t00:00:02.000\t{FIRST}\ntx@ASH\tASH\t3.0\t5.25\t{SECOND}\n"
        f"ft@JUM\tJUM\t00:00:00.500\t00:00:02.000\t{LION}\nft@ASH\tASH\t3.0\t5.25\t{BIRDS}"
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_lines(write, name):
    write("a.wav", b"")
    text = read(write(name, FILES[name]))
    assert details(text) == TWO_LINES
    assert text.gloss_language == "en"
    assert [each["RELATIVE_MEDIA_URL"] for each in text.media] == ["./a.wav"]
    assert not any(each.fields or each.recording for each in text.sentences)


def test_a_workbook_has_them_too(tmp_path):
    book = openpyxl.Workbook()
    for row in FILES["a.csv"].split("\n"):
        book.active.append(row.split(";"))
    book.save(tmp_path / "a.xlsx")
    text = read(tmp_path / "a.xlsx")
    assert details(text) == TWO_LINES
    assert [each.reference for each in text.sentences] == ["1", "2"]


def test_people_who_talk_at_once_keep_their_own_translations(write):
    tiers = {"tx@A": FIRST, "tx@B": SECOND, "ft@A": LION, "ft@B": BIRDS}
    path = write("a.TextGrid", textgrid({name: [(0, 2, own)] for name, own in tiers.items()}))
    said = {(each.speaker, each.translation) for each in read(path).sentences}
    assert said == {("A", LION), ("B", BIRDS)}


def test_each_translation_is_kept_under_its_language(write):
    text = read(write("a.csv", f"text,English,translation_fr\n{FIRST},{LION},le lion dort"))
    assert (text.gloss_language, text.sentences[0].translation) == ("en", LION)
    assert text.sentences[0].fields == (Field("gls", "fr", "le lion dort"),)


def test_a_time_that_is_not_understood_is_named(write):
    path = write("a.csv", f"text,start,end\n{FIRST},０．５,2\n{SECOND},about 3,5")
    assert [each.times for each in read(path).sentences] == [(500, 2000), None]
    assert "1, such as “about 3” on line 3" in " ".join(read_sources([path]).notices)


def test_a_cell_of_several_lines_and_with_tags(write):
    text = read(write("a.csv", f'text,translation\n"<p>{FIRST}</p>\n{SECOND}","{LION}\n{BIRDS}"'))
    assert details(text) == [(FIRST, "", None, LION), (SECOND, "", None, BIRDS)]


def test_a_treebank_may_have_several_recordings(write):
    first = conllu(["sent_id = s1", "sound_url = https://a.org/1.mp3"], FIRST, 0, 9)
    second = conllu(["sent_id = s2", "sound_url = 2.mp3"], SECOND, 0, 9)
    text = read(write("a.conllu", first + second + conllu(["newdoc"], FIRST, 0, 9)))
    found = [(each.reference, each.recording) for each in text.sentences]
    assert found == [("s1", "https://a.org/1.mp3"), ("s2", "2.mp3"), ("", "")]
    assert not text.media


def test_subtitles_have_times_and_voices(write):
    write("film.mp4", b"")
    cues = (
        f"WEBVTT\n\nopening\n00:00.500 --> 00:02.000 line:0\n<v.loud Juma>{FIRST}</v>\n"
        f"<v Asha>{SECOND}\n\n01:00:03.000 --> 01:00:05.250\nBIBI: Karibu"
    )
    text = read(write("film.sw.vtt", cues))
    assert details(text) == [
        (FIRST, "Juma", (500, 2000), ""),
        (SECOND, "Asha", (500, 2000), ""),
        ("Karibu", "BIBI", (3_603_000, 3_605_250), ""),
    ]
    assert (text.sentences[0].reference, text.media[0]["MEDIA_URL"]) == ("opening", "film.mp4")


def test_the_second_language_of_subtitles_is_their_translation(write):
    cue = "{0}\n00:00:0{0},000 --> 00:00:0{0},500\n{1}\n{2}\n\n".format
    path = write("a.srt", cue(1, "狮子睡了", LION) + cue(2, "鸟在唱歌", BIRDS))
    assert details(read(path))[1] == ("鸟在唱歌", "", (2000, 2500), BIRDS)
    assert read(path).gloss_language == "en"
    assert read(path, tiers=["lower"]).sentences[0].translation == "狮子睡了"


def test_scripture_has_its_references(write):
    book = "\\id MRK a\n\\c 1\n\\p\n\\v 1 a\n\\q b\n\\s c\n\\p\n\\v 2-3 d\n\\c 2\n\\p\n\\v 1 e"
    found = [each.reference for each in read(write("a.usfm", book)).sentences]
    assert found == ["MRK 1:1", "MRK 1:1", "MRK 1", "MRK 1:2-3", "MRK 2:1"]
