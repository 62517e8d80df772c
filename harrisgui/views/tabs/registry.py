"""The table of tabs. A tab's module is loaded when the tab is first shown."""

import importlib

from harrisgui.runtime.errors import HarrisError
from harrisgui.views.review.page import Tab
from harrisgui.views.session.session import Session

# The folder under views/, which is also the page under resources/help/, and the title.
TABS = {
    "words": "Words",
    "function_words": "Function words",
    "compounds": "Compounds",
    "analogies": "Analogies",
    "classes": "Classes",
    "interlinear": "Interlinear",
    "lexicon": "Lexicon",
    "error_analysis": "Error analysis",
}


def tab_named(text: str) -> str:
    """From what a user typed, such as `function-words` or `Error analysis`."""
    typed = text.lower().replace("-", " ").replace("_", " ").strip()
    for name, title in TABS.items():
        if typed and (title.lower().startswith(typed) or name == typed):
            return name
    names = ", ".join(title.lower().replace(" ", "-") for title in TABS.values())
    raise HarrisError(f"there is no tab “{text}”; the tabs are {names}")


def make_tab(name: str, session: Session) -> Tab:
    module = importlib.import_module(f"harrisgui.views.tabs.{name}.tab")
    tab: Tab = getattr(module, f"{name.title().replace('_', '')}Tab")(session)
    return tab
