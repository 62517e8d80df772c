"""The quality of the word classes, and the speed of classes and labels."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from statistics import mean

from benchmarks.measure import print_table, run_python
from fitting.data import PEOPLES_DAILY, SCRATCH, gold_words, tokenized, treebank
from harrisgui.engine.evaluation.labels import purity
from harrisgui.engine.word_classes.exchange import cluster_words
from harrisgui.engine.word_classes.substitution import substitution_classes
from harrisgui.runtime.files import resource
from harrisgui.runtime.progress import silent


def quality(name: str) -> list[object]:
    lines = [
        [word for token in sentence.tokens for word in token.words] for sentence in treebank(name)
    ]
    sequence = tokenized([[form for form, _ in line] for line in lines]).sequence
    tags = (tag for line in lines for _, tag in line)
    scored = [
        pair for pair in zip(sequence.words.tolist(), tags, strict=True) if pair[1] != "PUNCT"
    ]
    accuracies = []
    for seed in range(3):
        classes = cluster_words(sequence, 50, silent, seed)
        class_of = {word: number for number, members in enumerate(classes) for word in members}
        accuracies.append(100 * purity((class_of.get(word), tag) for word, tag in scored))
    tags_of: dict[int, Counter[str]] = defaultdict(Counter)
    for word, tag in scored:
        tags_of[word][tag] += 1
    classes = substitution_classes(sequence, silent)
    members = [
        (number, word) for number, each in enumerate(classes) for word in each if word in tags_of
    ]
    pure = purity((number, tags_of[word].most_common(1)[0][0]) for number, word in members)
    held = len({word for _, word in members}) / len(tags_of)
    return [name, mean(accuracies), accuracies[0], len(classes), 100 * pure, 100 * held]


def speeds() -> Iterator[list[object]]:
    path = SCRATCH / "daily-words.txt"
    lines = gold_words(PEOPLES_DAILY)
    path.write_text("\n".join(map(" ".join, lines)), encoding="utf-8")
    for command in (["label"], ["classes"], ["classes", "--method", "huang-powers"]):
        run_python("-m", "harrisgui", *command, resource("samples", "en.txt"))  # compiles
        yield [
            f"`{' '.join(command)}`",
            run_python("-m", "harrisgui", *command, path, "--tokenized"),
        ]


def main() -> None:
    header = [
        "Treebank",
        "Many-to-one, three seeds",
        "Shipped seed",
        "Huang & Powers: classes",
        "Purity",
        "Types held, %",
    ]
    print_table("Word classes", header, map(quality, ("en-ewt", "fr-gsd", "de-gsd", "zh-gsdsimp")))
    print_table("On the 1.12M words of People's Daily", ["Command", "Whole process"], speeds())
