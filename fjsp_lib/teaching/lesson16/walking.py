"""A search that a student can follow: every move is tried on the queues, and none is estimated."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fjsp_lib.algorithm import decode, rule_2
from fjsp_lib.model import Booking, Schedule, Shop
from fjsp_lib.teaching.lesson16.queues import (
    Move,
    Operation,
    bookings_from,
    critical_path,
    moved,
    moves_of,
    queues_of,
    schedule_from,
)

STEPS = 20


class Step(NamedTuple):
    """A schedule on the walk, the operation whose move led to it, and those that are tabu now."""

    schedule: Schedule
    mover: Operation | None
    tabu: tuple[Operation, ...]


def first_schedule(shop: Shop) -> Schedule:
    """A schedule from the paper's rule 2: a random order, on the fastest machines."""
    return decode(shop, rule_2(shop, np.random.default_rng(1)))


def outcomes(schedule: Schedule) -> dict[Move, Schedule | None]:
    """What every move of every operation leads to."""
    shop, queues = schedule.shop, queues_of(schedule)
    moves = (move for each in schedule.bookings for move in moves_of(shop, queues, each[:2]))
    return {move: schedule_from(shop, moved(queues, *move)) for move in moves}


def walk(schedule: Schedule, tenure: int) -> list[Step]:
    """Always make the best move of a critical operation that has not moved for `tenure` steps."""
    steps = [Step(schedule, None, ())]
    for _ in range(STEPS):
        tabu = steps[-1].tabu
        *_, mover, bookings = min(
            (operation in tabu, makespan, load, operation, bookings)
            for makespan, load, operation, bookings in _critical_moves(steps[-1].schedule)
        )
        steps.append(Step(Schedule(schedule.shop, bookings), mover, (mover, *tabu)[:tenure]))
    return steps


def _critical_moves(schedule: Schedule) -> Iterator[tuple[float, float, Operation, list[Booking]]]:
    shop, queues = schedule.shop, queues_of(schedule)
    for job, operation, *_ in critical_path(schedule):
        for move in moves_of(shop, queues, (job, operation)):
            if bookings := sorted(bookings_from(shop, moved(queues, *move))):
                load = sum(each.end - each.start for each in bookings)
                yield max(each.end for each in bookings), load, move[0], bookings
