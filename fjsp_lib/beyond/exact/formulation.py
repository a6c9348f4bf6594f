"""A shop as a CP-SAT model: lesson 01's constraints and objectives, in whole numbers."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from fjsp_lib.errors import InputError
from fjsp_lib.model import Schedule, Shop

_LARGEST = 2**50  # of an objective in whole units, so that floats hold it exactly


def cp_sat() -> Any:
    """OR-Tools' modelling module, which is an extra."""
    try:
        from ortools.sat.python import cp_model
    except ImportError:
        raise InputError(
            "The exact solver needs OR-Tools. In the kit's folder, run `uv sync --extra exact`, "
            'or `pip install ".[exact]"`. Elsewhere, `pip install ortools` will do.'
        ) from None
    return cp_model


class Formulation:
    """The `model` and its `objectives`: each is `scales[k]` times the real one, below `ceiling`."""

    def __init__(self, shop: Shop, standby: str) -> None:
        self.shop, self.standby, self.model = shop, standby, cp_sat().CpModel()
        exists = shop.machine >= 0
        self._ticks = _common_denominator(shop.time[exists])
        per_power = _common_denominator([*shop.power[exists], *shop.standby_power])
        self.scales = self._ticks, self._ticks, self._ticks * per_power
        longest = float(np.where(exists, shop.time, 0).max(axis=1).sum())
        most_power = float(shop.power[exists].max() + shop.standby_power.sum())
        if self.scales[2] > _LARGEST / (max(longest, 1) * max(most_power, 1)):
            raise InputError(
                f"The exact solver counts in whole numbers, and the times and powers of "
                f"{shop.name} have too many digits for that. Round them, or use larger units."
            )
        self._horizon = round(longest * self._ticks)
        most_energy = math.ceil(longest * most_power * self.scales[2])
        self.ceiling = self._horizon + 1, self._horizon + 1, most_energy + 1
        self._time = np.rint(np.where(exists, shop.time, 0) * self._ticks).astype(int).tolist()
        self._power = np.rint(np.where(exists, shop.power, 0) * per_power).astype(int).tolist()
        self._standby_power = np.rint(shop.standby_power * per_power).astype(int).tolist()
        self._add_operations()
        self._add_machines()

    def _moment(self) -> Any:
        return self.model.new_int_var(0, self._horizon, "")

    def _add_operations(self) -> None:
        """Each operation takes one choice, and waits for the previous one of its job."""
        shop, model = self.shop, self.model
        self._start = [self._moment() for _ in range(shop.operation_count)]
        self._end = [self._moment() for _ in range(shop.operation_count)]
        self._chosen = [[model.new_bool_var("") for _ in range(size)] for size in shop.choices]
        for operation, chosen in enumerate(self._chosen):
            model.add_exactly_one(chosen)
            time = sum(self._time[operation][k] * flag for k, flag in enumerate(chosen))
            model.add(self._end[operation] == self._start[operation] + time)
            if operation != shop.first_operation[shop.job_of[operation]]:
                model.add(self._start[operation] >= self._end[operation - 1])

    def _add_machines(self) -> None:
        """Each machine does one thing at a time, and is on from its `first` to its `last`."""
        shop, model = self.shop, self.model
        makespan, loads, energies = self._moment(), [], []
        for operation in shop.first_operation + shop.job_length - 1:
            model.add(makespan >= self._end[operation])
        for machine, standby_power in enumerate(self._standby_power):
            first = self._moment() if self.standby == "first-to-last" else 0
            last = makespan if self.standby == "until-makespan" else self._moment()
            slots, work = [], []
            for operation, choice in np.argwhere(shop.machine == machine).tolist():
                here, time = self._chosen[operation][choice], self._time[operation][choice]
                start = self._start[operation]
                slots.append(model.new_optional_fixed_size_interval_var(start, time, here, ""))
                model.add(start >= first).only_enforce_if(here)
                model.add(start + time <= last).only_enforce_if(here)
                work.append(time * here)
                energies.append(time * self._power[operation][choice] * here)
            model.add_no_overlap(slots)
            idle = self._moment()
            model.add(idle == last - first - sum(work))
            model.add(last <= makespan)
            loads += work
            energies.append(standby_power * idle)
        total_load, energy = self._moment(), model.new_int_var(0, self.ceiling[2], "")
        model.add(total_load == sum(loads))
        model.add(energy == sum(energies))
        self.objectives = makespan, total_load, energy

    def stay_below(self, corner: Sequence[int]) -> None:
        """Allow only objectives below these whole values, in place of any earlier limits."""
        for objective, value in zip(self.objectives, corner, strict=True):
            self.model.proto.variables[objective.index].domain[1] = value - 1

    def schedule(self, solver: Any) -> Schedule:
        """The schedule that a solver has found."""
        choice = [[solver.value(flag) for flag in chosen].index(1) for chosen in self._chosen]
        start = np.array([solver.value(each) for each in self._start]) / self._ticks
        return Schedule.from_arrays(self.shop, np.array(choice), start, self.standby)


def _common_denominator(values: Iterable[float]) -> int:
    """The least number by which all these become whole: 4 for 1.5 and 0.25, or 3 for a third."""
    denominator = 1
    for value in set(map(float, values)):
        simple = Fraction(value).limit_denominator(10**6)
        exact = simple if math.isclose(simple, value, rel_tol=1e-14) else Fraction(str(value))
        denominator = min(math.lcm(denominator, exact.denominator), 2 * _LARGEST)
    return denominator
