"""`segment` beside its peers, each as a whole process with no cached analysis."""

from collections.abc import Iterator

from benchmarks.measure import median, print_table, run_python
from benchmarks.peers import PEERS
from fitting.data import PEOPLES_DAILY, chinese_file, gold_words
from harrisgui.engine.evaluation.words import word_score

_SEGMENT = ("-m", "harrisgui", "segment")


def beside_peers() -> Iterator[list[object]]:
    own, runs = [run_python(*_SEGMENT, chinese_file())], {}
    for name in PEERS:  # by turns, since a machine's speed drifts over the peers' minute
        runs[name] = run_python("-m", "benchmarks.peers", name, chinese_file())
        own += [run_python(*_SEGMENT, chinese_file()) for _ in range(2)]
    ours = median(own)
    for name, run in ({"harrisgui": ours} | runs).items():
        found = [line.split() for line in run.output.split("\n")[:-1]]
        yield [
            name,
            100 * word_score(found, gold_words(PEOPLES_DAILY)).f,
            run,
            f"{run.seconds / ours.seconds:.1f}",
            f"{ours.megabytes / run.megabytes:.0%}",
        ]


def main() -> None:
    run_python(*_SEGMENT, chinese_file())  # compiles the kernels
    header = ["Segmenter", "Word F", "Whole process", "Its time / ours", "Our memory / its"]
    print_table(PEOPLES_DAILY, header, beside_peers())
