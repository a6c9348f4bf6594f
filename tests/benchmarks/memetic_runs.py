"""One timed run of one contestant, with every schedule checked, kept on disk for the report.

Budgets are counted in CPU seconds, so that a busy machine starves no contestant.
"""

import hashlib
import json
import threading
import time
from functools import cache
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

import numpy as np
import platformdirs

import fjsp_lib as fjsp
from fjsp_lib.files import write_whole
from tests.benchmarks.peers import run_pymoo
from tests.shared import BENCHMARKS, ROOT, SHARED, shop_file

STORE = platformdirs.user_cache_path("fjsp-kit") / "benchmark-runs"
GENERATED = {
    "generated_100": {"jobs": 20, "machines": 8, "operations": 5, "choices": 4, "seed": 101},
    "generated_500": {"jobs": 50, "machines": 15, "operations": 10, "choices": 4, "seed": 102},
    "generated_2400": {"jobs": 120, "machines": 30, "operations": 20, "choices": 4, "seed": 103},
}
KACEM = ["kacem_4x5", "kacem_10x7", "kacem_10x10", "kacem_15x10"]
# Upper bounds from ScheduleOpt/benchmarks at commit 79f0edc1. Those of Kacem's shops are optimal.
_BOUNDS = [40, 26, 204, 60, 172, 57, 139, 523, 307, 193, 609, 508, 390, 694, 333, 11, 11, 7, 11]
BEST_KNOWN = dict(zip(BENCHMARKS, _BOUNDS, strict=True))
WORKERS = 2  # of PyJobShop


@cache
def shop_named(name):
    if name in GENERATED:
        return fjsp.generate(**GENERATED[name])
    return fjsp.load(shop_file(name) if name.startswith("small") else name)


def true_front(shop):
    path = SHARED / "fronts" / f"{shop}.json"
    if not path.exists():
        return None
    front = json.loads(path.read_text())["front"]
    return {(point["makespan"], point["total_load"], point["energy"]) for point in front}


@cache
def fingerprint(contestant):
    """Changes when the contestant's source does, so that only its own runs are repeated."""
    if contestant == "pyjobshop":
        return f"{version('pyjobshop')}-{version('ortools')}"
    paths = [*ROOT.glob("fjsp_lib/model/*.py"), *ROOT.glob("fjsp_lib/algorithm/*.py")]
    if contestant == "pymoo":
        paths.append(ROOT / "tests/benchmarks/peers.py")
    elif contestant not in ("plain", "improved"):
        paths += ROOT.glob("fjsp_lib/beyond/*.py")
    return hashlib.sha256(b"".join(map(Path.read_bytes, sorted(paths)))).hexdigest()[:10]


def stored_at(contestant, shop, seed, seconds):
    return STORE / f"{contestant}-{fingerprint(contestant)}" / f"{shop}-{seed}-{seconds}.json"


def stored(*run):
    """The record of a run that has been done, or None."""
    path = stored_at(*run)
    return json.loads(path.read_text()) if path.exists() else None


def perform(contestant, shop, seed, seconds, algorithm=None):
    """Do a run and store its record."""
    if contestant == "pyjobshop":
        record = _pyjobshop(shop_named(shop), seed, seconds)
    elif contestant == "pymoo":
        record = _pymoo(shop_named(shop), seed, seconds)
    else:
        record = _ours(algorithm or contestant, shop, seed, seconds)
    path = stored_at(contestant, shop, seed, seconds)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, json.dumps(record))
    return record


def _timed(work):
    """What `work` returns when its clocks count CPU time, and the cores it had on average."""
    wall, cpu = time.perf_counter(), time.process_time()
    with patch("time.perf_counter", time.process_time), patch("time.time", time.process_time):
        returned = work()
    return returned, (time.process_time() - cpu) / (time.perf_counter() - wall)


def _check(schedules, points):
    for schedule, point in zip(schedules, points, strict=True):
        assert not schedule.violations(), schedule
        assert np.allclose(schedule.objectives, point, rtol=0, atol=1e-5), (schedule, point)


def _ours(algorithm, name, seed, seconds):
    """On a small shop, the run ends once it has all that is asked of it: no point is ever lost."""
    shop, truth, early = shop_named(name), true_front(name), [np.empty((0, 3))]

    def watch(progress):
        if progress.seconds <= 1:
            early[0] = progress.front
        if truth:
            return truth <= set(map(tuple, progress.front.tolist()))
        return name in KACEM and progress.front[:, 0].min() == BEST_KNOWN[name]

    fjsp.solve(shop, algorithm, generations=2, progress=False)  # compiles
    options = {"seed": seed, "seconds": seconds, "callback": watch, "progress": False}
    result, cores = _timed(lambda: fjsp.solve(shop, algorithm, **options))
    _check(result.front, result.objectives)
    return {
        "front": result.objectives.tolist(),
        "front_after_1s": early[0].tolist(),
        "seconds": result.seconds,
        "evaluations": result.evaluations,
        "cores": cores,
    }


def _pymoo(shop, seed, seconds):
    run_pymoo(shop, seed, generations=2, archive=True)  # compiles
    run, cores = _timed(lambda: run_pymoo(shop, seed, seconds=seconds, archive=True))
    schedules = [fjsp.decode(shop, fjsp.Chromosome(*rows)) for rows in run.archive.genes]
    _check(schedules, run.archive.objectives)
    return {
        "front": run.archive.objectives.tolist(),
        "seconds": run.seconds,
        "evaluations": int(run.evaluations),
        "cores": cores,
    }


def _pyjobshop(shop, seed, seconds):
    """CP-SAT on two workers, for the makespan alone. It stops early on a proved optimum."""
    import pyjobshop

    model, steps = pyjobshop.Model(), []
    machines = [model.add_machine() for _ in range(shop.machine_count)]
    for job, operations in enumerate(shop.jobs, 1):
        owner, previous = model.add_job(), None
        for step, options in enumerate(operations, 1):
            task = model.add_task(owner)
            for option in options:
                model.add_mode(task, machines[option.machine - 1], int(option.time))
            if previous is not None:
                model.add_end_before_start(previous, task)
            previous = task
            steps.append((job, step))
    began = time.process_time()
    with _cp_sat_stopped_after(WORKERS * seconds):
        options = {"display": False, "num_workers": WORKERS, "random_seed": seed}
        result, cores = _timed(lambda: model.solve(**options))
    taken = (time.process_time() - began) / WORKERS
    front = []
    if np.isfinite(result.objective):
        tasks = zip(steps, result.best.tasks, strict=True)
        schedule = fjsp.Schedule(shop, [(*s, t.resources[0] + 1, t.start) for s, t in tasks])
        assert not schedule.violations() and schedule.objectives.makespan == result.objective
        front = [list(schedule.objectives)]
    return {"front": front, "seconds": taken, "evaluations": 0, "cores": cores}


def _cp_sat_stopped_after(cpu_seconds):
    """CP-SAT's own limit is on the wall clock, so a thread watches the CPU time in its place."""
    from ortools.sat.python.cp_model import CpSolver

    usual = CpSolver.solve

    def solve(solver, *arguments):
        deadline, done = time.process_time() + cpu_seconds, threading.Event()

        def watch():
            while not done.wait(0.05):
                if time.process_time() > deadline:
                    solver.stop_search()

        threading.Thread(target=watch, daemon=True).start()
        try:
            return usual(solver, *arguments)
        finally:
            done.set()

    return patch.object(CpSolver, "solve", solve)
