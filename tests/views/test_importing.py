from harrisgui.views.app.importing import import_lexicon
from harrisgui.views.dialogs.languages import FileLanguagesDialog
from harrisgui.views.dialogs.question import QuestionDialog
from helpers import make_project, statuses


def test_sentences_become_entries_only_at_the_users_word(user, tmp_path, write):
    user.open(make_project(tmp_path, "simba analala mtini"))
    path = write("a.csv", "sentence,translation\nMbwa anabweka.,The dog barks.")
    for button, entries in (("cancel", []), ("ok", ["Mbwa anabweka."])):
        import_lexicon(user.session, user.window, path)
        user.settle()
        dialog = user.dialog(QuestionDialog)
        assert dialog.text.text().startswith("a.csv: this holds sentences")
        user.click(getattr(dialog, button))
        assert list(statuses(user.session.project)) == entries


def test_the_user_picks_the_language_of_a_termbase(user, tmp_path, write):
    user.open(make_project(tmp_path, "simba analala mtini"))
    term = '<langSet xml:lang="{}"><tig><term>{}</term></tig></langSet>'.format
    concept = term("en", "lion") + term("sw", "simba") + term("de", "Löwe")
    path = write("a.tbx", f"<martif><termEntry>{concept}</termEntry></martif>")
    import_lexicon(user.session, user.window, path)
    user.settle()
    dialog = user.dialog(FileLanguagesDialog)
    assert dialog.forms.value == "sw"
    dialog.glosses.display("de")
    user.click(dialog.ok)
    assert user.session.lexicon.find("simba").gloss == "Löwe"
