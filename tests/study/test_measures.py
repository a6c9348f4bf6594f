import csv
from itertools import product

import numpy as np
import pytest
from pymoo.indicators.igd_plus import IGDPlus

import fjsp_lib as fjsp
from fjsp_lib import study
from fjsp_lib.algorithm import ranks
from fjsp_lib.study.best_known import best_known_makespan
from fjsp_lib.study.measures import Scale, extent, spacing, uniformity
from tests.shared import INSTANCES, needs_shared, shop_file

GRID = np.array(list(product(range(4), repeat=3)), float)


def random_front(rng):
    points = np.unique(rng.integers(6, size=(12, 3)), axis=0).astype(float)
    return points[ranks(points) == 0]


@pytest.mark.parametrize("seed", range(20))
def test_pooled_counts_agree_with_our_own_sorting(seed):
    rng = np.random.default_rng(seed)
    first, second = random_front(rng), random_front(rng)
    points = np.concatenate((first, second))
    copies = (points[:, None] == points).all(axis=2).sum(axis=1)
    credit = (ranks(points) == 0) / copies
    expected = credit[: len(first)].sum(), credit[len(first) :].sum()
    assert study.pooled_counts(first, second) == expected


def test_hypervolume_by_hand_and_in_any_units():
    fronts = [np.array([[0.0, 1, 0.5]]), np.array([[1.0, 0, 0], [1, 1, 1]])]
    for factor, shift in (1, 0), ([60, 1, 1000], 7):
        scaled = [front * factor + shift for front in fronts]
        assert Scale.of(scaled).hypervolume(scaled[0]) == pytest.approx(1.1 * 0.1 * 0.6 / 1.1**3)


def test_igd_plus_agrees_with_pymoo():
    rng = np.random.default_rng(1)
    fronts = [random_front(rng) * [1, 10, 100] for _ in range(4)]
    scale = Scale.of(fronts)
    second_opinion = IGDPlus(scale.normalised(scale.reference_front))
    for front in fronts:
        assert scale.igd_plus(front) == pytest.approx(second_opinion(scale.normalised(front)))
    assert scale.igd_plus(scale.reference_front) == 0


def test_a_shop_with_one_schedule_is_a_tie(run):
    table = run(fjsp.Shop([[{1: 3}]]))
    assert set(table.hypervolume) == {1} and set(table.igd_plus) == {0}
    assert study.compare(table)[["effect", "p", "verdict"]].values.tolist() == [[0.5, 1, "unclear"]]
    assert study.overall(table)["median"].tolist() == [0.5]


def test_a_grid_is_uniform_and_heaps_are_not():
    heaps = np.concatenate((GRID / 100, GRID**2 / 100 + 50))
    assert uniformity(GRID) == pytest.approx(1) == uniformity(GRID * [1, 10, 100] + 5)
    assert spacing(GRID) == pytest.approx(0)
    assert uniformity(heaps) == pytest.approx(1 / 6) and spacing(heaps) > 0.4
    assert uniformity(np.ones((5, 3))) == 0 and spacing(np.ones((5, 3))) == np.inf


def test_extent_is_a_share_of_the_common_box():
    assert extent(GRID / 2, GRID) == 1 / 8 and extent(GRID, GRID / 2) == 1


@needs_shared
def test_best_known_makespans_go_by_a_shop_s_times_and_not_its_name(run):
    for row in csv.DictReader((INSTANCES / "best_known.csv").read_text().splitlines()):
        shop = fjsp.load(shop_file(row["instance"]))
        assert best_known_makespan(shop.with_power(2)) == int(row["upper_bound"])
    table = run({"mk01": "tiny", "other": shop_file("mk01")}, "plain", seeds=1)
    assert np.isnan(table.makespan_gap[0]) and table.makespan_gap[1] == table.makespan[1] / 40 - 1
