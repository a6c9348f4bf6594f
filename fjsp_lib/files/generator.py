"""Random shops of any size, the same for the same seed."""

import random

from fjsp_lib.errors import InputError, whole_number
from fjsp_lib.model import Shop
from fjsp_lib.model.options import MAX_MACHINES, MAX_OPERATIONS, MAX_TABLE_CELLS


def generate(
    jobs: int = 10, machines: int = 6, *, operations: int = 5, choices: int = 3, seed: int = 1
) -> Shop:
    """Make up a shop. Its powers are the synthetic ones.

    Each operation has a size from 2 to 10, and takes from 0.6 to 1.6 times that on each of its
    eligible machines, rounded to a whole number.

    Args:
        jobs: How many jobs.
        machines: How many machines.
        operations: How many operations each job has.
        choices: The most machines that an operation is eligible for. The fewest is one.
        seed: The same seed gives the same shop, on any computer and in any release.

    >>> generate(4, 3, operations=2, seed=7)
    generated-4x3-7: 4 jobs, 3 machines, 8 operations
    """
    jobs = whole_number("jobs", jobs, 1, MAX_OPERATIONS)
    machines = whole_number("machines", machines, 1, MAX_MACHINES)
    operations = whole_number("operations", operations, 1, MAX_OPERATIONS // jobs)
    choices = min(whole_number("choices", choices, 1), machines)
    if jobs * operations * choices > MAX_TABLE_CELLS:
        raise InputError(f"jobs × operations × choices must be at most {MAX_TABLE_CELLS:,}.")
    # Python promises that this one method gives the same numbers in every version; NumPy doesn't.
    uniform = random.Random(whole_number("seed", seed, 0)).random

    def operation() -> dict[int, float]:
        size, count = 2 + 8 * uniform(), 1 + int(choices * uniform())
        times: dict[int, float] = {}
        while len(times) < count:
            times[1 + int(machines * uniform())] = round(size * (0.6 + uniform()))
        return times

    return Shop(
        [[operation() for _ in range(operations)] for _ in range(jobs)],
        machine_count=machines,
        name=f"generated-{jobs}x{machines}-{seed}",
    )
