import pytest
from matplotlib.figure import Figure

from fjsp_lib import InputError, study
from fjsp_lib.plots.studies import budget_curves, median_convergence, seed_dots


@pytest.mark.parametrize("measure", ["share", "hypervolume"])
def test_the_curves_are_the_medians(table, measure):
    by_generations, by_evaluations = budget_curves(table, measure).axes
    medians = study.overall(table[table.unit == "generations"], measure)
    for line, (_, rows) in zip(
        by_generations.lines, medians.groupby("algorithm", sort=False), strict=False
    ):
        assert line.get_xydata().tolist() == rows[["budget", "median"]].to_numpy().tolist()
    assert by_generations.get_xticks().tolist() == [0, 4]
    assert by_evaluations.get_xticks().tolist() == [50]


def test_there_is_a_dot_for_every_seed(table):
    rows, ax = study.at(table, generations=4), Figure().subplots()
    assert seed_dots(rows, ax=ax) is ax.figure
    assert sorted(ax.collections[0].get_offsets()[:, 0]) == sorted(study.by_seed(rows).share)
    (apart,) = seed_dots(rows, "makespan", by="shop").axes
    assert sorted(apart.collections[0].get_offsets()[:, 0]) == sorted(rows.makespan)


def test_convergence_ends_at_the_median_of_each_objective(table):
    last = study.at(table, generations=4).query("shop == 'factory' and algorithm == 'plain'")
    ends = [ax.lines[0].get_ydata()[-1] for ax in median_convergence(table, "factory").axes]
    assert ends == last[["makespan", "total_load", "energy"]].median().tolist()


def test_names_are_never_read_as_formulas(table):
    odd = table.replace({"algorithm": {"improved": r"$\bad{$"}})
    assert budget_curves(odd).png() and seed_dots(study.at(odd, generations=4)).png()


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda table: seed_dots(table), "Pick one budget"),
        (lambda table: budget_curves(table, "beauty"), "measure must be"),
        (lambda table: budget_curves(table, ax=Figure().subplots()), "one for each of"),
        (lambda table: median_convergence(table, "mk01"), "shop must be"),
    ],
)
def test_misuse_is_explained(table, misuse, message):
    with pytest.raises(InputError, match=message):
        misuse(table)
