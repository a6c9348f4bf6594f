import numpy as np
import pytest
from pymoo.algorithms.moo.nsga3 import associate_to_niches
from pymoo.util.ref_dirs import get_reference_directions

from fjsp_lib.algorithm import associate, fill_niches, normalise, ranks, survive
from fjsp_lib.algorithm import reference_directions as directions
from tests.random_shops import random_points

pytestmark = pytest.mark.filterwarnings("error")


def survivors(points, count, divisions=12):
    points = np.array(points, float)
    before = points.copy()
    picked = survive(points, count, directions(divisions), np.random.default_rng(1)).tolist()
    assert (points == before).all()
    assert len(set(picked)) == len(picked) == count
    return picked


@pytest.mark.parametrize(("divisions", "count"), [(1, 3), (4, 15), (12, 91)])
def test_directions_agree_with_pymoo(divisions, count):
    theirs = get_reference_directions("das-dennis", 3, n_partitions=divisions)
    assert len(theirs) == count and directions(divisions) == pytest.approx(theirs)


def test_association_agrees_with_pymoo():
    for seed in range(30):
        points = random_points(seed)
        niche, distance, _ = associate_to_niches(points, directions(12), np.zeros(3), np.ones(3))
        ours = associate(points, directions(12))
        assert (ours[0] == niche).all() and ours[1] == pytest.approx(distance, abs=1e-8)


def test_normalisation_by_hand():
    # The first three are extreme, and lie on the plane x/4 + y/8 + z/16 = 1 from the ideal point.
    shifted = np.array([[3, 1, 2], [0.5, 6, 2], [0.5, 1, 12], [2, 3, 6]])
    normalised = normalise(shifted + 10, np.full(3, 10.0), np.zeros(4, int))
    assert normalised == pytest.approx(shifted / [4, 8, 16])


def test_without_a_plane_the_first_front_and_then_everyone_sets_the_scale():
    points = np.array([[0.0, 2, 0], [1, 0, 0], [4, 4, 8]])
    assert normalise(points, np.zeros(3), ranks(points))[2] == pytest.approx([4, 2, 1])


def test_niching_by_hand():
    niche, distance = np.array([0, 0, 0, 1, 1, 2, 2]), np.array([1, 1, 0, 0.5, 0.2, 1, 3])
    safe = np.array([True, True, False, False, False, True, False])
    for seed in range(10):
        picked = fill_niches(niche, distance, safe, 4, np.random.default_rng(seed)).tolist()
        assert picked[0] == 4 and set(picked[1:3]) == {3, 6} and picked[3] == 2


@pytest.mark.parametrize("whole", [False, True])
def test_better_fronts_go_first_and_units_do_not_matter(whole):
    for seed in range(60):
        points = random_points(seed, whole)
        count = (len(points) + 1) // 2
        picked = survivors(points, count)
        distinct = np.unique(points, axis=0)
        assert len(np.unique(points[picked], axis=0)) == min(count, len(distinct))
        kept = np.array([(point == points[picked]).all(axis=1).any() for point in distinct])
        assert ranks(distinct)[kept].max() <= ranks(distinct)[~kept].min(initial=len(points))
        for changed in points * [1, 1, 1000], points * [60, 0.001, 7], points - [-500, 3, 0.1]:
            assert survivors(changed, count) == picked


def test_one_point_that_is_extreme_on_every_axis():
    assert survivors([[1, 1, 1], [2, 2, 2], [3, 3, 3]], 1) == [0]
    assert survivors([[1, 1, 1], [2, 2, 2], [3, 3, 3]], 2) == [0, 1]


def test_a_constant_objective_and_fewer_individuals_than_directions():
    points = np.array([[k, 9 - k, 5] for k in range(10)], float)
    niche, distance = associate(
        normalise(points, points.min(axis=0), ranks(points)), directions(12)
    )
    assert ((niche >= 0) & (niche < 91)).all() and np.isfinite(distance).all()
    assert sorted(survivors(points, 2, divisions=1)) == [0, 9]


def test_copies_survive_only_after_all_distinct_points():
    points = [[9, 9, 9], [9, 9, 9], [1, 1, 1], [1, 1, 1], [5, 5, 5]]
    assert sorted(survivors(points, 3)) == [0, 2, 4]
    assert sorted(survivors(points, 4)) == [0, 2, 3, 4]
    assert len(survivors([[1, 1, 1]] * 6, 3)) == 3
