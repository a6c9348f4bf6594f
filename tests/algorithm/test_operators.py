"""The initial rules, crossover, mutation, repair and the neighbourhood."""

from collections import Counter

import numpy as np
import pytest

import fjsp_lib as fjsp
from fjsp_lib import algorithm as a
from fjsp_lib.algorithm.encoding import fault_in
from fjsp_lib.algorithm.rules import RULES, apportion
from tests.random_shops import EDGE_SHOPS, random_shop

TINY = fjsp.load("tiny")  # its eligible sets hold 2 2 3 | 2 2 | 1 2 machines; the first is fastest
SHOPS = [*EDGE_SHOPS.values(), *map(random_shop, range(100))]
FIRST = a.Chromosome([0, 0, 0, 1, 1, 2, 2], [1, 1, 2, 1, 1, 0, 1])
SECOND = a.Chromosome([2, 1, 2, 0, 1, 0, 0], [0, 0, 1, 0, 1, 0, 2])


def rows(chromosome):
    return [row.tolist() for row in chromosome]


@pytest.fixture
def rng():
    return np.random.default_rng(1)


def test_every_operator_returns_legal_chromosomes_and_leaves_its_parents_untouched(rng):
    for shop in SHOPS:
        first, second = a.random_chromosome(shop, rng), a.random_chromosome(shop, rng)
        before = rows(first), rows(second)
        made = [
            *(rule(shop, rng) for rule in RULES),
            *a.cross(shop, first, second, rng),
            a.mutate(shop, first, rng),
            a.neighbour(shop, first, rng),
            a.repair(shop, a.Chromosome(first.operation_row, second.machine_row)),
        ]
        assert [fault_in(shop, each) for each in made] == [""] * len(made)
        for row in (row for each in made for row in each):
            row[:] = -1  # a child shares no memory with its parents
        assert (rows(first), rows(second)) == before


@pytest.mark.parametrize(
    ("rule", "cost", "longest_path"),
    [
        (a.rule_1, "time", True),
        (a.rule_2, "time", False),
        (a.rule_3, "power", True),
        (a.rule_4, "power", False),
    ],
)
def test_each_rule_keeps_its_two_promises(rule, cost, longest_path, rng):
    always_longest = True
    for shop in SHOPS:
        order, choices = rule(shop, rng)
        costs = getattr(shop, cost)[a.operations_of(shop, order)]
        assert (costs[np.arange(len(order)), choices] == costs.min(axis=1)).all()
        left = shop.job_length.copy()
        for job in order:
            always_longest &= left[job] == left.max()
            left[job] -= 1
    assert always_longest == longest_path


def test_the_rules_by_hand(rng):
    shop = fjsp.Shop([[{1: 1, 2: 2}, {1: 4, 2: 3}, {2: 1}]], power=[2, 9])
    assert [rule(shop, rng).machine_row.tolist() for rule in RULES[:4]] == [
        *([[0, 1, 0]] * 2),
        *([[0, 0, 0]] * 2),
    ]


def test_ties_are_broken_fairly(rng):
    shop = fjsp.Shop([[{1: 2, 2: 2, 3: 2, 4: 3}]] * 3)
    made = [a.rule_1(shop, rng) for _ in range(1500)]
    for row in range(2):
        counts = Counter(chromosome[row][0] for chromosome in made)
        assert set(counts) == {0, 1, 2} and all(430 < count < 570 for count in counts.values())


def test_the_mix_follows_its_shares(rng):
    assert apportion(fjsp.Settings().shares, 92).tolist() == [23, 23, 23, 23, 0]
    assert apportion([3, 0, 0, 1, 1], 7).tolist() == [4, 0, 0, 2, 1]
    loads = [fjsp.decode(TINY, each).objectives[1] for each in a.mix(TINY, [1, 0, 0, 3], 8, rng)]
    assert loads == [20] * 2 + [31] * 6


