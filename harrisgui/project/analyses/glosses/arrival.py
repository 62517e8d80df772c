"""Says how many words of imported files are now approved, and why the others are not."""

from collections import Counter
from collections.abc import Sequence

from harrisgui.corpus.interlinear.glossed import GlossedFile, Sentence, is_punctuation, located
from harrisgui.corpus.writing.languages import language_code, language_name
from harrisgui.engine.glosses.word_contexts import lesson_in
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES
from harrisgui.project.store.project import Project
from harrisgui.project.store.results import Inputs

_APPROVED = "approved"
_ABSENT = "in sentences that the corpus lacks (they are learnt from, and their text can be added)"
_GUESS, _NO_GLOSS = "marked as a guess", "with no gloss"
_MISALIGNED = "where the tiers do not line up"


def told_of(files: Sequence[GlossedFile], project: Project) -> str:
    """`project` has imported them. Slow for long files."""
    absent = Counter(each.text for each in Inputs.of(project).result(ALIGNED_FILES).elsewhere)
    counts = Counter[str]()
    for sentence in (each for file in files for each in file.sentences):
        own = _fates(sentence)
        if absent[sentence.text] > 0:
            absent[sentence.text] -= 1
            own[_ABSENT] = own.pop(_APPROVED, 0)
        counts += own
    total, approved = counts.total(), counts.pop(_APPROVED, 0)
    told = [f"words now approved: {approved:,} of {total:,}"]
    if not any(file.analysed or file.problems for file in files):
        told.append("no tier was found to hold morphs or glosses")
    elif counts:
        told.append("not approved: " + ", ".join(f"{n:,} {why}" for why, n in counts.most_common()))
    main = project.settings.gloss_language
    languages = {text.gloss_language for file in files if file.analysed for text in file.texts}
    if others := sorted(e for e in languages if e and language_code(e) != language_code(main)):
        theirs = " and ".join(map(language_name, others))
        told += [f"these glosses are in {theirs}, and the project's in {main}"] * bool(main)
    return "; ".join(told)


def _fates(sentence: Sentence) -> Counter[str]:
    unanalysed = _MISALIGNED if sentence.problem else _NO_GLOSS
    has_glosses = any(map(lesson_in, sentence.words))  # if not, its morphs are yet to be glossed
    fates, rest, reached = Counter[str](), [], 0
    for (start, end), word in located(sentence.words, sentence.text):
        rest.append(sentence.text[reached:start])
        reached = end
        is_approved = word.analysis and has_glosses
        fates[_GUESS if word.is_guess else _APPROVED if is_approved else unanalysed] += 1
    passed_over = " ".join([*rest, sentence.text[reached:]]).split()
    fates[unanalysed] += sum(not is_punctuation(each) for each in passed_over)
    return fates
