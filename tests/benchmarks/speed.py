"""How fast a run is: `python -m tests.benchmarks.speed`. It needs MK01 and MK10."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

import fjsp_lib as fjsp
from fjsp_lib.display import text_table
from tests.benchmarks.peers import python_decoder, run_pymoo

GENERATIONS, SEEDS = 200, range(1, 22)
TARGETS = {"mk01": 5, "mk10": 3}
FIRST_RUN = "import fjsp_lib as fjsp; fjsp.solve(fjsp.load('mk01'))"
LARGE_RUN = """
import resource, sys, fjsp_lib as fjsp
result = fjsp.solve(fjsp.generate(100, 30, operations=24), progress=False)
unit = 1 if sys.platform == "darwin" else 1024
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
print(f"improved on {result.shop}: {result.seconds:.1f} s, {peak / 1e6:.0f} MB")
"""


def timed(function, *arguments, **keywords):
    began = time.perf_counter()
    function(*arguments, **keywords)
    return time.perf_counter() - began


def against_pymoo(name):
    """Whole calls, timed in turn for each seed, so that a busy moment hits both sides."""
    shop = fjsp.load(name)
    fjsp.solve(shop, generations=1)
    run_pymoo(shop, 0, generations=1)
    times = [
        (
            timed(fjsp.solve, shop, "plain", seed=seed, generations=GENERATIONS),
            timed(run_pymoo, shop, seed, generations=GENERATIONS),
            timed(fjsp.solve, shop, "improved", seed=seed, generations=GENERATIONS),
        )
        for seed in SEEDS
    ]
    plain, pymoo, improved = map(statistics.median, zip(*times, strict=True))
    student = timed(run_pymoo, shop, 1, generations=GENERATIONS, decoder=python_decoder)
    seconds = (round(each, 2) for each in (plain, improved, pymoo, student))
    low, ratio, high = statistics.quantiles([theirs / ours for ours, theirs, _ in times])
    return [name, *seconds, f"{ratio:.2f} ({low:.1f} to {high:.1f})", TARGETS[name]]


def python(code, cache):
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    subprocess.run([sys.executable, "-c", code], env=environment, check=True)


if __name__ == "__main__":
    header = ["shop", "plain", "improved", "pymoo", "pymoo, Python", "ratio (quartiles)", "target"]
    print(text_table(header, [against_pymoo(name) for name in TARGETS]), flush=True)
    with tempfile.TemporaryDirectory() as cache:
        print(f"first run ever: {timed(python, FIRST_RUN, cache):.1f} s", flush=True)
        later = statistics.median(timed(python, FIRST_RUN, cache) for _ in range(3))
        print(f"import and a first run, later: {later:.1f} s", flush=True)
        if sys.platform != "win32":  # which has no `resource` module
            python(LARGE_RUN, cache)
