"""Small random draws, which give the same numbers compiled and uncompiled."""

import numpy as np
from numpy.random import Generator

from fjsp_lib.compilation import compiled


@compiled
def draw(count: int, rng: Generator) -> int:
    """One of 0, 1, ..., count - 1, each as likely. Compiled, it is faster than `rng.integers`."""
    return int(rng.random() * count)


@compiled
def least(values: np.ndarray, rng: Generator) -> int:
    """The place of the least value. A tie is broken at random."""
    best, ties = 0, 1
    for place in range(1, len(values)):
        if values[place] < values[best]:
            best, ties = place, 1
        elif values[place] == values[best]:
            ties += 1
            if draw(ties, rng) == 0:  # the n-th of equals takes over one time in n
                best = place
    return best
