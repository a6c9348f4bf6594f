"""Judges of a student's rule. Each accepts every way of breaking a tie, so long as it is fair."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from fjsp_lib.algorithm import operations_of
from fjsp_lib.algorithm.encoding import legal
from fjsp_lib.display import counted, plain_number
from fjsp_lib.model import Shop
from fjsp_lib.teaching.cases import as_integers, fresh, small_shops
from fjsp_lib.teaching.exercise import Case, FunctionExercise, require
from fjsp_lib.teaching.rules.samples import operation_name

Draw = Callable[[Shop, np.random.Generator], Any]

_DRAWS = 600
_THREE_EQUAL_JOBS = Shop([[{1: 1}]] * 3)
_LONG_AND_SHORT_JOB = Shop([[{1: 1}] * 3, [{1: 1}]])
_THREE_EQUAL_MACHINES = Shop([[{1: 2, 2: 5, 3: 2, 4: 2}]], power=[3, 7, 3, 3])


def shops_and_generators(rng: np.random.Generator) -> Iterator[Case]:
    """The arguments of a rule."""
    return ({"shop": shop, "rng": fresh(rng)} for shop in small_shops(rng))


def rule_exercise(longest_path: bool, cost: str, praise: str) -> FunctionExercise:
    """The exercise of writing a whole rule, which picks machines by "time" or by "power"."""

    def judge(returned: Any, shop: Shop, rng: np.random.Generator) -> None:
        operation_row, machine_row = legal(shop, returned)
        if longest_path:
            require_longest_path(shop, operation_row)
        require_cheapest(shop, operation_row, machine_row, cost)

    def overall(rule: Draw) -> None:
        fair_order = require_fair_job_ties if longest_path else require_fair_shuffle
        fair_order(lambda shop, rng: rule(shop, rng)[0])
        require_fair_machine_ties(lambda shop, rng: rule(shop, rng)[1])

    return FunctionExercise(shops_and_generators, judge, overall, praise=praise)


def as_operation_row(answer: Any, shop: Shop) -> np.ndarray:
    """Read an answer that must be a legal operation row."""
    row = as_integers(answer, shop.operation_count, "The operation row")
    return legal(shop, (row, np.zeros_like(row)), "The operation row").operation_row


def require_longest_path(shop: Shop, operation_row: np.ndarray) -> None:
    """Each place holds a job that has the most operations left."""
    left = shop.job_length.copy()
    for place, job in enumerate(operation_row):
        require(
            left[job] == left.max(),
            f"Place {place + 1} holds job {job + 1} (gene {job}), which has "
            f"{counted(left[job], 'operation')} left, while job {left.argmax() + 1} has "
            f"{left.max()}.",
        )
        left[job] -= 1


def require_cheapest(
    shop: Shop, operation_row: np.ndarray, machine_row: np.ndarray, cost: str
) -> None:
    """Each operation is on a machine of least "time", or of least "power"."""
    for place, operation in enumerate(operations_of(shop, operation_row)):
        costs, machines = getattr(shop, cost)[operation], shop.machine[operation] + 1
        chosen, best = machine_row[place], costs.argmin()
        require(
            costs[chosen] == costs[best],
            f"Place {place + 1} stands for operation {operation_name(shop, operation)}. Its {cost} "
            f"is {plain_number(costs[chosen])} on M{machines[chosen]}, which you chose, but only "
            f"{plain_number(costs[best])} on M{machines[best]}.",
        )


def require_fair_job_ties(order: Draw) -> None:
    """Of three jobs of equal length, each comes first about as often."""
    counts = _tally(lambda rng: order(_THREE_EQUAL_JOBS, rng)[0], range(3))
    require(
        _is_even(counts),
        f"Ties must be broken at random. Of three equally long jobs, each should come first in "
        f"about a third of {_DRAWS} draws, but the counts were {counts}.",
    )


def require_fair_machine_ties(machines: Draw) -> None:
    """Of three equally good machines, each is picked about as often."""
    counts = _tally(lambda rng: machines(_THREE_EQUAL_MACHINES, rng)[0], (0, 2, 3))
    require(
        _is_even(counts),
        f"Ties must be broken at random. Of three equally good machines, each should be picked in "
        f"about a third of {_DRAWS} draws, but the counts were {counts}.",
    )


def require_fair_shuffle(order: Draw) -> None:
    """Each of a shop's four operation rows comes about as often."""
    counts = _tally(lambda rng: np.argmax(order(_LONG_AND_SHORT_JOB, rng)), range(4))
    require(
        _is_even(counts),
        "Every order must be equally likely. With a job of three operations and a job of one, the "
        f"short job should land at each of the four places in about a quarter of {_DRAWS} draws, "
        f"but the counts were {counts}.",
    )


def require_seeded(draw: Callable[[np.random.Generator], Any]) -> list[Any]:
    """The draws, which must be the same when they are made again from the same seed."""
    first, again = np.random.default_rng(0), np.random.default_rng(0)
    outcomes = [draw(first) for _ in range(_DRAWS)]
    same = all(draw(again) == outcome for outcome in outcomes[:30])
    require(same, "The same seed gave another result. Take every random number from `rng`.")
    return outcomes


def _tally(draw: Callable[[np.random.Generator], Any], outcomes: Any) -> list[int]:
    counts = Counter(require_seeded(draw))
    return [counts[outcome] for outcome in outcomes]


def _is_even(counts: list[int]) -> bool:
    """Whether no count is more than four standard deviations from its fair share."""
    share = 1 / len(counts)
    leeway = 4 * (_DRAWS * share * (1 - share)) ** 0.5
    return all(abs(count - _DRAWS * share) <= leeway for count in counts)
