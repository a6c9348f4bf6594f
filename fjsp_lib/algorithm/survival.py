"""NSGA-III's survival: the best fronts first, and the last places to the emptiest niches."""

import numpy as np
from numpy.random import Generator

from fjsp_lib.algorithm.directions import associate
from fjsp_lib.algorithm.dominance import ranks
from fjsp_lib.algorithm.draws import least
from fjsp_lib.algorithm.normalisation import normalise
from fjsp_lib.compilation import compiled, compiled_unchecked


def survive(
    objectives: np.ndarray,
    count: int,
    directions: np.ndarray,
    rng: Generator,
    ideal: np.ndarray | None = None,
) -> np.ndarray:
    """The numbers of the `count` individuals that go on to the next generation.

    `ideal` holds the best value ever seen of each objective. Left out, it is the best of these.
    """
    distinct, copies = split_copies(objectives)
    points = objectives[distinct]
    if len(points) <= count:  # copies survive only after all distinct points, the best first
        copies = copies[np.argsort(ranks(objectives)[copies], kind="stable")]
        return np.concatenate((distinct, copies))[:count]

    rank = ranks(points)
    last_rank = np.sort(rank)[count - 1]  # the front that doesn't fit whole, or only just
    in_play = rank <= last_rank
    ideal = points.min(axis=0) if ideal is None else ideal
    niche, distance = associate(normalise(points[in_play], ideal, rank[in_play]), directions)
    safe = rank[in_play] < last_rank
    picked = fill_niches(niche, distance, safe, count - safe.sum(), rng)
    return distinct[in_play][np.concatenate((np.flatnonzero(safe), picked))]


def split_copies(objectives: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The numbers of the first individual at each point, and those of all the others."""
    is_copy = seen_before(*objectives.T.copy())
    return (~is_copy).nonzero()[0], is_copy.nonzero()[0]


@compiled_unchecked
def seen_before(makespan: np.ndarray, load: np.ndarray, energy: np.ndarray) -> np.ndarray:
    """Which points equal an earlier one in all three objectives."""
    seen = np.full(len(makespan), False)
    for a in range(len(seen)):
        equal = 0
        for b in range(a):
            equal += (makespan[a] == makespan[b]) & (load[a] == load[b]) & (energy[a] == energy[b])
        seen[a] = equal > 0
    return seen


@compiled
def fill_niches(
    niche: np.ndarray, distance: np.ndarray, safe: np.ndarray, places: int, rng: Generator
) -> np.ndarray:
    """Give away the last `places` one by one, each to a point in the emptiest niche.

    Points that are `safe` already count as members. The others are waiting. An empty niche
    takes its nearest waiting point, and any other niche takes one at random.
    """
    members = np.zeros(niche.max() + 1)
    waiting = np.zeros(len(members), np.int64)
    for point in range(len(niche)):
        members[niche[point]] += safe[point]
        waiting[niche[point]] += not safe[point]
    for each in range(len(members)):
        if waiting[each] == 0:
            members[each] = np.inf  # a niche with nobody waiting is never the emptiest

    taken, picked = safe.copy(), np.empty(places, np.int64)
    for place in range(places):
        emptiest = least(members, rng)
        winner, best = -1, np.inf
        for point in range(len(niche)):
            if niche[point] == emptiest and not taken[point]:
                score = distance[point] if members[emptiest] == 0 else rng.random()
                if score < best:
                    winner, best = point, score
        picked[place], taken[winner] = winner, True
        waiting[emptiest] -= 1
        members[emptiest] += 1 if waiting[emptiest] > 0 else np.inf
    return picked
