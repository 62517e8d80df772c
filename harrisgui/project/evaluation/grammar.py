"""The other analyses against gold: v/P labels, classes, compound splits and morphs."""

from collections.abc import Mapping
from functools import partial
from statistics import mean

import numpy as np

from harrisgui.arrays import Ints
from harrisgui.corpus.concordance import Occurrences, find_in_words
from harrisgui.corpus.text import fold
from harrisgui.corpus.tokens import Tokens
from harrisgui.engine.analogy.morphs import THRESHOLD, analyse_morphs
from harrisgui.engine.analogy.word_list import WordList, pieces_of
from harrisgui.engine.evaluation.labels import label_score, purity
from harrisgui.engine.evaluation.splits import gold_rank, share_within
from harrisgui.engine.evaluation.words import boundary_score
from harrisgui.engine.function_words.labelling import METHODS
from harrisgui.engine.function_words.tiling import SIGNS
from harrisgui.lexicon.entries import Lexicon
from harrisgui.lexicon.records import PLUS
from harrisgui.progress import Progress, stage
from harrisgui.project.analyses import compounds
from harrisgui.project.analyses.classes import analyse_classes
from harrisgui.project.analyses.function_words import final_labels, learn_labels
from harrisgui.project.evaluation.sections import (
    Evaluation,
    Section,
    cases_at,
    grouped,
    percentages,
    texts_of,
)
from harrisgui.project.review.own_files import DICTIONARY, own_file
from harrisgui.project.store.settings import Settings

_RANKED = 20


def add_labels(
    evaluation: Evaluation, tokens: Tokens, gold: Ints, settings: Settings, lexicon: Lexicon
) -> None:
    """`gold` has a label for each token, or UNDETERMINED. Only the chosen method gets the
    decisions of the `lexicon`."""
    if not gold.any():
        return
    spans, rows, cases = Occurrences(tokens.starts, tokens.ends), [], []
    for method, title in METHODS.items():
        decided = lexicon if method == settings.label_method else Lexicon()
        labels = final_labels(learn_labels(tokens, method, decided), decided)
        score, wrong = label_score(labels, gold), np.flatnonzero((gold != 0) & (labels != gold))
        rows.append([title, 100.0 * score.determination, *percentages(score.v)])
        cases.append(cases_at(spans, wrong.tolist()))
        if method == settings.label_method:
            evaluation.metrics["v_determination"] = score.determination
            evaluation.add_score("v", score.v)
            errors = spans[wrong]
            groups = grouped(
                zip(
                    texts_of(tokens.corpus.text, errors),
                    (SIGNS[each] for each in gold[wrong]),
                    strict=True,
                )
            )
    note = "For the label v. Determination is the share of words that got any label. "
    note += "Your labels count in the chosen method only."
    evaluation.sections += [
        Section(
            "v/P scores", note, ["Method", "Determination", "Precision", "Recall", "F"], rows, cases
        ),
        Section(
            "v/P errors",
            "Words that lack their gold label.",
            ["Form", "Gold label", "Count"],
            [[*key, len(places)] for key, places in groups],
            [cases_at(errors, places) for _, places in groups],
        ),
    ]


def add_classes(
    evaluation: Evaluation,
    tokens: Tokens,
    tags: Mapping[int, str],
    settings: Settings,
    progress: Progress,
) -> None:
    """`tags` are by token. A word in several classes counts in its main one."""
    analysis = analyse_classes(tokens, settings, progress)
    main = {
        analysis.word_of[fold(form)]: each.title
        for each in reversed(analysis.induced)
        for form in each.members
    }
    members = [
        (main[word], token)
        for token in tags
        if (word := int(analysis.sequence.words[token])) in main
    ]
    if not members:
        return
    evaluation.metrics["class_purity"] = purity((title, tags[token]) for title, token in members)
    spans, rows, cases = Occurrences(tokens.starts, tokens.ends), [], []
    for title, places in grouped(title for title, _ in members):
        own = [members[at][1] for at in places]
        tag, agreeing = grouped(tags[token] for token in own)[0]
        rows.append([title, len(own), tag, 100 * len(agreeing) / len(own)])
        cases.append(cases_at(spans, [token for token in own if tags[token] != tag]))
    note = (
        f"{evaluation.metrics['class_purity']:.1%} of the occurrences have their class's main "
        "tag. The cases are the rest."
    )
    evaluation.sections.append(
        Section(
            "Class purity", note, ["Class", "Occurrences", "Main tag", "Purity, %"], rows, cases
        )
    )


