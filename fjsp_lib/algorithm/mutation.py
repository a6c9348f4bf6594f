"""Mutation: a small random change to one child."""

import numpy as np
from numpy.random import Generator

from fjsp_lib.algorithm.draws import draw
from fjsp_lib.algorithm.encoding import Chromosome, repair
from fjsp_lib.algorithm.population import Genes, store
from fjsp_lib.compilation import compiled
from fjsp_lib.model import Shop


@compiled
def swap(row: np.ndarray, here: int, there: int) -> np.ndarray:
    """A copy of a row in which two places have traded genes.

    >>> swap(np.array([0, 0, 1, 2]), 0, 3).tolist()
    [2, 0, 1, 0]
    """
    swapped = row.copy()
    swapped[here], swapped[there] = row[there], row[here]
    return swapped


@compiled
def different_places(row: np.ndarray, rng: Generator) -> tuple[int, int]:
    """Two random places that hold different values, or (0, 0) if the row holds one value only."""
    varies = False
    for gene in row:
        varies |= gene != row[0]
    here = there = 0
    while varies and row[here] == row[there]:
        here, there = draw(len(row), rng), draw(len(row), rng)
    return here, there


@compiled
def mutate(shop: Shop, chromosome: Chromosome, rng: Generator) -> Chromosome:
    """Swap two genes of the operation row and repair; then do the same for the machine row."""
    operation_row, machine_row = chromosome
    here, there = different_places(operation_row, rng)
    operation_row = swap(operation_row, here, there)
    machine_row = repair(shop, Chromosome(operation_row, machine_row)).machine_row

    here, there = different_places(machine_row, rng)
    machine_row = swap(machine_row, here, there)
    return repair(shop, Chromosome(operation_row, machine_row))


@compiled
def mutate_all(shop: Shop, children: Genes, rate: float, rng: Generator) -> Genes:
    """Mutate each child with probability `rate`."""
    mutated = children.copy()
    for k in range(len(children)):
        if rng.random() < rate:
            store(mutate(shop, Chromosome(children[k, 0], children[k, 1]), rng), mutated[k])
    return mutated
