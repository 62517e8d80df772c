"""Works through the samples, and saves the pictures of the manual in the given folder."""

import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QWidget

from harrisgui.project.exchange.samples import open_sample
from harrisgui.views.dialogs.export import ExportDialog
from harrisgui.views.dialogs.new_project import NewProjectDialog
from harrisgui.views.launch import settle, start_application
from harrisgui.views.preferences import Preferences
from harrisgui.views.tab import Tab
from harrisgui.views.window import MainWindow

# Model-written.
TIBETAN = "ང་ཁ་ལག་ཟ་གི་ཡིན། ཁོང་ཁ་ལག་བཟོ་གི་འདུག\nཁ་ལག་ཞིམ་པོ་འདུག དེ་རིང་ཁ་ལག་མེད། ཇ་ཞིམ་པོ་རེད།"


def take_pictures(window: MainWindow, home: Path, target: Path) -> None:
    def save(name: str, widget: QWidget = window) -> None:
        settle(window)
        window.status.refresh()
        widget.grab().save(str(target / f"{name}.png"))

    def show(name: str, language: str = "", accept: int = 0, word: str = "") -> Tab:
        if language:
            window.show_project(open_sample(language, home, reviewer="reviewer"))
            settle(window)
        window.workbench.show_tab(name)
        settle(window)
        for _ in range(accept):
            window.workbench.tab.accept()
            settle(window)
        if word:
            window.workbench.tab.reveal(word)
        return window.workbench.tab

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
    show("function_words", "en", accept=4)
    save("function-words")
    show("classes")
    save("classes")
    show("compounds", "de", accept=6)
    save("compounds")
    show("analogies", accept=3)
    save("analogies")
    show("lexicon")
    save("lexicon")
    window.workbench.export()
    save("export", export := window.findChild(ExportDialog))
    export.reject()
    tab = show("interlinear", "tr", accept=5)
    tab.text.position = tab.word.start, 0
    save("interlinear")
    tab.edit()
    tab.card.editor.setText("gel-me-d")
    save("interlinear-typing")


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
