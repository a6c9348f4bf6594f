"""Shops as nested lists: from Python, from other programs' JSON, or typed into a text file."""

import json
import re
from collections.abc import Mapping
from typing import Any

from fjsp_lib.errors import InputError, whole_number
from fjsp_lib.files.draft import (
    Draft,
    Entry,
    check_size,
    first_machine,
    need_a_machine,
    settle_marks,
)
from fjsp_lib.files.numbers import Numbers, is_dash
from fjsp_lib.files.reading import Reading, listed, option
from fjsp_lib.files.tables.headers import read_header
from fjsp_lib.files.tables.labels import key, numbers_of
from fjsp_lib.files.tables.sheets import cell_text
from fjsp_lib.model.options import MAX_MACHINES, is_list

_Written = list[tuple[str, Any, Any]]  # an operation's (machine, time, power) options


def read_nested(jobs: Any, reading: Reading, machine_count: Any = None) -> Draft:
    """Jobs, each a list of operations. `load` says how an operation may be written."""
    names = [str(name) for name in jobs] if isinstance(jobs, Mapping) else None
    jobs = list(jobs.values()) if isinstance(jobs, Mapping) else jobs
    if not is_list(jobs) or not len(jobs):
        raise InputError("expected a list of at least one job.")
    for job, operations in enumerate(jobs, 1):
        if not is_list(operations) or not len(operations):
            raise InputError(f"job {job} must be a list of at least one operation.")
    check_size("the jobs", sum(map(len, jobs)))
    if machine_count is not None:
        count = int(text) if re.fullmatch("[0-9]{1,9}", text := cell_text(machine_count)) else text
        machine_count = whole_number("the number of machines", count, 1, MAX_MACHINES)
    flat = [operation for job in jobs for operation in job]
    grid = _is_grid(flat, reading)
    places = [
        f"job {j}, operation {o + 1}" for j, job in enumerate(jobs, 1) for o in range(len(job))
    ]
    written = [_options(each, at, grid, reading) for each, at in zip(flat, places, strict=True)]

    draft = Draft([], 0, names)
    machines = _number_machines(draft, written, places, machine_count, grid, reading)
    numbers = Numbers((cell_text(time) for each in written for _, time, _ in each), reading)
    read = (_times(each, at, machines, numbers) for each, at in zip(written, places, strict=True))
    draft.jobs = [[next(read) for _ in job] for job in jobs]
    settle_marks(draft, reading, grid)
    return draft


def _is_flat(value: Any) -> bool:
    return is_list(value) and not any(is_list(x) or isinstance(x, Mapping) for x in value)


def _is_grid(flat: list[Any], reading: Reading) -> bool:
    """Whether each operation is a row with a time for every machine."""
    if reading.layout == "jsp" or not all(map(_is_flat, flat)):
        _check_pair_order([x for each in flat if is_list(each) for x in each], reading)
        return False
    if len({len(each) for each in flat}) > 1:
        raise InputError("each operation must have as many times as there are machines.")
    full = all(not is_dash(cell_text(value)) for each in flat for value in each)
    if len(flat[0]) == 2 and full and reading.layout is None and reading.cannot is None:
        raise InputError(
            "each operation is two numbers. If they are a machine and a time, add "
            f"{option('layout', 'jsp')}; if they are the times on two machines, --layout table."
        )
    return True


def _check_pair_order(options: list[Any], reading: Reading) -> None:
    """Some programs write (time, machine). Machines are few, so such pairs usually show it."""
    pairs = [each for each in options if _is_flat(each) and len(each) == 2]
    if reading.layout is None and pairs and all(type(x) is int for pair in pairs for x in pair):
        machines, times = ({pair[k] for pair in pairs} for k in (0, 1))
        if min(times) in (0, 1) and max(times) < min(max(machines), len(times) + 1):
            raise InputError(
                "the pairs look like (time, machine), but must be (machine, time). Turn them "
                f"round, or if they are right, add {option('layout', 'fjs')}."
            )
        reading.note("Each pair was read as (machine, time).")


