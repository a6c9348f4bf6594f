"""Ways to cut a front down to size, and how well each does it."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.random import Generator

from fjsp_lib.algorithm import Algorithm, crowding, improved, ranks, reference_directions, survive
from fjsp_lib.algorithm.survival import split_copies
from fjsp_lib.teaching.lesson12.examples import flat_front

SEEDS = range(1, 21)
KEPT = 91  # of twice as many


def by_lot(points: np.ndarray, count: int, rng: Generator) -> np.ndarray:
    """The best ranks, and lots for the last places."""
    return np.lexsort((rng.random(len(points)), ranks(points)))[:count]


def by_crowding(points: np.ndarray, count: int, rng: Generator) -> np.ndarray:
    """NSGA-II's survival: the best ranks, and then the largest crowding distances."""
    rank = ranks(points)
    return np.lexsort((-crowding(points, rank), rank))[:count]


def by_fresh_crowding(points: np.ndarray, count: int, rng: Generator) -> np.ndarray:
    """Drop the most crowded point of the worst rank, and measure afresh, until `count` are left."""
    rank = ranks(points)
    kept = np.flatnonzero(rank <= np.sort(rank)[:count][-1])
    while len(kept) > count:
        worst = np.lexsort((-crowding(points[kept], rank[kept]), rank[kept]))[-1]
        kept = np.delete(kept, worst)
    return kept


def by_niches(points: np.ndarray, count: int, rng: Generator) -> np.ndarray:
    """The library's survival, with 91 directions over the objectives that vary."""
    first = np.linspace(0, 1, KEPT)
    along_an_edge = np.column_stack((first, 1 - first, 0 * first))
    directions = reference_directions(12) if points[:, 2].any() else along_an_edge
    return survive(points, count, directions, rng)


Cut = Callable[[np.ndarray, int, Generator], np.ndarray]
CUTS: dict[str, Cut] = {
    "lots": by_lot,
    "crowding": by_crowding,
    "fresh crowding": by_fresh_crowding,
    "niches": by_niches,
}


def widest_hole(points: np.ndarray, kept: np.ndarray) -> tuple[int, float]:
    """The point that is furthest from any survivor, and how far that is."""
    to_nearest = np.linalg.norm(points[:, None] - points[kept], axis=2).min(axis=1)
    return int(to_nearest.argmax()), float(to_nearest.max())


def thinned(cut: str, seed: int, objectives: int = 3) -> tuple[np.ndarray, np.ndarray]:
    """A flat front, and the half of it that a cut keeps."""
    points = flat_front(2 * KEPT, seed, objectives)
    return points, CUTS[cut](points, KEPT, np.random.default_rng(0))


@cache
def holes(objectives: int) -> dict[str, np.ndarray]:
    """The widest hole that each cut leaves in a flat front, for each seed."""
    return {
        cut: np.array([widest_hole(*thinned(cut, seed, objectives))[1] for seed in SEEDS])
        for cut in CUTS
    }


def rival_cuts(population: int, divisions: int) -> dict[str, dict[str, Any]]:
    """Contenders for `trial`: `improved`, with each cut as its survival."""
    size = {"population": population, "divisions": divisions}
    return {name: {"algorithm": algorithm, **size} for name, algorithm in _algorithms().items()}


@cache
def _algorithms() -> dict[str, Algorithm]:
    rivals = {name: improved.replace(survive=partial(_copies_last, CUTS[name])) for name in CUTS}
    return {**rivals, "niches": improved}


def _copies_last(cut: Cut, objectives: np.ndarray, count: int, rng: Generator) -> np.ndarray:
    """Treat copies as the library does, so that only the cut differs."""
    first, copies = split_copies(objectives)
    return np.concatenate((first[cut(objectives[first], count, rng)], copies))[:count]
