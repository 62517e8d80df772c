import numpy as np
import pytest

from harrisgui.project.cache import remembered


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-30], lambda data: data[:900] + b"!" + data[901:]],
)
def test_a_damaged_cache_costs_only_time(home, damage):
    calls = []

    def compute():
        calls.append(1)
        return {"values": np.arange(500)}

    remembered("key", compute)
    assert (remembered("key", compute)["values"].sum(), len(calls)) == (124_750, 1)
    (file,) = (home / "cache").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert (remembered("key", compute)["values"].sum(), len(calls)) == (124_750, 2)
