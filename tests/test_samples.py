import pytest
import regex

from helpers import sample


@pytest.mark.parametrize(
    ("language", "unit", "least", "run"),
    [("zh", r"\p{Han}", 10_000, 12), ("de", r"\p{L}+", 2000, 8), ("en", r"\p{L}+", 2000, 8)],
)
def test_samples_are_long_enough_and_never_repeat_themselves(language, unit, least, run):
    units = regex.findall(unit, sample(language))
    runs = [tuple(units[at : at + run]) for at in range(len(units) - run)]
    assert len(units) >= least
    assert len(set(runs)) == len(runs)
