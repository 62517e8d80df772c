"""PDF, RTF, ODT and EPUB, on small model-written files."""

import io
import zipfile

import pytest

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.runtime.errors import HarrisError


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def odt(body, before=""):
    content = f'{before}<o:d xmlns:o="o" xmlns:t="t"><o:body><o:text>{body}</o:text></o:body></o:d>'
    return zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})


def epub(**more):
    items = "".join(
        f'<item id="{each}" href="{each}%20.xhtml" media-type="application/xhtml+xml"/>'
        for each in "ab"
    )
    spine = '<itemref idref="b"/><itemref idref="a"/><itemref idref="a"/>'
    return zipped(
        {
            "META-INF/container.xml": '<c><rootfile full-path="book/p.opf"/></c>',
            "book/p.opf": f"<p><manifest>{items}</manifest><spine>{spine}</spine></p>",
            "book/a .xhtml": '<html><body><p>Oui<a epub:type="noteref">1</a></p>'
            '<aside epub:type="footnote">no</aside></body></html>',
            "book/b .xhtml": "<html><head><title/></head><body><p>Thé du jour.</p></body></html>",
            **more,
        }
    )


def pdf(*pages):
    """Without a table of offsets, which PDFium rebuilds."""
    kids = " ".join(f"{10 + 2 * n} 0 R" for n in range(len(pages)))
    objects = {
        1: "<< /Type /Catalog /Pages 2 0 R >>",
        2: f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
        3: "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    }
    for n, lines in enumerate(pages):
        drawn = "BT /F 12 Tf 14 TL 50 700 Td " + "".join(f"({each}) ' " for each in lines) + "ET"
        objects[10 + 2 * n] = (
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Contents {11 + 2 * n} 0 R "
            "/Resources << /Font << /F 3 0 R >> >> >>"
        )
        objects[11 + 2 * n] = f"<< /Length {len(drawn)} >>\nstream\n{drawn}\nendstream"
    body = "".join(f"{n} 0 obj\n{each}\nendobj\n" for n, each in objects.items())
    return f"%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF".encode("cp1252")


def read(write, content, name="a.bin"):
    reading = read_sources([write(name, content)])
    return reading.documents[0].text, " ".join(reading.notices)


@pytest.mark.parametrize(
    "content",
    [
        odt(
            "<t:tracked-changes><t:p>no</t:p></t:tracked-changes><t:h>Th<t:span>é</t:span><t:s/>du"
            "<t:note><t:p>no</t:p></t:note><t:tab/>jour.</t:h><t:p>Oui</t:p>"
        ),
        epub(),
        pdf(["Thé du jour.", "Oui"]),
        rb"{\rtf1\ansi{\fonttbl{\f0 Arial;}}{\header no}{\revtbl{no;}}"
        rb"{\*\new no}Th\'e9{\deleted no} du"
        rb"{\footnote no} {\field{\*\fldinst HYPERLINK no}{\fldrslt "
        rb"jour}}.\cell{\pict\bin2 }}}Oui}",
    ],
    ids=["odt", "epub", "pdf", "rtf"],
)
def test_documents_are_known_by_their_content(write, content):
    assert read(write, content)[0] == "Thé du jour.\nOui"


def test_an_older_epub_loses_its_contents_page_and_notes_too(write):
    contents = "".join(f'<p><a href="a.xhtml#{n}">Chapter {n}</a></p>' for n in range(3))
    page = '<p class="pagebreak">Oui<span class="pagenum">5</span></p><p class="footnote">no</p>'
    assert read(write, epub(**{"book/b .xhtml": contents, "book/a .xhtml": page}))[0] == "Oui"


def test_rtf_follows_each_fonts_encoding(write):
    content = (
        rb"{\rtf1\ansi\ansicpg1250\deff0{\fonttbl{\f0 A;}{\f1\fcharset204 B;}{\f2\fcharset134 C;}}"
        rb"m\'b9\'bf {\f1 \'f7\'e0\'e9} \f2\'b2\'e8\plain  \'b9 \u331?a "
        rb"{\uc2\u-10174??\u-8265\'3f\'3f}}"
    )
    assert read(write, content)[0] == "mąż чай 茶 ą ŋa 𠮷"


def test_rtf_prefers_unicode_and_warns_of_symbol_fonts(write):
    content = rb"{\rtf1{\fonttbl{\f1\fcharset2 IPA;}}{\upr{?a}{\*\ud{\u331?a}}} {\f1 N}}"
    text, notices = read(write, content)
    assert text == "ŋa N"
    assert "legacy font" in notices


def test_an_epub_keeps_its_literal_sections(write):
    chapter = "<html><style>/*<![CDATA[*/no/*]]>*/</style><p>Thé <![CDATA[<du> &]]> jour</p></html>"
    assert read(write, epub(**{"book/b .xhtml": chapter}))[0] == "Thé <du> & jour\nOui"


def test_an_rtf_text_box_comes_once_after_its_paragraph(write):
    shape = (
        rb"{\shp{\*\shpinst{\sp{\sn fill}{\sv 1}}{\shptxt %s\par}}"
        rb"{\shprslt{\*\do{\dptxbxtext no}} no}}"
    )
    content = rb"{\rtf1{\header %s}sim%sba\par mti{\*\do\dptxbx{\dptxbxtext paka}}}"
    assert read(write, content % (shape % b"no", shape % b"ndege"))[0] == "simba\nndege\nmti\npaka"


def test_an_undefined_byte_of_rtf_is_shown_and_counted(write):
    text, notices = read(write, rb"{\rtf1\ansi th\'e9 \'81 vert}")
    assert text == "thé \ufffd vert"
    assert "does not define, shown as \ufffd: 1" in notices


def test_word_gives_each_run_once_however_deep(tmp_path):
    import docx

    def run(text):
        return f"<r><t>{text}</t></r>"

    document = docx.Document()
    paragraph = docx.oxml.parse_xml(
        f'<p xmlns="{docx.oxml.ns.nsmap["w"]}"><hyperlink><ins>{run("春")}</ins></hyperlink>'
        f"<r><ruby><rt>{run('no')}</rt><rubyBase>{run('天')}</rubyBase></ruby></r>"
        f"<r><Choice><p>{run('box')}</p></Choice><Fallback><p>{run('box')}</p></Fallback></r></p>"
    )
    document.element.body.insert(0, paragraph)
    document.save(path := tmp_path / "a.docx")
    assert read_sources([path]).documents[0].text == "春天\nbox"


def test_codes_typed_into_a_document_get_a_notice(write):
    assert "backslash codes" in read(write, odt("<t:p>\\tx tea</t:p><t:p>\\ft thé</t:p>"))[1]


def test_a_pdfs_lines_and_pages_are_joined(write):
    content = pdf(
        [
            "Valley Tales",
            "The farmers of the valley asked the govern-",
            "ment for a well-known well, and",
            "1",
        ],
        ["Valley Tales", "Then they waited for the rain to come and for", "2"],
        ["Valley Tales", "the river to rise again, as it had in the well-", "known flood.", "3"],
        [],
    )
    text, notices = read(write, content)
    assert "government for a well-known well" in text
    assert text.endswith("come and for the river to rise again, as it had in the well-known flood.")
    assert "Valley Tales" not in text
    assert "“Valley Tales”" in notices
    assert "the first being page 4" in notices


_ENCRYPTED = b"/Encrypt<</Filter/Standard/V 1/R 2/P -1/O(%s)/U(%s)>>" % (b"o" * 32, b"u" * 32)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (pdf([], []), "holds no text, and is probably scanned"),
        (b"%PDF-1.4 and no more", "not a sound PDF"),
        (pdf(["tea"]).replace(b"/Root", _ENCRYPTED + b"/Root"), "has a password"),
        (b"{\\rtf1 " + b"{" * 300, "256 levels"),
        (b"{\\rtf1 cut short", "ends too early"),
        (b"{\\rtf1 " + b"\\'81" * 4 + b"}", "fit no encoding"),
        (odt("<t:p>" * 300 + "</t:p>" * 300), "256 levels"),
        (odt("<t:p>&e;</t:p>", '<!DOCTYPE d [<!ENTITY e SYSTEM "a.txt">]>'), "entities"),
        (
            epub(**{"META-INF/encryption.xml": '<e><CipherReference URI="book/a%20.xhtml"/></e>'}),
            "DRM",
        ),
        (zipped({"a.txt": "tea"}), "a zip archive"),
    ],
    ids=range(10),
)
def test_refusals(write, content, cause):
    with pytest.raises(HarrisError, match=cause):
        read(write, content)


@pytest.mark.parametrize(
    ("limit", "name", "content"),
    [
        ("UNPACKED_BYTES", "a.odt", odt("<t:p>tea</t:p>")),
        ("UNPACKED_BYTES", "a.epub", epub()),
        ("CORPUS_CHARACTERS", "a.pdf", pdf(["tea"])),
    ],
    ids=["odt", "epub", "pdf"],
)
def test_limits(write, monkeypatch, limit, name, content):
    monkeypatch.setattr(f"harrisgui.runtime.limits.{limit}", 1)
    with pytest.raises(HarrisError, match=r"(unpacked, it|PDF) is over the limit of 1 "):
        read(write, content, name)
