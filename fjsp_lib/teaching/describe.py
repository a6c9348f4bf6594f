"""Inputs and answers as a student would type them, for a check's report."""

from typing import Any

import numpy as np

from fjsp_lib.algorithm import Chromosome
from fjsp_lib.display import plain_number
from fjsp_lib.model import Schedule, Shop

_LONGEST = 900


def describe(value: Any) -> str:
    """A value as text.

    >>> describe((np.array([1.0, 2.5]), Chromosome([0, 1], [0, 0])))
    '([1, 2.5], Chromosome([0, 1], [0, 0]))'
    """
    text = _written(value)
    return text if len(text) <= _LONGEST else text[:_LONGEST] + " …"


def differs(before: Any, after: Any) -> bool:
    """Whether a function changed an argument. Drawing random numbers is no change."""
    return not isinstance(before, Shop) and _written(before) != _written(after)


def _written(value: Any) -> str:
    match value:
        case np.random.Generator():
            return "a seeded random generator"
        case Shop():
            jobs = [[{k: (t, p) for k, t, p in each} for each in job] for job in value.jobs]
            standby = _written(value.standby_power)
            return f"Shop({_written(jobs)}, standby_power={standby})  # {{machine: (time, power)}}"
        case Schedule():
            return f"Schedule(shop, {_written([tuple(each) for each in value.bookings])})"
        case Chromosome():
            return f"Chromosome{_written(tuple(value))}"
        case np.ndarray() | np.generic():
            return _written(value.tolist())
        case float():
            return plain_number(value)
        case list():
            return f"[{', '.join(map(_written, value))}]"
        case tuple():
            return f"({', '.join(map(_written, value))}{',' if len(value) == 1 else ''})"
        case dict():
            return "{" + ", ".join(f"{_written(k)}: {_written(v)}" for k, v in value.items()) + "}"
    return getattr(value, "__name__", None) or repr(value)
