"""The archive: every non-dominated point that a run has evaluated, each once."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress

import numpy as np

from fjsp_lib.algorithm.population import Population
from fjsp_lib.compilation import compiled_unchecked


@dataclass(frozen=True, eq=False)
class Archive:
    """The front so far. `genes[k]` holds the two rows of the first chromosome to reach point k."""

    objectives: np.ndarray = field(default_factory=lambda: np.empty((0, 3)))
    genes: tuple[np.ndarray, ...] = ()

    def __len__(self) -> int:
        return len(self.genes)

    @cached_property
    def ideal(self) -> np.ndarray:
        """The best value of each objective, which is the best that the run has ever seen."""
        return self.objectives.min(axis=0)

    def updated(self, newcomers: Population) -> "Archive":
        """The archive after these individuals have been offered to it."""
        points = np.concatenate((self.objectives, newcomers.objectives))
        keep = sift(points, len(self))
        admitted = keep[len(self) :]
        if not admitted.any():
            return self
        genes = (*compress(self.genes, keep), *map(np.copy, newcomers.genes[admitted]))
        return Archive(points[keep], genes)


@compiled_unchecked
def sift(points: np.ndarray, known: int) -> np.ndarray:
    """Which points are on the front, given that the first `known` make up a front already."""
    keep = np.full(len(points), True)
    for new in range(known, len(points)):
        makespan, load, energy = points[new, 0], points[new, 1], points[new, 2]
        for old in range(new):
            if points[old, 0] <= makespan and points[old, 1] <= load and points[old, 2] <= energy:
                keep[new] = False  # an earlier point is at least as good in everything
                break
        if keep[new]:
            for old in range(new):
                if (
                    makespan <= points[old, 0]
                    and load <= points[old, 1]
                    and energy <= points[old, 2]
                ):
                    keep[old] = False
    return keep
