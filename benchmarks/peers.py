"""Prints a peer's segmentation of a file: `python -m benchmarks.peers NAME FILE`."""

import io
import logging
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

_Lines = Iterator[Iterable[str]]
_HAN = re.compile(r"([\u3400-\u9fff]+)")


def eleve(lines: list[str]) -> _Lines:
    """Trained on runs of Han characters, with words of up to four; the rest is cut by kind."""
    from eleve import MemoryStorage, Segmenter

    storage = MemoryStorage(5)
    for line in lines:
        for run in _HAN.findall(line):
            storage.add_sentence(list(run))
    segmenter = Segmenter(storage)

    def words(run: str) -> Iterable[str]:
        if _HAN.match(run):
            return map("".join, segmenter.segment(list(run)))
        return re.findall(r"\w+|\S", run)

    return ([word for run in _HAN.split(line) for word in words(run)] for line in lines)


def sentencepiece(lines: list[str]) -> _Lines:
    from sentencepiece import SentencePieceProcessor, SentencePieceTrainer

    model = io.BytesIO()
    SentencePieceTrainer.train(
        sentence_iterator=iter(lines),
        model_writer=model,
        vocab_size=32_000,
        character_coverage=1.0,
        add_dummy_prefix=False,
        normalization_rule_name="identity",
        num_threads=2,
        minloglevel=2,
    )
    return iter(SentencePieceProcessor(model_proto=model.getvalue()).encode(lines, out_type=str))


def jieba(lines: list[str]) -> _Lines:
    from jieba import cut, setLogLevel

    setLogLevel(logging.ERROR)
    return map(cut, lines)


PEERS = {"eleve": eleve, "sentencepiece": sentencepiece, "jieba": jieba}

if __name__ == "__main__":
    text = Path(sys.argv[2]).read_text(encoding="utf-8")
    sys.stdout.writelines(" ".join(words) + "\n" for words in PEERS[sys.argv[1]](text.split("\n")))
