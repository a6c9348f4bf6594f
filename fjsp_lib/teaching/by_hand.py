"""Scheduling as a planner does it, one booking after another. Lessons 01 to 03 share this."""

from collections.abc import Iterator, Sequence

from fjsp_lib.model import Booking, Shop

Plan = tuple[Booking, ...]


def next_bookings(shop: Shop, plan: Sequence[Booking]) -> list[Booking]:
    """Every way to go on with a plan: each job's next operation, on each eligible machine.

    A booking starts as soon as its job and its machine have finished all that the plan gave them.

    >>> next_bookings(Shop([[{1: 3}], [{1: 2}]]), [Booking(1, 1, 1, 0, 3)])
    [Booking(job=2, operation=1, machine=1, start=3, end=5.0)]
    """
    latest = {booking.job: booking for booking in plan}
    machine_free = {booking.machine: booking.end for booking in plan}
    bookings = []
    for job, operations in enumerate(shop.jobs, 1):
        done, ready = (latest[job].operation, latest[job].end) if job in latest else (0, 0.0)
        for machine, time, _ in operations[done] if done < len(operations) else ():
            start = max(ready, machine_free.get(machine, 0.0))
            bookings.append(Booking(job, done + 1, machine, start, start + time))
    return bookings


def every_plan(shop: Shop, plan: Plan = ()) -> Iterator[Plan]:
    """Every way to finish a plan, found by trying each next booking in turn."""
    if len(plan) == shop.operation_count:
        yield plan
    else:
        for booking in next_bookings(shop, plan):
            yield from every_plan(shop, (*plan, booking))


def name_of(booking: Booking) -> str:
    """The booking's operation as the Gantt chart writes it: 2.3 is job 2's third."""
    return f"{booking.job}.{booking.operation}"
