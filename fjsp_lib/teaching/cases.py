"""What the exercises' checks share: small random shops, and readers for an answer."""

from collections.abc import Iterator
from numbers import Real
from typing import Any

import numpy as np

from fjsp_lib.model import Shop
from fjsp_lib.teaching.exercise import require


def small_shops(rng: np.random.Generator, count: int = 40, fewest_jobs: int = 1) -> Iterator[Shop]:
    """Random shops that grow from a single operation to a dozen or two, with many ties."""
    for k in range(count):
        size = 1 + 4 * k // count
        machines = int(rng.integers(min(size, 2), size + 2))
        job_count = max(int(rng.integers(size, size + 2)), fewest_jobs)
        jobs = [
            [_operation(rng, machines) for _ in range(rng.integers(1, size + 2))]
            for _ in range(job_count)
        ]
        power, standby = (
            rng.integers(2, 7, machines).tolist(),
            rng.integers(1, 3, machines).tolist(),
        )
        yield Shop(jobs, power=power, standby_power=standby)


def fresh(rng: np.random.Generator) -> np.random.Generator:
    """A generator of its own for one case."""
    return np.random.default_rng(rng.integers(2**32))


def as_number(answer: Any, what: str = "The answer") -> float:
    """Read an answer that must be one number."""
    is_number = isinstance(answer, Real) and not isinstance(answer, bool) and answer == answer
    require(is_number, f"{what} must be one number.")
    return float(answer)


def as_numbers(answer: Any, length: int | None = None, what: str = "The answer") -> np.ndarray:
    """Read an answer that must be a flat list or array of numbers."""
    values = np.asarray(answer)
    is_flat = values.ndim == 1 and values.dtype.kind in "iuf" and not np.isnan(values).any()
    require(is_flat, f"{what} must be a flat list of numbers.")
    fits = length is None or len(values) == length
    require(fits, f"{what} has {len(values)} values, but should have {length}.")
    return values.astype(float)


def as_integers(answer: Any, length: int | None = None, what: str = "The answer") -> np.ndarray:
    """Read an answer that must be a flat list or array of whole numbers."""
    values = as_numbers(answer, length, what)
    whole = np.isfinite(values).all() and (values == values.round()).all()
    require(whole, f"{what} must hold whole numbers.")
    return values.astype(np.int64)


def _operation(rng: np.random.Generator, machines: int) -> dict[int, float]:
    eligible = rng.permutation(machines)[: rng.integers(1, min(machines, 3) + 1)]
    return {int(machine) + 1: int(rng.integers(1, 6)) for machine in eligible}
