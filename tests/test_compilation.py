"""One seed gives one result: in another process, without numba, and with nowhere to cache."""

import os
import subprocess
import sys

import pytest

from tests.shared import ROOT

RUNS = """
import fjsp_lib as fjsp
from tests.random_shops import random_shop
found = [
    [each.bookings for each in fjsp.solve(shop, name, seed=3, generations=4, population=31).front]
    for shop in (fjsp.load("workshop"), random_shop(4))
    for name in ("plain", "improved")
]
"""


def python(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=ROOT,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.parametrize("start", ["", "import sys; sys.modules['numba'] = None"])
def test_the_same_seed_gives_the_same_schedules(start):
    first, second = {}, {}
    exec(RUNS, first)
    exec(RUNS, second)
    assert first["found"] == second["found"]
    assert python(f"{start}{RUNS}print(found)").stdout.strip() == str(first["found"])


DOMINATES = "import numpy as np, fjsp_lib.algorithm as a; print(a.dominates(*np.eye(2)))"


def test_compiling_is_announced_once_and_cached_outside_the_package(tmp_path):
    assert "Compiling" in python(DOMINATES, NUMBA_CACHE_DIR=str(tmp_path)).stderr
    assert python(DOMINATES, NUMBA_CACHE_DIR=str(tmp_path)).stderr == ""
    assert list(tmp_path.rglob("*.nbi")) and not list((ROOT / "fjsp_lib").rglob("*.nbi"))


def test_it_runs_when_the_cache_cannot_be_written(tmp_path):
    (tmp_path / "file").touch()
    assert python(DOMINATES, NUMBA_CACHE_DIR=str(tmp_path / "file" / "cache")).stdout == "False\n"


def test_importing_the_library_loads_nothing_heavy():
    loaded = python("import sys, fjsp_lib; print(*sys.modules)").stdout.split()
    assert "fjsp_lib.algorithm" in loaded
    assert not {"matplotlib", "ipywidgets", "pandas", "ortools", "IPython"} & set(loaded)


def test_a_function_from_outside_the_library_compiles_too():
    code = "from fjsp_lib.compilation import compiled; print(compiled(lambda x: x + 1)(1))"
    assert python(code).stdout == "2\n"