def _options(operation: Any, place: str, grid: bool, reading: Reading) -> _Written:
    if grid:
        return [(str(k), time, None) for k, time in enumerate(operation, 1)]
    if isinstance(operation, Mapping) and "machine" not in operation:
        operation = [(k, *(v if is_list(v) else [v])) for k, v in operation.items()]
    elif isinstance(operation, Mapping) or (reading.layout == "jsp" and _is_flat(operation)):
        operation = [operation]
    written = []
    each: Any
    for each in operation if is_list(operation) else [operation]:
        if isinstance(each, Mapping):
            fields = {read_header(str(name)).role: value for name, value in each.items()}
            if unknown := [n for n in each if read_header(str(n)).role in ("", "standby")]:
                reading.caution(f"Ignored these fields: {listed(unknown)}.")
            if {"machine", "time"} <= set(fields):
                each = [fields["machine"], fields["time"], fields.get("power")]
        if not _is_flat(each) or len(each) not in (2, 3):
            raise InputError(f"{place}: expected a machine and a time, not {each!r:.60}.")
        written.append((cell_text(each[0]), each[1], each[2] if len(each) == 3 else None))
    return written


def _number_machines(
    draft: Draft,
    written: list[_Written],
    places: list[str],
    count: int | None,
    grid: bool,
    reading: Reading,
) -> dict[str, int]:
    found: dict[str, tuple[str, str]] = {}
    for options, place in zip(written, places, strict=True):
        for label, _, _ in options:
            if not label or (re.fullmatch(r"[-+.\de]*\d", label) and not label.isdigit()):
                raise InputError(f"{place}: a machine is a name or a whole number, not {label!r}.")
            found.setdefault(key(label), (label, place))
    check_size("the jobs", machines=len(found))
    numbers = numbers_of(list(found), "machine")
    if numbers is None:
        draft.machine_names = [label for label, _ in found.values()]
        draft.machine_count = len(found)
        return {label: k for k, label in enumerate(found, 1)}
    by_number = {number: at for number, (_, at) in zip(numbers, found.values(), strict=True)}
    shift = 0 if grid else 1 - first_machine(by_number, count, reading)
    draft.machine_count = max(count or 0, max(numbers, default=0) + shift)
    return {label: number + shift for label, number in zip(found, numbers, strict=True)}


def _times(
    options: _Written, place: str, machines: dict[str, int], numbers: Numbers
) -> dict[int, Entry]:
    times: dict[int, Entry] = {}
    for label, time, power in options:
        text = cell_text(time)
        if numbers.is_cannot(text, place):
            continue
        if machines[key(label)] in times:
            raise InputError(f"{place}: machine {label} is listed twice. Correct one of the two.")
        own = None if power is None else numbers.read(cell_text(power), place, "power")
        times[machines[key(label)]] = Entry(numbers.read(text, place, "time"), place, own)
    return need_a_machine(times, place)


def read_assignments(text: str, reading: Reading) -> Draft:
    """Read text like `times = [[[3, 5], ...], ...]`. It is parsed as data, and never run."""
    text = re.sub(r"#.*", "", text)
    parts = re.split(r"^[ \t]*([\w.]+)[ \t]*=", text, flags=re.MULTILINE)
    values = {"": parts[0]} | dict(zip(parts[1::2], parts[2::2], strict=True))
    deep = [name for name, value in values.items() if re.match(r"\s*(?:[\[(]\s*){3}", value)]
    if reading.sheet in deep:
        deep = [str(reading.sheet)]
    if len(deep) != 1:
        raise InputError(
            f"{listed(deep)} could each be the jobs. Choose with {option('sheet', deep[0])}."
            if deep
            else "no list of jobs was found, with a list of times for each of their operations."
        )
    data = values[deep[0]].translate(str.maketrans("()'", '[]"')).strip().rstrip(";")
    data = re.sub(r"\bNone\b|\b(?:np\.|math\.)?inf\b", "null", re.sub(r",\s*(?=\])", "", data))
    try:
        jobs = json.loads(data)
    except (ValueError, RecursionError):
        raise InputError(f"the list {deep[0]} is cut off, or holds more than numbers.") from None
    reading.note(f"Read the nested list {deep[0]} as jobs, operations and machines.")
    if ignored := [name for name in values if name and name not in deep]:
        reading.caution(f"Ignored {listed(ignored, 12)}. Powers can be given with --power FILE.")
    return read_nested(jobs, reading)
