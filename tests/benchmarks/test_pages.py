"""The book's measured tables are those of the committed results, and its prose agrees."""

import re

import pytest

from fjsp_lib import study
from fjsp_lib.study.paper.design import BY_OPERATION
from fjsp_lib.study.paper.tables import markdown_tables
from tests.benchmarks import experiments, memetic_report
from tests.benchmarks.pages import with_tables


@pytest.fixture(scope="module")
def evidence():
    return study.paper.load()


def text_of(page):
    return page.read_text(encoding="utf-8")


def verdicts(table, measure="hypervolume", **budget):
    return study.compare(study.at(table, **budget), measure).set_index("shop").verdict


def test_the_experiments_show_the_shipped_results(evidence):
    assert with_tables(experiments.PAGE, markdown_tables(evidence)) == text_of(experiments.PAGE)


def test_the_verdicts_in_the_experiments_prose(evidence):
    for measure in "hypervolume", "igd_plus":
        assert set(verdicts(evidence.table(), measure, generations=200)) == {"better"}
    assert verdicts(evidence.table(BY_OPERATION), generations=200)["mk01"] == "worse"
    for condition in evidence.conditions:
        always_better = set(verdicts(evidence.table(condition), evaluations=10_000)) == {"better"}
        assert always_better == (condition != BY_OPERATION)
    last = study.at(evidence.table(), generations=400).query("algorithm == 'improved'")
    reached = (last.groupby("shop").makespan_gap.min() == 0).sum()
    assert f"on {reached} of the 10 shops" in " ".join(text_of(experiments.PAGE).split())


def test_beyond_the_paper_shows_the_benchmarks_results():
    assert with_tables(memetic_report.PAGE, memetic_report.tables()) == text_of(memetic_report.PAGE)


def test_the_example_of_beyond_the_paper_prints_what_it_says(capsys):
    code = re.search(r"```python\n(.*?)```", text_of(memetic_report.PAGE), re.DOTALL)[1]
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"  # (.*)", code)
