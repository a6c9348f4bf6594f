"""The checks of lesson 12."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.random import Generator

from fjsp_lib.algorithm import normalise, ranks, reference_directions
from fjsp_lib.display import counted
from fjsp_lib.model import OBJECTIVE_NAMES
from fjsp_lib.teaching.cases import as_number, as_numbers, fresh
from fjsp_lib.teaching.exercise import Case, FunctionExercise, ValueExercise, require
from fjsp_lib.teaching.lesson12.examples import LETTERS, NINE


def _judge_normalised(answer: Any) -> str:
    given, g = as_numbers(answer, 3), LETTERS.index("G")
    shifted, right = NINE - NINE.min(axis=0), normalise(NINE, NINE.min(axis=0), ranks(NINE))[g]
    require(not np.allclose(given, shifted[g]), "That is G minus the ideal point. Now divide.")
    by_range = np.allclose(given, shifted[g] / shifted.max(axis=0), atol=0.01)
    require(not by_range, "You divided by each objective's range. Divide by its intercept.")
    require(given.max() < 2, "Subtract the ideal point before you divide.")
    for name, value, wanted in zip(OBJECTIVE_NAMES, given, right, strict=True):
        require(abs(value - wanted) < 0.005, f"Work out the {name} again.")
    return "G is poor in makespan and in energy, but good in total load."


def _tables(rng: Generator) -> Iterator[Case]:
    yield {"objectives": np.array([[16.0, 60, 400], [20, 50, 500]])}
    for size in range(2, 22):
        objectives = (rng.integers(0, 9, (size, 3)) * [1, 2, 10] + [16, 47, 400]).astype(float)
        if size % 4 == 0:
            objectives[:, 1] = 47
        yield {"objectives": objectives}
    yield {"objectives": np.array([[16.25, 60, 400], [16.75, 50, 500], [16.5, 55, 450]])}


def _judge_rescaled(returned: Any, objectives: np.ndarray) -> None:
    scaled = np.asarray(returned, float)
    require(scaled.shape == objectives.shape, "Return one row of three values for each point.")
    for name, values, column in zip(OBJECTIVE_NAMES, objectives.T, scaled.T, strict=True):
        if np.ptp(values) == 0:
            require((column == 0).all(), f"All have the same {name}, so all should get 0 for it.")
            continue
        best, worst = column[values.argmin()], column[values.argmax()]
        require(np.isclose(best, 0), f"The best {name} should become 0, but it became {best:.3g}.")
        require(np.isclose(worst, 1), f"The worst {name} should become 1, but became {worst:.3g}.")
        in_proportion = np.allclose(column * np.ptp(values), values - values.min())
        require(in_proportion, f"Between best and worst, the {name} should rise in proportion.")


def _points(rng: Generator) -> Iterator[Case]:
    yield {"point": np.array([4.0, 3, 0]), "directions": reference_directions(1)}
    for k in range(60):
        yield {
            "point": rng.integers(0, 16, 3) / 10 + [0, 0, 0.1],
            "directions": reference_directions(2 + k // 20),
        }


def _judge_nearest(returned: Any, point: np.ndarray, directions: np.ndarray) -> None:
    is_pair = isinstance(returned, tuple | list) and len(returned) == 2
    require(is_pair, "Return two things: the direction's index, and the distance.")
    niche = _as_index(returned[0], len(directions), "The direction")
    distance = as_number(returned[1], "The distance")
    away = np.linalg.norm(np.cross(directions, point), axis=1) / np.linalg.norm(directions, axis=1)
    require(
        away[niche] <= away.min() + 1e-6,
        f"The line at index {niche} is {away[niche]:.3f} from the point, but the one at index "
        f"{away.argmin()} is only {away.min():.3f} from it. Has each direction length 1?",
    )
    if abs(distance - away[niche]) > 1e-6:
        require(abs(distance - away[niche] ** 2) > 1e-6, "That is the square of the distance.")
        to_tip = np.isclose(distance, np.linalg.norm(point - directions[niche]))
        require(not to_tip, "That is the distance to the direction's tip. Measure to its line.")
        require(False, f"The direction is right, but its line is {away[niche]:.3f} from the point.")


def _queues(rng: Generator) -> Iterator[Case]:
    for k in range(120):
        size = 2 + k // 10
        taken = rng.random(size) < 0.4
        taken[rng.integers(size)] = False
        yield {
            "niche": rng.integers(0, 2 + size // 4, size),
            "distance": rng.permutation(np.arange(1, 30))[:size] / 100,
            "taken": taken,
            "rng": fresh(rng),
        }


def _judge_next(
    returned: Any, niche: np.ndarray, distance: np.ndarray, taken: np.ndarray, rng: Generator
) -> None:
    point = _as_index(returned, len(niche), "The point")
    require(not taken[point], f"The point at index {point} has a place already.")
    members = np.bincount(niche[taken], minlength=niche.max() + 1)
    own, emptiest = niche[point], min(niche[~taken], key=lambda each: members[each])
    require(
        members[own] == members[emptiest],
        f"The point at index {point} is in niche {own}, which has {counted(members[own], 'member')}"
        f", but somebody waits in niche {emptiest}, which has {members[emptiest]}. Only points "
        "that are taken count as members.",
    )
    nearest = distance[~taken & (niche == own)].min()
    require(
        members[own] > 0 or distance[point] == nearest,
        f"Niche {own} is empty, so it must take its nearest point, at distance {nearest}. Only "
        "points that are taken count as members.",
    )


def _draws_fairly(function: Callable[..., Any]) -> None:
    def winners(niche: list[int], taken: list[bool]) -> np.ndarray:
        rng, distance = np.random.default_rng(0), np.arange(1, len(niche) + 1) / 100
        case = np.array(niche), distance, np.array(taken)
        return np.array([function(*map(np.copy, case), rng) for _ in range(300)])

    alone = (winners([0, 1, 1, 1, 1, 1], [False] * 6) == 0).mean()
    require(0 < alone < 1, "When niches are equally empty, draw one of them with `rng`.")
    require(0.35 < alone < 0.65, "Equally empty niches must be equally likely, however many wait.")
    drawn = winners([0, 0, 0], [True, False, False])
    require(len(set(drawn)) == 2, "A niche that has members takes a waiting point at random.")
    repeats = (drawn == winners([0, 0, 0], [True, False, False])).all()
    require(repeats, "Draw only from `rng`, so that the same seed gives the same survivors.")


def _as_index(value: Any, count: int, what: str) -> int:
    is_index = isinstance(value, int | np.integer) and not isinstance(value, bool)
    require(is_index and 0 <= value < count, f"{what} must be an index from 0 to {count - 1}.")
    return int(value)


check_normalised = ValueExercise(_judge_normalised)
check_rescale = FunctionExercise(_tables, _judge_rescaled, planted="9e26e69b")
check_nearest_direction = FunctionExercise(_points, _judge_nearest)
check_next_survivor = FunctionExercise(
    _queues, _judge_next, _draws_fairly, praise="That is the heart of NSGA-III."
)
