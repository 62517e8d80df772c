"""The table of tabs. A tab's module is loaded when the tab is first shown."""

import importlib

from harrisgui.project.analyses.queues import queues_of
from harrisgui.runtime.errors import HarrisError
from harrisgui.views.review.page import Page
from harrisgui.views.review.tab import ReviewTab
from harrisgui.views.session.session import Session

# The folder under tabs/, which is also the page under resources/help/, and the title.
TABS = {
    "texts": "Texts",
    "words": "Words",
    "function_words": "Function words",
    "compounds": "Compounds",
    "analogies": "Analogies",
    "classes": "Classes",
    "vocabulary": "Vocabulary",
    "interlinear": "Interlinear",
    "lexicon": "Lexicon",
    "error_analysis": "Error analysis",
}


# With Ctrl it shows the tab, and a digit with Alt the current word there.
TAB_KEYS = dict(zip(TABS, "T123456789", strict=True))


def tab_named(text: str) -> str:
    """From what a user typed, such as `function-words` or `Error analysis`."""
    typed = text.lower().replace("-", " ").replace("_", " ").strip()
    for name in TABS:
        if typed and name.replace("_", " ").startswith(typed):
            return name
    names = ", ".join(name.replace("_", "-") for name in TABS)
    raise HarrisError(f"there is no tab “{text}”; the tabs are {names}")


def make_tab(name: str, session: Session) -> ReviewTab | Page:
    """A tab that the table of queues names holds those queues. Any other is one page."""
    if queues_of(name):
        return ReviewTab(session, name)
    module = importlib.import_module(f"harrisgui.views.tabs.{name}.tab")
    page: Page = getattr(module, f"{name.title().replace('_', '')}Tab")(session)
    return page
