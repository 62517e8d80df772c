import os

import pytest
from hypothesis import HealthCheck, Phase, settings

from harrisgui.__main__ import draw_charts, window
from harrisgui.cli.main import run as run_command_line
from harrisgui.views.app.launch import Application, prepare_offscreen
from helpers import Output

prepare_offscreen(os.environ)
os.environ["QT_QPA_PLATFORM"] = os.environ.get("HARRISGUI_TEST_PLATFORM", "offscreen")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=80,
    database=None,
    phases=[Phase.generate],  # shrinking a brute-force failure takes minutes
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def qapp_cls():
    return Application


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test sees the user's own projects, preferences or cache."""
    monkeypatch.setenv("HARRISGUI_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def write(tmp_path):
    def write(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture
def run(capsys):
    """Run the command line in this process. It must succeed unless `fails`."""

    def run(*arguments, fails=False):
        status = run_command_line([str(each) for each in arguments], window, draw_charts)
        output = Output(*capsys.readouterr())
        assert bool(status) == fails, output.err
        if fails:
            assert output.out == ""
            assert output.err.count("\n") == 1, output.err
        return output

    return run