def add_splits(
    evaluation: Evaluation,
    tokens: Tokens,
    gold: Mapping[str, list[str]],
    settings: Settings,
    lexicon: Lexicon,
    progress: Progress,
) -> None:
    own = own_file(lexicon, DICTIONARY)
    evaluation.notices += filter(None, [compounds.dictionary_notice(settings.language, bool(own))])
    tables = compounds.load_tables(
        settings.language, own, tokens.word_counts(), stage(progress, 0, 0.7)
    )
    paper = settings.ingredients if settings.compound_method != "default" else None
    analyser = compounds.analyser_for(
        tables, compounds.rules_of(settings.language, lexicon), compounds.Evidence(), paper
    )
    ranked: dict[str, list[list[str]]] = {}
    for force in (True, False):  # a gold compound is split by force, as in the paper
        words = [word for word, parts in gold.items() if (len(parts) > 1) == force]
        found = analyser.rank(words, 5, force, progress=stage(progress, 0.7, 1))
        ranked |= {
            word: [each.lemmas for each in splits]
            for word, splits in zip(words, found, strict=True)
        }
    ranks = {word: gold_rank(ranked[word], parts) for word, parts in gold.items()}
    top = [share_within(list(ranks.values()), each) for each in (1, 5)]
    evaluation.metrics |= {"compound_top_1": top[0], "compound_top_5": top[1]}
    note = (
        f"The gold split of {len(gold):,} words is first for {top[0]:.1%}, and among the first "
        f"five for {top[1]:.1%}."
    )
    evaluation.sections.append(_misses("Compound splits", note, tokens, gold, ranked, ranks))


def add_morphs(
    evaluation: Evaluation,
    tokens: Tokens,
    gold: Mapping[str, list[str]],
    settings: Settings,
    progress: Progress,
) -> None:
    words = WordList.of([*tokens.word_counts(), *gold])
    analysis = analyse_morphs(words, progress, settings.language)
    threshold = THRESHOLD if settings.threshold is None else settings.threshold
    ranked = {
        word: [[word]]
        if (number := words.number(word)) is None
        else [pieces_of(word, each.cuts) for each in analysis.rank(number, threshold, _RANKED)]
        for word in gold
    }
    score = boundary_score((each[0] for each in ranked.values()), gold.values())
    ranks = {word: gold_rank(ranked[word], parts) for word, parts in gold.items()}
    listed = list(filter(None, ranks.values()))
    evaluation.add_score("morph_boundary", score)
    evaluation.metrics |= {
        "morph_gold_found": len(listed) / len(gold),
        "morph_gold_rank": float(mean(listed or [0])),
    }
    note = (
        f"Boundaries: precision {score.precision:.1%}, recall {score.recall:.1%}, F {score.f:.1%}. "
        f"The gold is among the first {_RANKED} for {len(listed) / len(gold):.1%}, "
        f"at a mean rank of {mean(listed or [0]):.1f}."
    )
    evaluation.sections.append(_misses("Morphs", note, tokens, gold, ranked, ranks))


def _misses(
    title: str,
    note: str,
    tokens: Tokens,
    gold: Mapping[str, list[str]],
    ranked: Mapping[str, list[list[str]]],
    ranks: Mapping[str, int | None],
) -> Section:
    words = sorted(
        (word for word in gold if ranks[word] != 1), key=lambda word: -tokens.count(word)
    )
    rows = [
        [word, PLUS.join(gold[word]), PLUS.join(ranked[word][0]), str(ranks[word] or "none")]
        for word in words
    ]
    columns = ["Word", "Gold", "First choice", "Rank of the gold"]
    return Section(
        title, note, columns, rows, [partial(find_in_words, tokens, [word]) for word in words]
    )
