import gc

import pytest
from PySide6.QtCore import QEvent

from driver import Driver
from helpers import make_project, sample


@pytest.fixture
def start(qapp, qtbot):
    """Starts the program's window; qtbot fails the test on an exception in any slot."""
    qapp.setStyle("Fusion")
    drivers = []

    def start():
        drivers.append(Driver())
        return drivers[-1]

    gc.disable()  # as in the program: a collection in a worker could destroy a widget there
    yield start
    for driver in drivers:
        assert driver.window.close()
        driver.window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()


@pytest.fixture
def user(start):
    return start()


@pytest.fixture
def tea(user, tmp_path):
    """At the Words tab of the Mandarin sample."""
    return user.open(make_project(tmp_path, sample("zh")))
