"""The checks of lesson 09."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from fjsp_lib.algorithm import crowding, ranks, tournament
from fjsp_lib.teaching.cases import as_integers, as_number, as_numbers, fresh
from fjsp_lib.teaching.exercise import Case, FunctionExercise, ValueExercise, require
from fjsp_lib.teaching.lesson09.standings import NAMES, TEN, chances, standings

_ASKED = "C", "F"
_MATCHES = ("B", "D"), ("B", "F"), ("G", "H")
_DRAWS, _TOLERANCE = 4000, 0.035  # over four standard errors, whatever the chance
_POPULATIONS = (
    ([[2, 2, 2], [1, 1, 1], [3, 3, 3]], "The lower rank must win, and an entrant may meet itself."),
    (
        [[0, 10, 5], [1, 9, 5], [2, 8, 5], [10, 0, 5]],
        "Within a rank, the larger crowding distance must win.",
    ),
    (
        [[0, 4, 5], [2, 2, 5], [4, 0, 5], [5, 5, 5]],
        "Crowding distance only counts when the ranks are equal.",
    ),
)


def _judge_by_hand(answer: Any) -> str:
    keys = [*(f"distance of {name}" for name in _ASKED), *(f"{a} or {b}" for a, b in _MATCHES)]
    require(isinstance(answer, dict) and set(answer) == set(keys), "Keep the five keys as given.")
    rank = ranks(TEN)
    distance = crowding(TEN, rank)
    for name in _ASKED:
        given = as_number(answer[f"distance of {name}"], f"The distance of {name}")
        require(
            given <= 2,
            f"The distance of {name} is too large. Divide each gap by the front's range.",
        )
        require(
            abs(given - distance[NAMES.index(name)]) < 0.005,
            f"The distance of {name} is off. Use the individuals of rank 1 on either side of it, "
            "and add the two shares.",
        )
    for one, other in _MATCHES:
        entrants = np.array([NAMES.index(one), NAMES.index(other)])
        winner = NAMES[tournament(entrants, rank, distance)]
        named = str(answer[f"{one} or {other}"]).strip().upper()
        require(named in (one, other), f'Answer "{one} or {other}" with one of these two letters.')
        same_rank = rank[entrants[0]] == rank[entrants[1]]
        why = "They have the same rank, so who has more room?" if same_rank else "Rank comes first."
        require(named == winner, f"Look again at {one} against {other}. {why}")
    return "H beats G on rank, although neither dominates the other."


def _select_cases(rng: np.random.Generator) -> Iterator[Case]:
    for size in range(1, 13):
        for count in size, int(rng.integers(1, 15)):
            objectives = rng.integers(1, 9, (size, 3)).astype(float)
            yield {"objectives": objectives, "count": count, "rng": fresh(rng)}


def _judge_select(returned: Any, objectives: np.ndarray, count: int, **_: Any) -> np.ndarray:
    parents = as_integers(returned, count, "The list of parents")
    require(np.asarray(returned).dtype.kind in "iu", "Indices must be integers, not floats.")
    last = len(objectives) - 1
    require(0 <= parents.min() <= parents.max() <= last, f"Indices must run from 0 to {last}.")
    return parents


def _wins_are_fair(select: Callable[..., Any]) -> None:
    for points, rule in _POPULATIONS:
        objectives = np.array(points, float)
        returned = select(objectives.copy(), _DRAWS, np.random.default_rng(1))
        parents, standing = _judge_select(returned, objectives, _DRAWS), standings(objectives)
        due = np.bincount(standing, chances(objectives, 2))  # equals may split a tie in any way
        won = np.bincount(standing[parents], minlength=len(due)) / _DRAWS
        worst = int(np.abs(won - due).argmax())
        who = " or ".join(map(str, np.flatnonzero(standing == worst)))
        require(
            abs(won[worst] - due[worst]) < _TOLERANCE,
            f"With objectives {points}, index {who} won {won[worst]:.0%} of {_DRAWS:,} "
            f"tournaments, but should win about {due[worst]:.0%}. {rule}",
        )
    first, again = (select(TEN.copy(), 30, np.random.default_rng(2)) for _ in range(2))
    require(np.array_equal(first, again), "One seed gave two results. Draw only from `rng`.")


def _crowding_cases(rng: np.random.Generator) -> Iterator[Case]:
    for size in [3, 4, 5, 6] * 5:
        makespan, energy = (np.sort(rng.permutation(20)[:size]) for _ in range(2))
        front = np.column_stack((20.0 + makespan, 600 - 10 * energy))
        yield {"front": rng.permutation(front)}


def _judge_crowding(returned: Any, front: np.ndarray) -> None:
    given, due = as_numbers(returned, len(front), "The result"), crowding(front, ranks(front))
    require(
        (np.isinf(given) == np.isinf(due)).all(),
        "The ends, and only they, have an infinite distance.",
    )
    wrong = int((~np.isclose(given, due)).argmax())
    require(
        np.allclose(given, due),
        f"The individual at index {wrong} has distance {due[wrong]:.3g}, not {given[wrong]:.3g}.",
    )


check_by_hand = ValueExercise(_judge_by_hand)
check_select = FunctionExercise(
    _select_cases, _judge_select, _wins_are_fair, praise="Everyone wins as often as they should."
)
check_crowding = FunctionExercise(
    _crowding_cases, _judge_crowding, planted="9d650009", praise="Now the units make no difference."
)
