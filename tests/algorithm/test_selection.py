import moocore
import numpy as np
import pytest
from pymoo.operators.survival.rank_and_crowding.metrics import calc_crowding_distance
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

from fjsp_lib.algorithm import crowding, dominates, ranks, select_by_tournament, tournament
from fjsp_lib.algorithm.archive import Archive
from fjsp_lib.algorithm.population import Population
from tests.random_shops import random_points


@pytest.mark.parametrize("whole", [False, True])
def test_ranks_agree_with_pymoo_and_moocore(whole):
    for seed in range(40):
        points = random_points(seed, whole)
        theirs = moocore.pareto_rank(points)
        assert ranks(points).tolist() == (theirs - theirs.min()).tolist()
        assert (ranks(points) == NonDominatedSorting().do(points, return_rank=True)[1]).all()
        unbeaten = [not any(dominates(other, point) for other in points) for point in points[:9]]
        assert unbeaten == (theirs[:9] == theirs.min()).tolist()


def test_crowding_agrees_with_pymoo():
    for seed in range(40):
        points = random_points(seed)
        rank = ranks(points)
        ours = crowding(points, rank)
        for front in (rank == each for each in set(rank)):
            theirs = 3 * calc_crowding_distance(points[front]) if front.sum() > 2 else np.inf
            assert ours[front] == pytest.approx(theirs)


def test_a_constant_objective_adds_no_room():
    points = np.array([[1.0, 2, 5], [0, 8, 5], [4, 0, 5], [2, 1, 5]])
    assert crowding(points, ranks(points)).tolist() == [
        2 / 4 + 7 / 8,
        np.inf,
        np.inf,
        3 / 4 + 2 / 8,
    ]


@pytest.mark.parametrize(("entrants", "winner"), [([0, 1], 1), ([1, 2], 2), ([3, 2], 3), ([0], 0)])
def test_tournaments_by_hand(entrants, winner):
    rank, distance = np.array([1, 0, 0, 0]), np.array([np.inf, 0.5, 0.9, 0.9])
    assert tournament(np.array(entrants), rank, distance) == winner


@pytest.mark.parametrize("size", [1, 2, 5])
def test_a_larger_tournament_favours_the_best(size):
    chain = np.arange(12.0).reshape(4, 3)
    picked = select_by_tournament(chain, 4000, np.random.default_rng(1), size)
    assert (picked == 0).mean() == pytest.approx(1 - 0.75**size, abs=0.03)


def test_the_archive_agrees_with_moocore_and_keeps_each_points_chromosome():
    for seed in range(30):
        points, archive = random_points(seed, whole=True), Archive()
        for batch in np.array_split(np.arange(len(points)), 5):
            archive = archive.updated(Population(batch.reshape(-1, 1, 1), points[batch]))
        front = np.unique(points[moocore.is_nondominated(points)], axis=0)
        assert sorted(archive.objectives.tolist()) == front.tolist()
        assert (points[np.ravel(archive.genes)] == archive.objectives).all()
