"""Lesson 01's checks."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import numpy as np

from fjsp_lib.algorithm import decode, random_chromosome
from fjsp_lib.display import plain_number
from fjsp_lib.files import load
from fjsp_lib.model import Booking, Schedule, Shop
from fjsp_lib.plots import gantt
from fjsp_lib.plots.picture import Picture, panels
from fjsp_lib.teaching.cases import as_number, as_numbers, small_shops
from fjsp_lib.teaching.exercise import Case, FunctionExercise, ValueExercise, require

TO_MEASURE = (
    *((1, 1, 1, 0), (1, 2, 3, 2), (1, 3, 1, 6)),
    *((2, 1, 1, 2), (2, 2, 2, 7)),
    *((3, 1, 2, 0), (3, 2, 2, 2)),
)
MOST_HOURS, MOST_ENERGY = 9, 111


def schedule_to_measure() -> Picture:
    """Exercise 1's Gantt chart, with the powers in place of the objectives."""
    shop = load("tiny")
    bars = (f"{j}.{o} on M{k} from hour {start}" for j, o, k, start in TO_MEASURE)
    picture, (ax,) = panels(f"Gantt chart of tiny: {', '.join(bars)}.", height=2.3)
    gantt(Schedule(shop, TO_MEASURE), ax=ax)
    ax.set_xticks(range(12))
    ax.set_axisbelow(True)
    ax.grid(axis="x", alpha=0.4)
    working = ", ".join(plain_number(shop.power[shop.machine == k][0]) for k in range(3))
    idle = ", ".join(map(plain_number, shop.standby_power))
    ax.set_title(f"M1, M2 and M3 draw {working} kW at work, and {idle} kW when idle")
    return picture


def _judge_energy_of(schedule: Schedule, energy: float) -> None:
    """Accept the schedule's energy, and name the slip behind each of the usual wrong values."""
    if np.isclose(energy, schedule.objectives.energy):
        return
    unpaid_waiting = Schedule(schedule.shop.with_power(standby_power=0), schedule.bookings)
    slips = {
        "That is the energy of the work alone. A machine is on from time 0, and draws its standby "
        "power whenever it waits.": unpaid_waiting,
        "A machine is on from time 0, so the wait before its first operation is idle time too.": (
            schedule.with_standby("first-to-last")
        ),
        "A machine is switched off when its own last operation ends, not at the makespan.": (
            schedule.with_standby("until-makespan")
        ),
    }
    energies = {slip: mistaken.objectives.energy for slip, mistaken in slips.items()}
    standby_at_work = sum(
        (each.end - each.start) * schedule.shop.standby_power[each.machine - 1]
        for each in schedule.bookings
    )
    energies["A machine draws its standby power only while it waits, and not while it works."] = (
        schedule.objectives.energy + standby_at_work
    )
    fitting = [slip for slip, mistaken in energies.items() if np.isclose(energy, mistaken)]
    lead = "More than one slip gives this number, so check each. " if len(fitting) > 1 else ""
    require(not fitting, lead + " ".join(fitting))
    require(
        False,
        "The energy is off. Add time × power for each operation, and idle time × standby power "
        "for each machine.",
    )


def _judge_objectives(answer: Any) -> str:
    makespan, total_load, energy = as_numbers(answer, 3)
    schedule = Schedule(load("tiny"), TO_MEASURE)
    right = schedule.objectives
    require(makespan == right.makespan, "The makespan is the time at which the last bar ends.")
    require(
        total_load == right.total_load,
        "The total load is the length of all seven coloured bars together, without idle time.",
    )
    _judge_energy_of(schedule, energy)
    return "It is an hour quicker than our first schedule, and uses more energy."


def _schedules(rng: np.random.Generator) -> Iterator[Case]:
    for shop in (*small_shops(rng), load("tiny"), load("workshop")):
        bookings = decode(shop, random_chromosome(shop, rng)).bookings
        yield {"shop": shop, "bookings": list(bookings)}


def _judge_energy(returned: Any, shop: Shop, bookings: list[Booking]) -> None:
    _judge_energy_of(Schedule(shop, bookings), as_number(returned, "The energy"))


def _pairs(_: np.random.Generator) -> Iterator[Case]:
    spans = list(combinations(range(4), 2))
    for first, second, machine in product(spans, spans, (1, 2)):
        yield {"first": Booking(1, 1, 1, *first), "second": Booking(2, 1, machine, *second)}


def _judge_clash(returned: Any, first: Booking, second: Booking) -> None:
    require(isinstance(returned, bool | np.bool_), "It must return True or False.")
    start, end = max(first.start, second.start), min(first.end, second.end)
    if first.machine != second.machine:
        require(not returned, "These two are on different machines, so they can't clash.")
    elif start < end:
        require(returned, f"Both need machine 1 from time {start} to {end}, so they clash.")
    else:
        require(not returned, "One has ended by the time the other starts, so they don't clash.")


def _judge_target(answer: Any) -> str:
    schedule = Schedule(load("tiny"), answer.bookings if isinstance(answer, Schedule) else answer)
    for fault in schedule.violations():
        require(False, f"That is not feasible: {fault}.")
    makespan, _, energy = schedule.objectives
    require(
        makespan <= MOST_HOURS,
        f"It is feasible, but takes {plain_number(makespan)} h. The target is {MOST_HOURS} h.",
    )
    require(
        energy <= MOST_ENERGY,
        f"It is in time, but uses {plain_number(energy)} kWh. The target is {MOST_ENERGY} kWh.",
    )
    return "No schedule that is this quick uses less energy, as lesson 02 will prove."


check_objectives = ValueExercise(_judge_objectives)
check_energy = FunctionExercise(
    _schedules, _judge_energy, praise="It agrees with the library, on the workshop too."
)
check_clash = FunctionExercise(_pairs, _judge_clash, planted="01eca782")
check_target = ValueExercise(_judge_target)
