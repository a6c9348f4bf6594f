import numpy as np
import pytest

import fjsp_lib as fjsp
from fjsp_lib.algorithm import decode, rule_1, rule_3, rule_4
from fjsp_lib.teaching import lesson06
from fjsp_lib.teaching.lesson06.figures import POWERS, draw_choices, rewired, working_energies
from fjsp_lib.teaching.rules.samples import machine_loads, operation_name, sample, working_energy
from tests.lessons.harness import run_lesson

SAW, ROBOT = 1, 4


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("06")


def given_to(shop, machine, cost):
    """The operations for which this machine alone has the least cost."""
    is_least = cost == cost.min(axis=1, keepdims=True)
    alone = (is_least & (shop.machine == machine)).any(axis=1) & (is_least.sum(axis=1) == 1)
    return {operation_name(shop, k) for k in np.flatnonzero(alone)}


def test_the_notice_at_work(lesson):
    fast, frugal = lesson["fast"].objectives, lesson["frugal"].objectives
    lesson.says(f"Rule 1 took {fast.makespan:g} hours and {fast.energy:g} kWh")
    lesson.says(f"This takes {frugal.makespan:g} hours and {frugal.energy:g} kWh")
    lesson.says(f"falls by only {1 - frugal.energy / fast.energy:.0%}")
    lesson.guide_says(f"{frugal.energy:g} kWh against rule 1's {fast.energy:g}")
    assert np.flatnonzero(machine_loads(lesson["frugal"]) == 0).tolist() == [0, 2, 4]


def test_the_rectangles(lesson):
    laser, saw = lesson["workshop"].options(1, 1)
    assert (saw.power / laser.power, saw.time / laser.time) == (0.25, 3)
    lesson.says(f"and saves {laser.time * laser.power - saw.time * saw.power:g} kWh")
    laser, saw = lesson["workshop"].options(3, 1)
    more = saw.time * saw.power - laser.time * laser.power
    lesson.says(f"takes {saw.time - laser.time:g} hours longer and uses {more:g} kWh more")
    lesson.says(f"{saw.time / laser.time:g} times as slow")


def test_the_waste(lesson):
    by_rule, least = working_energies(lesson["workshop"])
    assert by_rule == working_energy(lesson["frugal"])
    lesson.says(f"spends {by_rule:g} kWh on work that could be done for {least:g}")
    lesson.says(f"workshop's waste is {by_rule - least:g} kWh")
    lesson.says(f"saves {by_rule - least:g} kWh of working energy")
    lesson.says(f"is only {np.subtract(*working_energies(lesson['tiny'])):g} kWh")


def test_the_saw_in_the_widget(lesson):
    shop = lesson["workshop"]
    gets, deserves = (given_to(shop, SAW, cost) for cost in (shop.power, shop.time * shop.power))
    lesson.says(f"It gets {len(gets)}, and should get {len(deserves)}")
    assert gets - deserves == {"3.1", "6.1"}
    assert f"gets {len(gets)} of" in draw_choices(shop, SAW, 3).caption
    by_rule, least = np.array([working_energies(rewired(shop, SAW, p)) for p in POWERS]).T
    peak = by_rule.argmax()
    lesson.says(f"climbs to {by_rule[peak]:g} kWh at {POWERS[peak]:g} kW")
    lesson.says(f"*drops* to {by_rule[peak + 1]:g} kWh")
    lesson.guide_says(
        f"{POWERS[peak]:g} kW it drops, from {by_rule[peak]:g} kWh to {by_rule[-1]:g}"
    )
    assert (np.diff(least) >= 0).all()


def test_the_robot_in_the_widget(lesson):
    def deserved(power):
        shop = rewired(lesson["workshop"], ROBOT, power)
        return given_to(shop, ROBOT, shop.time * shop.power)

    first = max(power for power in POWERS if deserved(power) > deserved(9.5))
    lesson.says(f"already deserves {' and '.join(sorted(deserved(10)))}")
    (one,), (other,) = deserved(9.5) - deserved(10), deserved(first) - deserved(9.5)
    lesson.says(f"earns {one} at 9.5 kW and {other} at {first:g} kW")
    welds = (lesson["workshop"].machine == ROBOT).sum()
    for power, count in (5.5, 0), (5, welds):
        assert f"gets {count} of" in draw_choices(lesson["workshop"], ROBOT, power).caption


def test_another_machine_starts_from_its_own_power(lesson):
    widget = lesson06.power_widget(lesson["workshop"])
    widget.controls["machine"].value = ROBOT
    assert widget.picture.caption.startswith("Robot at 10 kW")


def test_the_mended_rule(lesson):
    shop, mended, rng = lesson["workshop"], lesson["least_energy_rule"], np.random.default_rng(1)
    papers, ours = (
        np.mean([decode(shop, rule(shop, rng)).objectives.energy for _ in range(200)])
        for rule in (rule_3, mended)
    )
    lesson.says(f"is higher: {ours:.0f} kWh against {papers:.0f}")
    factory = fjsp.load("factory")
    assert sample(factory, mended, 50)[:, 2].max() < sample(factory, rule_3, 50)[:, 2].min()
    assert "Its power is" in lesson06.check_rule_3(mended).message


def test_the_new_saw():
    answer = {"rule 3 picks it below": 12, "it saves energy below": 2 * 12 / 8}
    assert lesson06.check_break_even({**answer, "kWh wasted at 5 kW": 8 * 5 - 2 * 12})
    assert (
        "laser's energy" in lesson06.check_break_even({**answer, "kWh wasted at 5 kW": 40}).message
    )


def test_rules_right_and_wrong():
    assert lesson06.check_rule_3(rule_3)
    assert "Its power is" in lesson06.check_rule_3(rule_1).message
    assert "left, while" in lesson06.check_rule_3(rule_4).message


@pytest.mark.parametrize(
    ("waste", "told"),
    [
        (lambda shop: working_energies(shop)[0], "so the waste is"),
        (lambda shop: 0, "so the waste is"),
        (lambda shop: -np.subtract(*working_energies(shop)), "can't be negative"),
    ],
)
def test_wrong_wastes(waste, told):
    assert told in lesson06.check_waste(waste).message


@pytest.mark.parametrize(
    ("times", "powers", "told"),
    [
        ((1, 6), [10, 5], "Rule 3 uses 30, and rule 1 uses 10. Slow"),
        ((2, 3), [10, 5], "The target is 3 times"),
        ((1, 6), [10, 9], "at most half"),
        ((0, 6), [10, 5], "above 0"),
        ((1, 60), None, "powers of your own"),
    ],
)
def test_traps(times, powers, told):
    shop = fjsp.Shop([[dict(enumerate(times, 1))]], power=powers)
    assert told in lesson06.check_trap(shop).message
