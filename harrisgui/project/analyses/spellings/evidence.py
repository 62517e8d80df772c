"""In words, what is known of two spellings, and what making them one would do."""

from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.decisions import Question, Status, asked
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.project.analyses.spellings.analysis import Pair, Spellings
from harrisgui.project.analyses.spellings.steps import entry_to_respell
from harrisgui.project.review.draft import named


def about_spelling(found: Spellings, lexicon: Lexicon, form: str) -> str:
    count, name = found.count(form), found.groups.name(form)
    told = [f"{count:,} times" if count != 1 else "once"]
    if name != form:
        told.append(f"counts as {named([name])}")
    if entry := lexicon.find(form):
        gloss = article_of(entry).gloss
        told.append(f"{entry.status} in the lexicon" + f": ‘{gloss}’" * bool(gloss))
    return "  ·  ".join(told)


def about_pair(found: Spellings, lexicon: Lexicon, pair: Pair) -> str:
    said = found.decided.get(found.keys(pair.variant, pair.preferred))
    answer = said and lexicon.answers.get(said.subject, {}).get(Question.SPELLING)
    if answer and answer.disputed:
        in_words = asked(Question.SPELLING).in_words
        return "  ≠  ".join(f"{in_words(value)} ({who})" for value, who in answer.rivals)
    old, new = found.groups.name(pair.variant), found.groups.name(pair.preferred)
    if found.orthography.folded(old) == found.orthography.folded(new):
        is_direct = said and said.status == Status.ACCEPTED
        return "" if is_direct else "They count as one word, through other spellings."
    if entry_to_respell(lexicon, old, new):
        return f"The entry {named([old])} would be respelt {named([new])}."
    if (entry := lexicon.find(old)) and entry.status != Status.REJECTED:
        return f"The entry {named([old])} would stay in the lexicon."
    return f"Both would count as {named([new])}." if new != pair.preferred else ""
