"""Sets of points: their front, their letters, and which of them a weighted sum picks."""

from string import ascii_uppercase

import numpy as np
from numpy.typing import ArrayLike

from fjsp_lib.algorithm.dominance import who_beats_whom
from fjsp_lib.display import plain_number

LETTERS = ascii_uppercase  # the points of a front, by rising makespan


def front_of(points: ArrayLike) -> np.ndarray:
    """The points that no other dominates, each once, by rising first objective.

    >>> front_of([[3, 3], [2, 2], [1, 4], [2, 2]]).tolist()
    [[1.0, 4.0], [2.0, 2.0]]
    """
    distinct = np.unique(np.asarray(points, float), axis=0)
    return distinct[~who_beats_whom(distinct).any(axis=0)]


def lowest_scoring(front: np.ndarray, weights: ArrayLike) -> np.ndarray:
    """The indices of the points that share the lowest weighted sum."""
    bills = front @ np.asarray(weights, float)
    return np.flatnonzero(np.isclose(bills, bills.min(), rtol=1e-12, atol=0))


def written(point: ArrayLike) -> str:
    """A point as the lesson writes it.

    >>> written([8.0, 21.0, 116.5])
    '(8, 21, 116.5)'
    """
    return f"({', '.join(map(plain_number, np.asarray(point, float)))})"
