from typing import NamedTuple

import pytest

from fjsp_lib.cli import main


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Run a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda line, *more: Outcome(main([*line.split(), *more]), *capsys.readouterr())
