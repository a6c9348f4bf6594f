import numpy as np
import pytest

import fjsp_lib as fjsp
from fjsp_lib.algorithm import random_chromosome
from fjsp_lib.model import STANDBY_RULES
from tests.random_shops import random_shop

SHOP = fjsp.Shop(
    [[{1: 3}, {2: 2, 1: (1, 20)}], [{2: 1}, {1: 0}]], power=[10, 4, 7], standby_power=[2, 1, 5]
)
GOOD = [(1, 1, 1, 1), (1, 2, 2, 5), (2, 1, 2, 2), (2, 2, 1, 4)]


# Working takes 3*10 + 2*4 + 1*4 = 42. M1 works from 1 to 4, M2 from 2 to 3 and 5 to 7, M3 never.
@pytest.mark.parametrize(
    ("standby", "energy", "idle"),
    [
        ("until-last", 42 + 1 * 2 + 4 * 1, [(0, 2), (3, 5)]),
        ("until-makespan", 42 + 4 * 2 + 4 * 1 + 7 * 5, [(0, 2), (3, 5)]),
        ("first-to-last", 42 + 2 * 1, [(3, 5)]),
    ],
)
def test_objectives_by_hand(standby, energy, idle):
    schedule = fjsp.Schedule(SHOP, GOOD, standby)
    assert schedule.violations() == []
    assert schedule.objectives == (7, 6, energy)
    assert schedule.idle_periods(2) == idle


def test_an_operation_may_have_a_power_of_its_own():
    assert fjsp.Schedule(SHOP, [(1, 1, 1, 0), (1, 2, 1, 3)]).objectives.energy == 30 + 20


@pytest.mark.parametrize(
    ("bookings", "told"),
    [
        (GOOD[:3], "job 2, operation 2 is missing"),
        ([*GOOD, (2, 2, 1, 9)], "job 2, operation 2 is booked 2 times"),
        ([(1, 1, 3, 1, 4), *GOOD[1:]], "job 1, operation 1 can't run on machine 3"),
        ([(1, 1, 1, 1, 3), *GOOD[1:]], "job 1, operation 1 takes 3 on machine 1, not 2"),
        ([(1, 1, 1, -1), *GOOD[1:]], "job 1, operation 1 starts before time 0"),
        ([GOOD[0], (1, 2, 2, 3), *GOOD[2:]], "job 1, operation 2 starts at 3, before operation 1"),
        ([*GOOD[:3], (2, 2, 1, 3)], "machine 1 starts job 2, operation 2 at 3, while job 1"),
    ],
)
def test_each_broken_constraint_is_named(bookings, told):
    (fault,) = fjsp.Schedule(SHOP, bookings).violations()
    assert fault.startswith(told)


def test_an_impossible_schedule_has_no_objectives_but_shows_itself():
    schedule = fjsp.Schedule(SHOP, [(1, 1, 3, 0)])
    with pytest.raises(fjsp.InputError, match="can't run on machine 3"):
        _ = schedule.objectives
    assert "not feasible" in repr(schedule)
    assert fjsp.Schedule(SHOP, []).objectives == (0, 0, 0)


@pytest.mark.parametrize("row", [(3, 1, 1, 0), (1, 3, 1, 0), (1, 1, 4, 0), (1, 1, 1), "1110"])
def test_bookings_outside_the_shop_are_refused(row):
    with pytest.raises(fjsp.InputError):
        fjsp.Schedule(SHOP, [row])


def test_equal_objectives_compare_equal():
    shop = fjsp.Shop([[{1: 0.1, 2: 0.3}, {1: 0.2, 2: 0}]], power=1, standby_power=0)
    first = fjsp.Schedule(shop, [(1, 1, 1, 0), (1, 2, 1, 0.1)])
    second = fjsp.Schedule(shop, [(1, 1, 2, 0), (1, 2, 2, 0.3)])
    assert first.objectives == second.objectives == (0.3, 0.3, 0.3)


@pytest.mark.parametrize("standby", STANDBY_RULES)
def test_idle_periods_account_for_the_standby_energy(standby):
    for seed in range(40):
        shop = random_shop(seed)
        chromosome = random_chromosome(shop, np.random.default_rng(seed))
        schedule = fjsp.decode(shop, chromosome, standby=standby)
        working = fjsp.decode(shop.with_power(standby_power=0), chromosome).objectives.energy
        idle = sum(
            (end - start) * power
            for machine, power in enumerate(shop.standby_power, 1)
            for start, end in schedule.idle_periods(machine)
        )
        assert schedule.objectives.energy == pytest.approx(working + idle)
