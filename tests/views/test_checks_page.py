from harrisgui.project.evaluation.checks import CHECKS_PAGE, MEANT
from harrisgui.project.store.project import Project
from helpers import glossed_file, make_project


def test_with_no_gold_the_tab_opens_on_the_checks(user, tmp_path):
    tab = user.open(make_project(tmp_path), "error_analysis").tab
    assert tab.section.page == CHECKS_PAGE and not tab.section.rows
    tab.against.choose("nvbe")
    user.settle()
    assert tab.section.is_summary


def test_a_key_mends_a_slip_and_another_says_that_it_is_meant(user, run, tmp_path):
    source = glossed_file(tmp_path, "kitap-lar book-PLL", "okull-da school-LOC")
    run("new", path := tmp_path / "glossed.harris", source)
    run("import", path, source)
    tab = user.open(Project.open(path), "error_analysis").tab

    def after(key=None):
        if key:
            tab.table.setFocus()
            user.press(key)
        user.settle()
        return [row[1].found for row in tab.section.rows]

    tab.contents.open(CHECKS_PAGE)
    assert after() == ["PLL", "okull"]
    assert after("A") == ["okull"]
    assert after("Ctrl+Z") == ["PLL", "okull"]
    assert after("R") == ["okull"]
    tab.page.view.choose(MEANT)
    assert after("A") == ["PLL"]
    assert after("R") == []
    assert not tab.evaluation.is_current
    tab.contents.open(("", "Summary"))
    user.settle()
    assert tab.evaluation.is_current
