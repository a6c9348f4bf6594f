from functools import partial

import pytest

from fjsp_lib import study


@pytest.fixture
def run(tmp_path):
    """A small, quiet study in this process, which saves its runs in the test's own folder."""
    small = {"seeds": 2, "generations": 3, "population": 12}
    return partial(study.run, **small, folder=tmp_path / "runs", workers=1, progress=False)


@pytest.fixture(scope="session")
def table(tmp_path_factory):
    """Two shops, three algorithms, six seeds and three budgets."""
    return study.run(
        ["workshop", "factory"],
        ["plain", "plain+search", "improved"],
        seeds=6,
        generations=[0, 4],
        evaluations=50,
        population=16,
        folder=tmp_path_factory.mktemp("runs"),
        workers=1,
        progress=False,
    )
