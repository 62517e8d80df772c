import numpy as np
import pytest

from harrisgui.engine.learning.asking import most_instructive
from harrisgui.engine.learning.correction import choice_loss, fit, fit_jointly, fit_labels
from harrisgui.engine.learning.features import ABSENT, Dense, Keyed, key_of, take
from harrisgui.engine.weights import logistic


@pytest.fixture
def rows():
    random = np.random.default_rng(1)
    keys = random.integers(0, 6, 200)
    columns = {"key": Keyed(keys, 0.7), "numbers": Dense(random.normal(size=(200, 2)), 0.3)}
    return columns, random.normal(size=200), random.random(200) < keys / 5


def test_a_weight_is_the_optimum_of_the_ridge():
    columns = {"key": Keyed(np.array([7, 7, 7]), 2.0)}
    [learnt] = fit_labels(columns, np.full(3, -1.0), np.ones(3, bool)).of(take(columns, [0]))
    assert learnt / 2.0**2 == pytest.approx(3 * (1 - logistic(learnt - 1)), abs=1e-3)


def test_nothing_is_learnt_without_decisions_or_about_untouched_features(rows):
    columns, prior, labels = rows
    assert not fit_labels(take(columns, []), prior[:0], labels[:0]).of(columns).any()
    assert not fit_labels(*rows).of({"key": Keyed(np.array([ABSENT, 99]))}).any()


def test_the_order_of_decisions_does_not_matter(rows):
    columns, prior, labels = rows
    order = np.random.default_rng(2).permutation(200)
    shuffled = fit_labels(take(columns, order), prior[order], labels[order])
    assert np.array_equal(shuffled.of(columns), fit_labels(*rows).of(columns))


def test_a_choice_lifts_the_right_row_above_a_better_prior():
    columns = {"keys": Keyed(np.tile([[1, 3], [2, 3]], (10, 1)))}
    prior, right = np.tile([1.0, 0.0], 10), np.tile([False, True], 10)
    scores = prior + fit(columns, choice_loss(prior, np.arange(20) // 2, right)).of(columns)
    assert scores[1] > scores[0]


def test_two_tables_share_one_loss():
    tables = [{"a": Keyed(np.array([1]))}, {"a": Dense(np.ones(1))}]

    def loss(corrections):
        miss = corrections[0] + corrections[1] - 3
        return float(miss @ miss) / 2, [miss, miss]

    learnt = [each.of(t)[0] for each, t in zip(fit_jointly(tables, loss), tables, strict=True)]
    assert learnt == pytest.approx([1, 1], abs=1e-3)


def test_combinations_have_keys_of_their_own():
    first, second = np.divmod(np.arange(90_000), 300)
    assert len(set(key_of(first, second).tolist()) - {ABSENT}) == 90_000


def test_a_batch_takes_what_recurs_and_does_not_repeat_itself():
    columns = {"ending": Keyed(np.array([9, 1, 1, 1, 2, 2, 3, 3, 3]))}
    reviewed = np.arange(9) == 8
    order, _ = most_instructive(columns, np.full(9, 0.25), np.arange(9), np.ones(9), reviewed, 3)
    assert order[:3].tolist() == [1, 4, 2]
    assert order[-1] == 0
    assert sorted(order) == list(range(8))
