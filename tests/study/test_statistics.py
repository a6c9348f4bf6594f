import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fjsp_lib import InputError, study
from fjsp_lib.study.statistics import holm, median_interval


def made_up(**columns):
    """A table of the given columns, on one shop at one budget unless they say otherwise."""
    usual = {"shop": "a", "seed": 1, "unit": "generations", "budget": 5, "baseline": "plain"}
    return pd.DataFrame({**usual, **columns})


def two_samples(plain, mine, measure="hypervolume", **columns):
    names = ["plain"] * len(plain) + ["mine"] * len(mine)
    seeds = [*range(len(plain)), *range(len(mine))]
    return made_up(algorithm=names, seed=seeds, **{measure: [*plain, *mine]}, **columns)


@pytest.mark.parametrize("count", range(6, 41))
def test_the_interval_is_scipy_s(count):
    values = np.random.default_rng(count).exponential(size=count)
    expected = stats.quantile_test(values).confidence_interval(0.95)
    assert median_interval(values) == (np.median(values), *expected)


def test_five_seeds_give_no_interval():
    assert np.isnan(median_interval([1, 2, 3, 4, 5])[1:]).all()


def test_the_effect_size_is_the_rank_test_s_statistic_scaled():
    ours, theirs = np.random.default_rng(1).integers(8, size=(2, 15))
    expected = stats.mannwhitneyu(ours, theirs).statistic / 15**2
    assert study.effect_size(ours, theirs) == pytest.approx(expected)


def test_holm_keeps_the_order_and_stops_at_one():
    assert holm([0.01, 0.011, 0.6, 0.9]) == pytest.approx([0.04, 0.04, 1, 1])


@pytest.mark.parametrize(
    ("measure", "effect", "verdict"), [("hypervolume", 1, "better"), ("igd_plus", 0, "worse")]
)
def test_a_verdict_knows_which_way_is_better(measure, effect, verdict):
    table = two_samples([1, 2, 3, 4], [5, 6, 7, 8], measure)
    (row,) = study.compare(table, measure).itertuples()
    assert (row.median, row.baseline_median, row.effect, row.verdict) == (6.5, 2.5, effect, verdict)
    assert row.p == pytest.approx(2 / 70)  # two of the ways to choose four out of eight
    assert study.compare(table, measure, baseline="mine").effect[0] == 1 - effect


def test_more_tests_need_more_evidence():
    table = pd.concat([two_samples([1, 2, 3, 4], [5, 6, 7, 8], shop=shop) for shop in "ab"])
    tests = study.compare(table)
    assert tests.p.tolist() == pytest.approx([4 / 70] * 2) and set(tests.verdict) == {"unclear"}


def test_the_paper_s_table_sums_the_counts():
    table = made_up(shop=["a", "b", "c"], algorithm="mine", own=[1.5, 0, 14], pooled=[2, 4, 14])
    assert study.share_table(table).reset_index().values.tolist() == [
        ["a", "1.5|2", "0.5|2", "75%"],
        ["b", "~", "4|4", "0%"],
        ["c", "14|14", "~", "100%"],
        ["all", "15.5|20", "4.5|20", "78%"],
    ]
    assert study.by_seed(table).share.tolist() == [15.5 / 20]


def test_summaries_take_medians_over_the_seeds(table):
    rows = study.at(table, generations=4).query("algorithm == 'improved'")
    values = rows[rows.shop == "factory"].igd_plus
    found = study.summary(rows, "igd_plus").set_index("shop").loc["factory"]
    assert [found.low, found["median"], found.high] == pytest.approx(values.quantile([0, 0.5, 1]))
    means = rows.groupby("seed").hypervolume.mean()
    assert study.overall(rows, "hypervolume")["median"][0] == pytest.approx(means.median())


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda table: study.at(table), "exactly one budget"),
        (lambda table: study.at(table, generations=7), "It has 0, 4 generations; 50 evaluations"),
        (lambda table: study.share_table(table), "Pick one budget"),
        (lambda table: study.share_table(study.at(table, generations=4)), "algorithm must be"),
        (lambda table: study.compare(table, "beauty"), "measure must be"),
        (lambda table: study.compare(table, baseline="nobody"), "baseline must be"),
        (lambda table: study.compare(table[table.algorithm == "plain"]), "no other algorithm"),
        (lambda table: study.overall(table[table.algorithm == "plain"]), "two algorithms"),
        (lambda table: study.summary(table, "makespan_gap"), "only benchmarks"),
        (lambda table: study.summary(pd.concat([table, table])), "mixes several studies"),
        (lambda table: study.summary(table[:0]), "no rows"),
        (lambda table: study.summary(table.drop(columns="seed")), "seed is missing"),
        (lambda table: study.summary([1, 2]), "needs a study's table"),
    ],
)
def test_misuse_is_explained(table, misuse, message):
    with pytest.raises(InputError, match=message):
        misuse(table)
