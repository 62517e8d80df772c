import pytest

from harrisgui.runtime.parallel import side_by_side
from harrisgui.runtime.progress import Cancelled


def test_the_bar_follows_the_first_of_two_pieces_of_work():
    shares = []
    results = side_by_side(lambda tell: tell(0.5) or 1, lambda tell: tell(0.9) or 2, shares.append)
    assert results == (1, 2)
    assert max(shares) == 0.5


def test_cancelling_stops_both_pieces_of_work():
    def cancelled(share):
        raise Cancelled

    def work(progress):
        progress(0)
        finished.append(True)

    finished = []
    with pytest.raises(Cancelled):
        side_by_side(work, work, cancelled)
    assert not finished
