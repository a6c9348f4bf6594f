"""A chromosome: two rows of genes that stand for a schedule."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fjsp_lib.compilation import compiled
from fjsp_lib.display import counted
from fjsp_lib.errors import InputError
from fjsp_lib.model import Shop


class _Rows(NamedTuple):
    operation_row: np.ndarray
    machine_row: np.ndarray


class Chromosome(_Rows):
    """An operation row and a machine row, as arrays that count from 0.

    The k-th appearance of a job in the operation row stands for its k-th operation. The gene at
    the same place of the machine row is a choice: a position in that operation's eligible set.

    >>> Chromosome([0, 1, 0], [1, 0, 0])
    Chromosome(operation_row=array([0, 1, 0]), machine_row=array([1, 0, 0]))
    """

    __slots__ = ()

    def __new__(cls, operation_row: ArrayLike, machine_row: ArrayLike) -> "Chromosome":
        rows = _as_row("operation row", operation_row), _as_row("machine row", machine_row)
        return super().__new__(cls, *rows)


@compiled
def operations_of(shop: Shop, operation_row: np.ndarray) -> np.ndarray:
    """The operation that each place of an operation row stands for."""
    next_operation = shop.first_operation.copy()
    operations = np.empty(len(operation_row), np.int64)
    for place in range(len(operation_row)):
        job = operation_row[place]
        operations[place] = next_operation[job]
        next_operation[job] += 1
    return operations


@compiled
def repair(shop: Shop, chromosome: Chromosome) -> Chromosome:
    """Send each operation whose machine gene points outside its eligible set to its fastest."""
    operations = operations_of(shop, chromosome.operation_row)
    machine_row = chromosome.machine_row.copy()
    for place in range(len(operations)):
        operation = operations[place]
        gene, fastest = machine_row[place], shop.fastest[operation]
        machine_row[place] = gene if gene < shop.choices[operation] else fastest
    return Chromosome(chromosome.operation_row, machine_row)


def fault_in(shop: Shop, chromosome: Chromosome) -> str:
    """Why a chromosome is illegal, in words that count from 1, or "" if it is legal.

    >>> fault_in(Shop([[{1: 3}], [{1: 2}]]), Chromosome([1, 1], [0, 0]))
    'job 2 (gene 1) appears 2 times, but has 1 operation'
    """
    operation_row, machine_row = chromosome
    for name, row in ("operation", operation_row), ("machine", machine_row):
        if len(row) != shop.operation_count:
            has = counted(shop.operation_count, "operation")
            return f"the {name} row has {counted(len(row), 'gene')}, but the shop has {has}"
    strays = operation_row[(operation_row < 0) | (operation_row >= shop.job_count)]
    if len(strays):
        return (
            f"the operation row holds {strays[0]}, but its genes run from 0 to {shop.job_count - 1}"
        )
    appearances = np.bincount(operation_row, minlength=shop.job_count)
    job = int((appearances - shop.job_length).argmax())
    if appearances[job] > shop.job_length[job]:
        has = counted(shop.job_length[job], "operation")
        return f"job {job + 1} (gene {job}) appears {appearances[job]} times, but has {has}"
    choices = shop.choices[operations_of(shop, operation_row)]
    illegal = np.flatnonzero((machine_row < 0) | (machine_row >= choices))
    if len(illegal):
        place = illegal[0]
        return (
            f"the machine row holds {machine_row[place]} at place {place + 1} (index {place}), "
            f"but the operation there has {counted(choices[place], 'eligible machine')}"
        )
    return ""


def legal(shop: Shop, rows: Any, what: str = "The chromosome") -> Chromosome:
    """Return a pair of rows as a chromosome, or raise an error that says why it is not legal."""
    try:
        operation_row, machine_row = rows
    except (TypeError, ValueError):
        raise InputError(f"{what} must be two rows of genes, not {rows!r:.80}.") from None
    chromosome = Chromosome(operation_row, machine_row)
    if fault := fault_in(shop, chromosome):
        raise InputError(f"{what} is not legal: {fault}.")
    return chromosome


def _as_row(name: str, genes: ArrayLike) -> np.ndarray:
    row = np.asarray(genes)
    is_whole = row.dtype.kind in "iu" or (row.dtype.kind == "f" and (row == np.round(row)).all())
    if row.ndim != 1 or not is_whole:
        raise InputError(f"The {name} must be a flat list of whole numbers, not {genes!r:.80}.")
    return row.astype(np.int64)