def test_repair_by_hand():
    shop = fjsp.Shop([[{1: 5, 2: 3}], [{1: 1, 2: 2, 3: 3}]])
    assert rows(a.repair(shop, a.Chromosome([0, 1], [2, 2]))) == [[0, 1], [1, 2]]


def test_crossover_by_hand():
    exchanged = np.array([True, False, False, True, False, False, True])
    # The machine row comes out as 0 1 2 0 1 0 2. Operations 1.1 and 3.1 have no choice 2 and 1.
    assert rows(a.child_of(TINY, FIRST, SECOND, 1, exchanged)) == [
        [2, 2, 0, 1, 1, 0, 0],
        [0, 1, 0, 0, 1, 0, 2],
    ]
    assert rows(a.child_of(TINY, SECOND, FIRST, 1, exchanged)) == [
        [0, 1, 0, 0, 1, 2, 2],
        [1, 0, 1, 1, 1, 0, 1],
    ]


def test_pox_keeps_each_jobs_count(rng):
    row = np.array([1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4])
    for kept in [1, 2, 3, 4] * 20:
        first, second = rng.permutation(row), rng.permutation(row)
        child = a.pox(first, second, kept)
        assert sorted(child) == row.tolist() and ((child == kept) == (first == kept)).all()
        assert child[child != kept].tolist() == second[second != kept].tolist()


def test_half_the_machine_places_are_exchanged(rng):
    shop = fjsp.Shop([[{1: 1, 2: 1}] * 2000])
    zeros, ones = np.zeros(2000, int), np.ones(2000, int)
    one, other = a.cross(shop, a.Chromosome(zeros, zeros), a.Chromosome(zeros, ones), rng)
    assert 930 < one.machine_row.sum() < 1070 and (one.machine_row != other.machine_row).all()


def test_mutation_by_hand(rng):
    # Each row has one possible swap. After the first, job 2 can't take choice 2, and is repaired.
    shop = fjsp.Shop([[{1: 1, 2: 2, 3: 3}], [{1: 2, 2: 1}]])
    assert rows(a.mutate(shop, a.Chromosome([0, 1], [2, 0]), rng)) == [[1, 0], [0, 1]]


def test_a_mutation_swaps_different_values_and_leaves_a_constant_row_alone(rng):
    shop = fjsp.Shop([[{1: 1, 2: 1}] * 9, [{1: 1, 2: 1}]])
    parent = a.Chromosome([0] * 9 + [1], [1] * 10)
    for _ in range(50):
        child = a.mutate(shop, parent, rng)
        assert (child.operation_row != parent.operation_row).sum() == 2
        assert child.machine_row.tolist() == [1] * 10


def test_the_neighbourhood_by_hand(rng):
    seen = {tuple(a.reassign(TINY, FIRST, 0, 1, rng).machine_row) for _ in range(60)}
    assert seen == {(0, 0, 0, x, y, 0, 1) for x in (0, 1) for y in (0, 1)}


def test_a_neighbour_draws_two_different_jobs(rng):
    shop = fjsp.Shop([[{1: 1, 2: 2}] * 30] * 3)
    slow = a.Chromosome(shop.job_of, np.ones(90, int))
    kinds = set()
    for _ in range(80):
        ones = a.neighbour(shop, slow, rng).machine_row.reshape(3, 30).sum(axis=1)
        kinds.add(tuple("greedy" if n == 0 else "kept" if n == 30 else "random" for n in ones))
    assert len(kinds) == 6 and all(len(set(kind)) == 3 for kind in kinds)


def test_with_one_job_the_neighbour_is_greedy_and_takes_the_lowest_power_among_ties(rng):
    shop = fjsp.Shop([[{1: 2, 2: 2, 3: 5}]], power=[9, 4, 1])
    assert rows(a.neighbour(shop, a.Chromosome([0], [2]), rng)) == [[0], [1]]
