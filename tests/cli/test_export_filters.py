import pytest

from helpers import make_project


@pytest.fixture
def project(run, tmp_path, write):
    path = make_project(tmp_path, "tea cup pot milk milk").file.path
    run("import", path, write("list.txt", "milk\nleaf\n"))
    rows = "form\tstatus\ttags\tgloss\ntea\taccepted\tloan; name\tchai\ncup\taccepted\tloan\t\n"
    run("decide", path, write("mine.tsv", rows), "--reviewer", "Ana")
    return path


@pytest.mark.parametrize(
    ("options", "forms"),
    [
        ("--tag loan", "cup tea"),
        ("--tag loan --without-tag name", "cup"),
        ("--origin here", "cup tea"),
        ("--origin list.txt --least-count 1", "milk"),
        ("--changed-by Ana --without-gloss", "cup"),
        ("--since 2999-01-01", ""),
    ],
)
def test_filters(run, project, tmp_path, options, forms):
    run("export", project, out := tmp_path / "out.txt", *options.split())
    assert out.read_text("utf-8").split() == forms.split()


def test_tags_are_the_last_column_and_a_slip_is_told_of(run, project, tmp_path):
    told = run("export", project, out := tmp_path / "out.tsv", "--without-tag", "nmae").err
    lines = out.read_text("utf-8").splitlines()
    assert lines[0].endswith("\tonly_as\ttags\tkeyness\ttexts") and lines[-1].endswith(
        "\tloan; name\t\t"
    )
    assert "no entry has the tag “nmae”; there are loan, name" in told


def test_a_queue_goes_out_as_it_is_printed(run, project, tmp_path):
    run("export", project, out := tmp_path / "out.tsv", "--queue", "labels")
    assert out.read_text("utf-8") == run("queue", project, "--about", "labels").out
