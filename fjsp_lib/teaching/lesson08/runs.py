"""Lesson 08's experiment: the same algorithm from different initial populations, over seeds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import moocore
import numpy as np

from fjsp_lib.algorithm import Progress, Settings
from fjsp_lib.algorithm.rules import RULES
from fjsp_lib.errors import whole_number
from fjsp_lib.model import Shop
from fjsp_lib.solving import solve
from fjsp_lib.teaching.rules.samples import sample


@dataclass(frozen=True, eq=False)
class Runs:
    """Several runs. Each array has a row for each seed, and a column for each generation from 0.

    Attributes:
        coverage: The `coverage` of the front so far.
        loads: How many different total loads the living population has.
    """

    coverage: np.ndarray
    loads: np.ndarray


def start_from(shop: Shop, shares: Sequence[float], seeds: int = 10, generations: int = 60) -> Runs:
    """Run `improved` from a population with these shares, once for each seed from 1."""
    checked = Settings(shares=tuple(shares)).shares
    each_seed = range(1, whole_number("seeds", seeds, 1) + 1)
    runs = np.array([_run(shop, checked, seed, generations) for seed in each_seed])
    return Runs(runs[:, :, 0], runs[:, :, 1].astype(int))


def coverage(shop: Shop, points: np.ndarray) -> float:
    """The hypervolume of some points, as a percentage of the shop's `box`."""
    best, worst = box(shop)
    sides = np.where(worst > best, worst - best, 1)
    return 100 * float(moocore.hypervolume((points - best) / sides, ref=np.ones(3)))


@lru_cache(maxsize=8)
def box(shop: Shop) -> tuple[np.ndarray, np.ndarray]:
    """A floor for each objective, and its worst value in 200 draws of each kind of chromosome."""
    longest_job = np.bincount(shop.job_of, shop.time.min(axis=1)).max()
    makespan = max(longest_job, shop.min_total_load / shop.machine_count)
    floors = makespan, shop.min_total_load, (shop.time * shop.power).min(axis=1).sum()
    return np.array(floors), np.max([sample(shop, rule, 200) for rule in RULES], axis=(0, 1))


@lru_cache(maxsize=2048)
def _run(shop: Shop, shares: tuple[float, ...], seed: int, generations: int) -> np.ndarray:
    history: list[Progress] = []
    solve(
        shop,
        seed=seed,
        shares=shares,
        generations=generations,
        callback=history.append,
        progress=False,
    )
    return np.array([(coverage(shop, p.front), len(set(p.population[:, 1]))) for p in history])
