"""Works through the samples, and saves the pictures of the manual in the given folder."""

import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.project.analyses.queues import QUEUES
from harrisgui.project.exchange.samples import open_sample
from harrisgui.views.app.importing import import_lexicon
from harrisgui.views.app.launch import settle, start_application
from harrisgui.views.app.window import MainWindow
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.new_project import NewProjectDialog
from harrisgui.views.review.page import Page
from harrisgui.views.widgets.preferences import Preferences

# Model-written.
TIBETAN = "ང་ཁ་ལག་ཟ་གི་ཡིན། ཁོང་ཁ་ལག་བཟོ་གི་འདུག\nཁ་ལག་ཞིམ་པོ་འདུག དེ་རིང་ཁ་ལག་མེད། ཇ་ཞིམ་པོ་རེད།"

MANDARIN = "的 了 在 是 他 她 也 就 都 不 说 茶叶 爷爷 奶奶 时候 已经 没有 自己 可以 什么"


def take_pictures(window: MainWindow, home: Path, target: Path) -> None:
    def save(name: str, widget: QWidget = window) -> None:
        settle(window)
        window.status.refresh()
        widget.grab().save(str(target / f"{name}.png"))

    def show(name: str, language: str = "", accept: int = 0, word: str = "") -> Page:
        if language:
            window.show_project(open_sample(language, home, reviewer="reviewer"))
            settle(window)
        window.workbench.show_tab(name)
        settle(window)
        for _ in range(accept):
            window.workbench.page.accept()
            settle(window)
        if word:
            window.workbench.page.reveal(word)
        return window.workbench.page

    def choose_queue(name: str) -> Page:
        window.workbench.show_queue(name)
        return show(QUEUES[name].tab)

    def chinese_word_list() -> None:
        (listed := home / "dictionary.txt").write_text(
            MANDARIN.replace(" ", "\n"), encoding="utf-8"
        )
        import_lexicon(window.session, show("words"), listed)
        show("words", accept=3).reveal("茶")
        settle(window)
        window.workbench.page.concordance.otherwise.click()
        save("new-words")
        queue = choose_queue("lines").panel
        queue.return_to(min(queue.model.items, key=lambda line: abs(len(line.form) - 45)))
        save("lines")

    def german_terms() -> None:
        terms = choose_queue("terms")
        for term in ("Heizer", "Triebwagen", "Zug"):
            terms.reveal(term)
            show("vocabulary", accept=1)
        terms.reveal("Gleis")
        save("terms")
        choose_queue("headwords").reveal("klein")
        save("headwords")
        tab = show("lexicon", word="Zug")
        for gloss in ("train", "draught"):
            settle(window)
            tab.pane.add_sense()
            settle(window)
            tab.pane.focusWidget().insert(gloss)
            tab.pane.save()
        save("senses")

    save("start")
    (tibetan := home / "Tibetan.txt").write_text(TIBETAN, encoding="utf-8")
    window.open_paths([tibetan])
    preview = window.findChild(NewProjectDialog)
    preview.where.setText("Tibetan.harris")
    preview.writing.language.display("bo")
    save("preview", preview)
    preview.reject()
    show("words", "zh", accept=5)
    save("words")
    window.workbench.search.setText("茶")
    save("search")
    window.workbench.search.clear()
    errors = show("error_analysis")
    errors.against.choose("nvbe")
    settle(window)
    errors.contents.open(("Words", "Errors counted"))
    errors.page.view.choose("By character")
    save("error-analysis")
    chinese_word_list()
    show("function_words", "en", accept=4)
    save("function-words")
    show("classes")
    save("classes")
    show("compounds", "de", accept=6)
    save("compounds")
    show("analogies", word="Arbeiter")
    save("analogies")
    show("lexicon")
    save("lexicon")
    window.workbench.export()
    save("export", export := window.findChild(ExportDialog))
    export.reject()
    german_terms()
    tab = show("interlinear", "tr", accept=5)
    unfinished = tab.word.start
    tab.reveal("ormandan")
    settle(window)
    tab.text.position = tab.word.start, 0
    save("interlinear")
    tab.pick_at(unfinished)
    tab.text.position = unfinished, 0
    tab.edit()
    tab.card.editor.setText("gel-me-d")
    save("interlinear-typing")
    show("texts")
    save("texts")


def main() -> None:
    target = Path(sys.argv[1])
    target.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(HARRISGUI_HOME=home, QT_QPA_PLATFORM="offscreen")
        start_application()
        window = MainWindow(Preferences(persistent=False), "light")
        window.resize(1280, 720)
        window.show()
        take_pictures(window, Path(home), target)
        window.close()


main()
