"""Every command of the window, as data. The menus, the keys and the help come from here."""

from collections.abc import Callable
from dataclasses import dataclass

Offers = dict[str, Callable[..., object]]
"""What a tab, the workbench or the window does for each action that it offers, by name."""


@dataclass(frozen=True)
class Action:
    """It goes to the first that offers it: the current tab, the workbench, the window. If none
    does, it is disabled."""

    name: str
    title: str
    keys: tuple[str, ...] = ()
    argument: object = None
    key_hint: str = ""  # for the sheet of keys, where the keys stand for a whole family


SEPARATOR = None
MENUS: dict[str, list[Action | None]] = {
    "&File": [
        Action("ask_for_files", "Open…", ("Ctrl+O",)),
        Action("ask_for_folder", "Open a folder…", ("Ctrl+Shift+O",)),
        SEPARATOR,
        Action("ask_to_import", "Import a lexicon, or a segmented or glossed text…", ("Ctrl+I",)),
        Action("ask_to_merge", "Merge a colleague's copy…"),
        Action("export", "Export…", ("Ctrl+E",)),
        Action("repeat_export", "Repeat the last export", ("Ctrl+Shift+E",)),
        SEPARATOR,
        Action("save_copy", "Save a copy…", ("Ctrl+Shift+S",)),
        Action("ask_for_backup", "Restore a backup…"),
        Action("show_folder", "Show the project's folder"),
        SEPARATOR,
        Action("close_project", "Close the project", ("Ctrl+W",)),
        Action("quit", "Quit", ("Ctrl+Q",)),
    ],
    "&Edit": [
        Action("undo", "Undo", ("Ctrl+Z",)),
        Action("redo", "Redo", ("Ctrl+Shift+Z", "Ctrl+Y")),
        SEPARATOR,
        Action("copy_form", "Copy", ("Ctrl+C",)),
        Action("copy_example", "Copy as a glossed example", ("Ctrl+Shift+C",)),
        Action("copy_latex", "Copy as a glossed example in LaTeX", ("Ctrl+Shift+L",)),
        Action("begin_search", "Search the corpus", ("Ctrl+F",)),
        Action("begin_filter", "Filter the list", ("/", "Ctrl+Shift+F")),
        Action("go_to_line", "Go to a line…", ("Ctrl+G",)),
        Action("go_back", "Back", ("Alt+Left",)),
        SEPARATOR,
        Action("ask_for_name", "Your name as a reviewer…"),
    ],
    "&Texts": [
        Action("ask_for_texts", "Add texts…"),
        Action("ask_for_folder_of_texts", "Add a folder of texts…"),
        Action("update_texts", "Update from the files…", ("Ctrl+U",)),
        Action("find_folder", "Find a folder that has moved…"),
        Action("find_file", "Find a file that has moved…"),
        SEPARATOR,
        Action("remove_texts", "Remove from the corpus"),
        Action("restore_texts", "Put back"),
        Action("erase_texts", "Erase for good…"),
        SEPARATOR,
        Action("correct_line", "Correct the line", ("Ctrl+K",)),
        Action("replace_spelling", "Replace a spelling everywhere…", ("Ctrl+R",)),
        Action("hear_line", "Hear the line", ("H", "F4")),
        Action("find_recording", "Find the recording…"),
        SEPARATOR,
        Action("choose_lines", "Choose texts and speakers…", ("Ctrl+Shift+T",)),
        Action("toggle_translations", "Show or hide translations in the concordance", ("Shift+T",)),
    ],
    "&Review": [
        Action("accept", "Accept", ("A", "Return", "Enter")),
        Action("reject", "Reject", ("R", "Delete", "Backspace")),
        Action("skip", "Skip", ("S", "Space")),
        Action("mark_unwanted", "A word, but not wanted in the list", ("X",)),
        Action("reopen", "Take the decision back", ("U",)),
        Action("edit", "Edit", ("E", "F2")),
        Action("add_note", "Note", ("N",)),
        Action("edit_tags", "Tags", ("#", "Ctrl+Shift+G")),
        Action("pick", "Pick the first analysis", ("1",), 0, key_hint="1 (to 9 for the others)"),
        Action("move_caret", "Go to the gap on the left", ("Left",), -1),
        Action("move_caret", "Go to the gap on the right", ("Right",), 1),
        Action("jump_caret", "Go to the doubtful gap on the left", ("Ctrl+Left",), -1),
        Action("jump_caret", "Go to the doubtful gap on the right", ("Ctrl+Right",), 1),
        Action("toggle_cut", "Cut or join here", ("-", ".")),
        Action("add_form", "Add a form to the headword", ("+", "Insert")),
        Action("divide_word", "Divide the word", ("D", "Shift+Space")),
        Action("extend_word", "Extend the word to the left", ("Shift+Left",), -1),
        Action("extend_word", "Extend the word to the right", ("Shift+Right",), 1),
        Action("propose_word", "Propose the found string as a word", ("W",)),
        Action("repeat_everywhere", "Repeat the last gloss at every occurrence", ("O",)),
        Action("regloss_word", "Change the gloss of every occurrence…", ("Shift+O",)),
        Action("correct_spelling", "One word, and correct the texts", ("K",)),
        Action("list_change", "All pairs with this change…", ("L",)),
        Action("translate", "Translate the line", ("T",)),
        Action("gloss_morph", "Gloss the morph", ("G",)),
        Action("merge_classes", "Merge the selected classes", ("M",)),
        SEPARATOR,
        Action("accept_all", "Accept all undecided shown…", ("Ctrl+Shift+A",)),
        Action("remove_entries", "Remove from the lexicon", ("Shift+Delete",)),
        SEPARATOR,
        Action("next_queue", "This tab's next queue", ("Q",)),
        Action("next_occurrence", "Next occurrence", ("Alt+Down", "F3")),
        Action("previous_occurrence", "Previous occurrence", ("Alt+Up", "Shift+F3")),
    ],
    "E&ntry": [
        Action("edit_entry", "Edit in the entry pane", ("Ctrl+Return", "Ctrl+Enter")),
        Action("use_example", "Use the concordance line as an example", ("Ctrl+L",)),
        SEPARATOR,
        Action("add_sense", "Add a sense", ("Ctrl+N",)),
        Action("move_sense", "Move the sense up", ("Ctrl+Shift+Up",), -1),
        Action("move_sense", "Move the sense down", ("Ctrl+Shift+Down",), 1),
        Action("change_sense", "Merge, split or re-cut the sense…", ("Ctrl+Shift+M",)),
        Action("remove_sense", "Remove the sense", ("Ctrl+Shift+Backspace",)),
        SEPARATOR,
        Action("merge_entry", "Merge into another entry…", ("Ctrl+Shift+J",)),
        Action("rename_gloss", "Rename a gloss everywhere…", ("Ctrl+Shift+R",)),
        SEPARATOR,
        Action("ask_for_languages", "Languages and alphabet…"),
    ],
    "&Analysis": [
        Action("show_settings", "Settings…", ("Ctrl+,",)),
        Action("show_plot", "Detail plot…", ("Ctrl+P",)),
        Action("show_changes", "Places that the last decision changed", ("C",)),
        Action("show_places", "Rules and single places…"),
        SEPARATOR,
        Action("analyse", "Run", ("F5",)),
        Action("stop", "Cancel", ("Ctrl+.",)),
    ],
    "&View": [
        Action("zoom", "Larger text", ("Ctrl++", "Ctrl+="), 1),
        Action("zoom", "Smaller text", ("Ctrl+-",), -1),
        Action("zoom", "Normal text", ("Ctrl+0",)),
        Action("toggle_pos", "Show or hide parts of speech in Interlinear", ("Shift+P",)),
        Action("ask_for_font", "Text font…"),
    ],
    "&Help": [
        Action("explain", "About this tab", ("F1",)),
        Action("list_keys", "Keys", ("Ctrl+/",)),
        SEPARATOR,
        Action("add_to_menu", "Add harrisgui to the system's menu"),
        Action("copy_report", "Copy a report for the developers"),
        Action("about", "About harrisgui"),
    ],
}
# Keys with no row in a menu.
HIDDEN = [Action("pick", f"Pick analysis {key}", (str(key),), key - 1) for key in range(2, 10)]
# A key that is held down must not decide on what the user has not seen.
NOT_REPEATED = {
    "accept",
    "reject",
    "mark_unwanted",
    "pick",
    "correct_spelling",
    "remove_entries",
    "accept_all",
    "hear_line",
}
NAMES = {each.name for actions in MENUS.values() for each in actions if each} | {
    "show_tab",
    "show_word_in",
}
