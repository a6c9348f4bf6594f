"""The loop: its switches, and stages replaced by plain functions."""

import itertools
import pickle

import numpy as np
import pytest

import fjsp_lib as fjsp
from fjsp_lib import algorithm as a

WORKSHOP = fjsp.load("workshop")


def outcome(algorithm, **arguments):
    result = fjsp.solve(WORKSHOP, algorithm, generations=4, population=21, **arguments)
    return result.objectives.tolist(), result.evaluations


def test_each_of_the_papers_changes_switches_alone():
    outcomes = []
    for on in itertools.product([False, True], repeat=3):
        algorithm = fjsp.variant(**dict(zip(("rules", "tournament", "search"), on, strict=True)))
        outcomes.append(outcome(algorithm))
        assert outcomes[-1] == outcome(algorithm.name)
        assert outcomes[-1][1] == 21 + 4 * (21 + on[2] * 2 * 5)
    assert all(one != other for one, other in itertools.combinations(outcomes, 2))
    assert (outcomes[0], outcomes[-1]) == (outcome("plain"), outcome("improved"))


@pytest.mark.parametrize(
    "stage",
    [
        {"select": a.select_by_tournament},
        {"cross": a.cross},
        {"mutate": a.mutate},
        {"search": a.neighbour},
        {"decode": a.decode},
    ],
)
def test_the_librarys_own_function_in_a_stage_changes_nothing(stage):
    algorithm = pickle.loads(pickle.dumps(fjsp.improved.replace(**stage)))
    assert outcome(algorithm, standby="until-makespan") == outcome(
        "improved", standby="until-makespan"
    )


def test_own_initial_rules_take_turns():
    seen = []
    algorithm = fjsp.plain.replace(initialise=[a.rule_2, a.rule_4])
    fjsp.solve(WORKSHOP, algorithm, generations=0, population=4, callback=seen.append)
    assert seen[0].population[:, 1].tolist() == [47, 99, 47, 99]


def test_own_survival_decides_who_lives():
    def least_energy(objectives, count, rng):
        return np.argsort(objectives[:, 2])[:count]

    seen = []
    fjsp.solve(
        WORKSHOP, fjsp.plain.replace(survive=least_energy), generations=2, callback=seen.append
    )
    assert (np.diff(seen[-1].population[:, 2]) >= 0).all()


def test_a_function_that_scribbles_on_its_argument_harms_nothing():
    def scribble(shop, chromosome, rng):
        child = a.mutate(shop, chromosome, rng)
        chromosome.operation_row[:] = 99
        return child

    assert outcome(fjsp.improved.replace(mutate=scribble)) == outcome("improved")


def test_a_neighbour_replaces_its_origin_only_if_it_dominates_and_the_next_starts_from_it():
    shop = fjsp.Shop([[{1: 4, 2: 3, 3: 2, 4: 1}]], power=[1, 1, 1, 9])
    asked = []

    def next_machine(shop, chromosome, rng):
        asked.append(int(chromosome.machine_row[0]))
        return [0], chromosome.machine_row + 1

    algorithm = fjsp.plain.replace(initialise=lambda shop, rng: ([0], [0]), search=next_machine)
    result = fjsp.solve(shop, algorithm, generations=1, population=2)
    assert asked == [0, 1, 2, 2, 2]
    assert result.objectives.tolist() == [[1, 1, 9], [2, 2, 2]]  # the rejected one is archived


@pytest.mark.parametrize(
    ("stage", "told"),
    [
        ({"initialise": lambda *_: None}, "must be two rows"),
        ({"mutate": lambda shop, c, rng: (c[0] * 0, c[1])}, "appears 22 times, but has 4"),
        ({"search": lambda shop, c, rng: (c[0], c[1] + 9)}, "eligible machine"),
        ({"cross": lambda shop, first, second, rng: first}, "must return two children"),
        ({"select": lambda points, count, rng: [99] * count}, "whole numbers from 0 to 20"),
        ({"survive": lambda points, count, rng: [3] * count}, "index 3 twice"),
        ({"decode": lambda shop, c: fjsp.Schedule(shop, [])}, "not feasible: job 1, operation 1"),
        ({"mutation": a.mutate}, "A stage must be one of"),
        ({"mutate": 3}, "must be a function"),
    ],
)
def test_a_faulty_stage_is_named(stage, told):
    with pytest.raises(fjsp.InputError, match=told):
        outcome(fjsp.improved.replace(**stage))
