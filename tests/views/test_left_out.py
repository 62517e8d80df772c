from harrisgui.views.dialogs.settings import SettingsDialog
from helpers import make_project

TALK = "Ana: the tea [laughs] is good\nBo: we pick xxx tea [laughs]\n"


def settings_of(user):
    user.press("Ctrl+Comma")
    user.settle()
    return user.dialog(SettingsDialog)


def test_the_dialog_counts_refuses_a_broken_pattern_and_applies_a_sound_one(user, tmp_path):
    user.open(make_project(tmp_path, TALK))
    dialog = settings_of(user)
    fields = dialog.left_out
    fields.boxes["[square brackets]"].setChecked(True)
    user.settle()
    assert fields.count.text().startswith("2 places")
    assert fields.examples.text() == "[laughs]"
    fields.pattern.setText("(xxx")
    user.click(dialog.ok)
    assert "not a whole regular expression" in fields.count.text()
    assert user.session.settings.orthography.left_out == ()
    fields.pattern.setText("xxx")
    user.click(dialog.ok)
    user.activate()
    assert [user.session.words.tokens.count(each) for each in ("laughs", "xxx", "tea")] == [0, 0, 2]
    fields = settings_of(user).left_out
    assert fields.boxes["[square brackets]"].isChecked()
    assert fields.pattern.text() == "xxx"


def test_a_project_with_a_broken_pattern_opens_and_can_be_mended(user, tmp_path):
    user.open(make_project(tmp_path, TALK, left_out=["(xxx"]))
    dialog = settings_of(user)
    assert "cannot be left out" in dialog.left_out.count.text()
    dialog.left_out.pattern.clear()
    user.click(dialog.ok)
    user.activate()
    assert user.session.words.tokens.count("xxx") == 1
