import numpy as np
import pytest

import fjsp_lib as fjsp
from fjsp_lib import study
from fjsp_lib.study.paper.design import BY_OPERATION
from fjsp_lib.teaching import lesson15
from fjsp_lib.teaching.lesson15 import exercises, figures
from tests.lessons.harness import run_lesson


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("15", solved=True)


def share_at(table, **budget):
    return study.overall(study.at(table, **budget))["median"][0]


def test_the_pooled_example(lesson):
    plain, improved = study.pooled_counts(*figures.EXAMPLE.values())
    assert plain + improved == 5 and plain == 4 - 2 - 0.5
    lesson.says(f"supplied {improved:g} of them: a share of {improved / 5:.0%}")


def test_one_seed_and_twenty(lesson):
    lesson.says(f"{study.by_seed(lesson['once']).share[0]:.0%}, close to the paper's")
    (share,) = study.overall(lesson["table"]).itertuples()
    lesson.says(f"they run from {share.least:.0%} to {share.most:.0%}")
    lesson.says(f"the median, {share.median:.0%}:")
    lesson.says(f"from {share.low:.0%} to {share.high:.0%}, is its 95% interval")
    lesson.guide_says(f"from {share.least:.0%} to {share.most:.0%}")


def test_equal_effort(lesson):
    spent = lesson["table"].groupby("algorithm").evaluations.max()
    assert spent.plain == exercises.EQUAL_EFFORT == lesson["fair"].budget[0]
    lesson.says(f"adds {(spent.improved - spent.plain) / 50:g} neighbours")
    lesson.says(f"had {spent.improved / spent.plain - 1:.0%} more tries")
    before, after = (study.by_seed(lesson[name]).share for name in ("table", "fair"))
    lesson.says(
        f"falls from {before.median():.0%} to {after.median():.0%}, and with "
        f"{(after < 0.5).sum()} of the 20 seeds"
    )
    assert after.median() - 0.5 < (before.median() - 0.5) / 2
    (test,) = study.compare(lesson["fair"]).itertuples()
    assert test.verdict == "better"
    lesson.says(f"wins {100 * test.effect:.0f} times in 100")


def test_the_share_widget_s_answers(lesson):
    taught, other = lesson["evidence"].table(), lesson["evidence"].table(BY_OPERATION)
    assert share_at(taught, generations=0) < 0.7 < 0.99 < share_at(taught, generations=20)
    lesson.says(f"to {share_at(taught, evaluations=50_000):.0%} at 50,000 evaluations")
    drop = "from {:.0%} to {:.0%}".format(
        *(share_at(t, evaluations=25_000) for t in (taught, other))
    )
    lesson.says(f"drops {drop}")
    lesson.guide_says(drop)
    for unit, low, high in ("generations", 75, 100), ("evaluations", 5000, 7500):
        above, below = (share_at(other, **{unit: amount}) for amount in (low, high))
        assert above > 0.76 > below
        lesson.says(f"{low:,} {unit} ({above:.0%}) and {high:,} ({below:.0%})")
    lesson.says(f"from {study.overall(other)['median'].max():.0%} down to a draw")
    verdicts = study.compare(study.at(other, evaluations=25_000)).verdict.value_counts()
    assert verdicts.worse > verdicts.better
    best = study.at(taught, generations=400).query("shop == 'mk01' and algorithm == 'improved'")
    known = lesson["evidence"].settings["best_known_makespans"]["mk01"]
    lesson.says(f"below a makespan of {best.makespan.min():g}, and the best known is {known}")


def test_the_slider_moves_the_share_and_keeps_its_effort(lesson):
    widget = lesson15.share_widget(lesson["evidence"])
    budget, unit, reading = widget.controls.values()
    for _, amount in budget.options[::4]:
        budget.value = amount
        share = share_at(lesson["evidence"].table(), generations=budget.value)
        assert f"Median share {share:.0%}" in widget.picture.caption
    budget.value, unit.value = 100, "evaluations"
    assert budget.value == 10_000
    budget.value, reading.value = 50_000, BY_OPERATION
    assert budget.value == 25_000 and "25,000 evaluations" in widget.picture.alt


