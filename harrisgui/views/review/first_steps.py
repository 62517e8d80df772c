"""What each queue says until its first decision, by the question that it asks."""

from harrisgui.lexicon.model.decisions import Question

FIRST_STEPS: dict[str, str] = {
    Question.WORD: "Is the highlighted form a word? Press A if so, and R if not. "
    "Each answer teaches the analysis, and F1 tells more.",
    Question.LINE: "Is this line cut as you would cut it? Mend it if not, and press A. "
    "The whole text learns from it.",
    Question.HEADWORD: "Are these the forms of one word? Untick any that is not, "
    "by its digit, and press A. Each answer teaches the analysis.",
    Question.TERM: "Is this a term of your subject? Press A if so, and R if not. "
    "Each answer teaches the ranking.",
    Question.LABEL: "Press A for a function word (v) and R for a content word (P). "
    "Each answer teaches the analysis.",
    Question.SPLIT: "Press A if the first split is right, a digit for another, "
    "or R if it is no compound. Each answer teaches the analysis.",
    Question.MORPHS: "Press A if the first row is right. If not, press a digit, or click "
    "the word to cut it. A hundred answers mend most of the rest.",
    Question.CLASS: "Do these words behave alike? Press E to name the class, "
    "or R if they do not. Delete takes a clicked word out.",
    Question.ANALYSIS: "Press A if the highlighted guess is right, or E to type its morphs "
    "and glosses. Each answer improves the other guesses.",
}
OF_MORPHS = "Is this a morph? Press A if so, and R if not. Each answer teaches the analysis."
