"""How long linking takes, and how much memory, as the text grows."""

import sys
import time

from benchmarks.measure import print_table, run_python
from fitting.data import DATA
from harrisgui.corpus.readers.glossed.files import read_glossed
from harrisgui.corpus.text import Corpus, Document
from harrisgui.project.analyses.glosses.aligned_files import ALIGNED_FILES, AlignedFiles
from harrisgui.project.analyses.translations.analysis import LINKS, SUGGESTIONS
from harrisgui.project.analyses.words.analysis import TOKENS
from harrisgui.project.store.results import Inputs
from harrisgui.project.store.settings import Settings

_SIZES = (1000, 25_000, 50_000, 100_000)  # the first one compiles the kernel


def measure(size: int) -> str:
    """Tsez, and beyond its end Tsez again with its words altered, so that they are new."""
    file, sentences, total = read_glossed(DATA / "interlinear" / "ddo-train.txt"), [], 0
    assert file
    while total < size:
        turn, at = divmod(len(sentences), len(file.sentences))
        forms = [each.form for each in file.sentences[at].words]
        text = " ".join(each[:: -1 if turn % 2 else 1] + "a" * (turn // 2) for each in forms)
        sentences.append(file.sentences[at]._replace(text=text, words=()))
        total += len(forms)
    del file
    corpus = Corpus([Document("text", "\n".join(each.text for each in sentences))])
    aligned = AlignedFiles(
        [], sentences=dict(zip(corpus.line_starts.tolist(), sentences, strict=False))
    )
    inputs = Inputs(corpus, Settings().changed(spacing="tokenized"), given={ALIGNED_FILES: aligned})
    inputs.result(TOKENS)
    start, processor = time.perf_counter(), time.process_time()
    inputs.result(LINKS)
    linked = time.perf_counter()
    inputs.result(SUGGESTIONS)
    end = time.perf_counter()
    return f"{end - start} {time.process_time() - processor} {end - linked}"


def main() -> None:
    runs = {size: run_python("-m", __name__, size) for size in _SIZES}
    print_table(
        "Linking words to their translations",
        [
            "Words",
            "Seconds",
            "Processor seconds",
            "Seconds after an answer",
            "MB, the whole process",
        ],
        (
            [f"{size:,}", *map(float, runs[size].output.split()), round(runs[size].megabytes)]
            for size in _SIZES[1:]
        ),
    )


if __name__ == "__main__":
    print(measure(int(sys.argv[1])))