def test_the_ablation_widget_s_answers(lesson):
    widget = lesson15.ablation_widget(lesson["evidence"])

    def way(*changes):
        def switch():
            for name in "rules", "tournament", "search":
                widget.controls[name].value = name in changes

        widget.change(switch)
        return widget.picture.axes[0].get_title().split()[1]

    lesson.says(f"1. {way('rules')} of the way")
    lesson.says(f"2. {way('search')}, and together they go {way('rules', 'search')}")
    lesson.says(f"Alone it goes {(late := way('tournament'))} of the way")
    widget.controls["budget"].value = "generations", 100
    assert int(way("tournament")[:-1]) > 2 * int(late[:-1])


def test_the_solutions_say_what_they_find(lesson):
    fair = lesson["fair"]
    ours, theirs = (fair.makespan[fair.algorithm == name] for name in ("improved", "plain"))
    lesson.says(f"gives {lesson['win_rate'](ours, theirs):.2f}")
    shares = study.by_seed(fair).set_index("seed").share
    lesson.says(f"Seed 16 gives {shares[16]:.0%}, and seed 6 gives {shares[6]:.0%}")
    assert "unclear" in lesson15.check_trial(lesson["my_table"]).message
    for a, b in (exercises.FRONT_A[k : k + 2] for k in (0, 2)):
        lesson.says(f"| {tuple(a.tolist())} |")
        lesson.says(f"| {tuple(b.tolist())} |")
    for point in exercises.FRONT_B.tolist():
        lesson.says(f"| {tuple(point)} |")


@pytest.mark.parametrize(
    ("answer", "told"), [([4, 9], "every point"), ([3, 6], "only once"), ([3, 5], "is a half")]
)
def test_wrong_counts(answer, told):
    assert told in lesson15.check_counts(answer).message


@pytest.mark.parametrize(
    ("function", "told"),
    [
        (lambda a, b: (a[:, None] < b).mean(), "tie counts as half"),
        (lambda a, b: (a[:, None] <= b).mean(), "tie counts as half"),
        (study.effect_size, "smaller one wins"),
        (lambda a, b: 100 * study.effect_size(b, a), "from 0 to 1"),
        (lambda a, b: study.effect_size(b[:1], a[:1]), ""),
    ],
)
def test_wrong_win_rates(function, told):
    verdict = lesson15.check_win_rate(function)
    assert verdict.state == "wrong" and told in verdict.message


def test_other_right_answers():
    assert lesson15.check_win_rate(lambda a, b: (np.sign(b - a[:, None]).mean() + 1) / 2)
    assert lesson15.check_cherry_picks([13, 6])


@pytest.mark.parametrize(
    ("seeds", "told"),
    [([6, 16], "doesn't win"), ([16, 2], "first is right"), ([-1, 6], "seed must")],
)
def test_wrong_picks(seeds, told):
    assert told in lesson15.check_cherry_picks(seeds).message


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda table: table[table.seed < 4], "at least 10 seeds"),
        (lambda table: table.assign(unit="generations"), "equal effort"),
        (lambda table: table.assign(baseline="yours"), "improved first"),
        (lambda table: table[table.algorithm == "improved"], "two algorithms"),
        (study.compare, "study's table"),
        (len, "study.run returns"),
    ],
)
def test_unfair_trials(lesson, spoil, told):
    assert told in lesson15.check_trial(spoil(lesson["my_table"])).message


def test_a_guess_out_of_range_is_explained(lesson):
    with pytest.raises(fjsp.InputError, match="in per cent"):
        lesson15.guess_and_result(lesson["evidence"], {20: 760})


def test_an_empty_trial_is_refused(lesson):
    table = lesson["my_table"]
    assert "too small" in lesson15.check_trial(table.assign(generations=0)).message
    assert "same result" in lesson15.check_trial(table.assign(hypervolume=table.seed)).message
