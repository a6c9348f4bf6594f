"""What every reader fills in, and the checks that all of them share before it becomes a shop."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from fjsp_lib.display import counted, plain_number
from fjsp_lib.errors import InputError
from fjsp_lib.files.reading import Reading, option
from fjsp_lib.model import Shop
from fjsp_lib.model.options import MAX_MACHINES, MAX_OPERATIONS, read_names

ALL_REAL = "# Every time in this file is a real time."  # which settles what 0 and 9999 mean


class Entry(NamedTuple):
    """An operation's time on one machine, and where the file gives it."""

    time: float
    place: str
    power: float | None = None


Jobs = list[list[dict[int, Entry]]]


@dataclass
class Draft:
    """A shop as a file gives it. Machines count from 1; the labels are the file's own."""

    jobs: Jobs
    machine_count: int
    job_names: list[str] | None = None
    machine_names: list[str] | None = None
    operation_labels: list[list[str]] | None = None
    power: dict[int, float] = field(default_factory=dict)
    standby_power: dict[int, float] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, shop: Shop) -> "Draft":
        """A shop as a draft again, so that it can be given other powers."""
        own = not shop.synthetic_power
        jobs = [
            [
                {
                    k: Entry(time, f"job {j}, operation {o}", power if own else None)
                    for k, time, power in each
                }
                for o, each in enumerate(job, 1)
            ]
            for j, job in enumerate(shop.jobs, 1)
        ]
        draft = cls(jobs, shop.machine_count, units={"time": shop.time_unit})
        if shop.job_names != read_names("", None, shop.job_count, "J"):
            draft.job_names = list(shop.job_names)
        if shop.machine_names != read_names("", None, shop.machine_count, "M"):
            draft.machine_names = list(shop.machine_names)
        if not shop.synthetic_standby_power:
            draft.standby_power = dict(enumerate(shop.standby_power.tolist(), 1))
        if shop.power_unit:
            draft.units["power"] = shop.power_unit
        return draft

    def to_shop(self, name: str, reading: Reading) -> Shop:
        """The finished shop."""
        entries = [(k, entry) for job in self.jobs for each in job for k, entry in each.items()]
        used = {k for k, _ in entries}
        lacking = {k for k, entry in entries if entry.power is None}
        if not self.power and lacking and any(entry.power is not None for _, entry in entries):
            place = next(entry.place for _, entry in entries if entry.power is None)
            raise InputError(f"{place}: this time has no power, though others have one.")
        return Shop(
            [
                [{k: (e.time, e.power) for k, e in each.items()} for each in job]  # type: ignore[misc]
                for job in self.jobs
            ],
            machine_count=self.machine_count,
            power=self._for_each_machine(self.power, lacking, "power"),
            standby_power=self._for_each_machine(self.standby_power, used, "standby power"),
            name=name,
            job_names=self.job_names,
            machine_names=self.machine_names,
            time_unit=self.units.get("time", ""),
            power_unit=self.units.get("power", ""),
            notes=reading.notes,
        )

    def machine_name(self, machine: int) -> str:
        """A machine's name, for a message."""
        return self.machine_names[machine - 1] if self.machine_names else f"M{machine}"

    def _for_each_machine(
        self, given: dict[int, float], needed: set[int], what: str
    ) -> list[float] | None:
        if not given:
            return None
        if missing := needed - set(given):
            name = self.machine_name(min(missing))
            raise InputError(f"machine {name} has no {what}, though others have one.")
        return [given.get(k, 0.0) for k in range(1, self.machine_count + 1)]


def check_size(place: str, operations: int = 0, machines: int = 0) -> None:
    """Refuse a shop that is beyond the limits, before memory is spent on it."""
    for count, limit, what in (
        (operations, MAX_OPERATIONS, "operations"),
        (machines, MAX_MACHINES, "machines"),
    ):
        if count > limit:
            raise InputError(f"{place}: this makes more than the limit of {limit:,} {what}.")


def first_machine(places: dict[int, str], count: int | None, reading: Reading) -> int:
    """Whether the machine numbers, each given with its first place, count from 0 or from 1."""
    first = reading.first_machine
    if first is None:
        first = 0 if 0 in places else 1
    last = (count or MAX_MACHINES) - 1 + first
    for machine, place in places.items():
        if not first <= machine <= last:
            guessed = first == 0 and reading.first_machine is None
            raise InputError(
                f"{place}: machine {machine} is out of range; the machines run from {first} to "
                f"{last}" + (f", since {places[0]} has a machine 0." if guessed else ".")
            )
    if first == 0:
        reading.note("The file counts machines from 0, so its machine 0 is machine 1 here.")
    elif count is not None and count not in places and reading.first_machine is None:
        reading.note(
            f"Neither machine 0 nor machine {count} is used, so machines were taken to count "
            f"from 1. If they count from 0, add {option('first_machine', 0)}."
        )
    return first


def marks_in_doubt(times: list[list[float]]) -> list[float]:
    """The times that may stand for "can't", given each operation's times.

    >>> marks_in_doubt([[3, 9999], [0, 4]]), marks_in_doubt([[3, 54], [0]])
    ([9999, 0], [])
    """
    values = sorted({time for each in times for time in each})
    doubts = []
    if len(values) > 1 and values[-1] >= 99:
        top, ratio = values[-1], values[-1] / max(values[-2], 1e-9)
        digits = plain_number(top)
        repeated = sum(each.count(top) for each in times) > 2
        stands_out = (
            re.fullmatch("9{3,}", digits)
            or (re.fullmatch("9+|10+", digits) and ratio >= 3)
            or (repeated and ratio >= 10)
        )
        if stands_out and any(min(each) < top == max(each) for each in times):
            doubts.append(top)
    if any(min(each) == 0 < max(each) for each in times):
        doubts.append(0)
    return doubts


def settle_marks(draft: Draft, reading: Reading, grid: bool) -> None:
    """Stop at a 0 or a 9999 that may mean "can't", and at an operation with no machine.

    A `grid` has a cell for every machine, so it needs some way to say "can't". A format that
    lists the eligible machines doesn't, and is doubted only when it lists every machine always.
    """
    operations = [each for job in draft.jobs for each in job]
    if reading.cannot == ["none"]:
        return
    lists_all = all(len(each) == draft.machine_count for each in operations)
    for mark in marks_in_doubt([[entry.time for entry in each.values()] for each in operations]):
        places = [e.place for each in operations for e in each.values() if e.time == mark]
        value = int(mark) if mark == int(mark) else mark
        found = f"the time {value} is in {counted(len(places), 'place')}"
        remedy = f'If it means "can\'t", add {option("cannot", value)}'
        if reading.cannot is None and (grid or (lists_all and (mark or len(places) > 3))):
            raise InputError(
                f"{places[0]}: {found}, and may mean that a machine can't do the operation. "
                f"{remedy}; if it is a real time, add --cannot none."
            )
        reading.caution(f"Read as a real time: {found}, first at {places[0]}. {remedy}.")


def need_a_machine(times: dict[int, Entry], place: str) -> dict[int, Entry]:
    """An operation's times, of which there must be at least one."""
    if not times:
        raise InputError(f"{place}: no machine can do this operation; give it at least one time.")
    return times
