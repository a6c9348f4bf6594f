"""A result as JSON: the front, the shop, every parameter and the history."""

import math
from typing import Any

import numpy as np

from fjsp_lib.errors import InputError, number, one_of, whole_number
from fjsp_lib.files.json_shops import shop_from_data, shop_to_data
from fjsp_lib.files.json_text import FORMAT, check_format, field, parse_json, short, to_json
from fjsp_lib.files.reading import Reading
from fjsp_lib.files.text import decode, read_bytes
from fjsp_lib.files.whole import PathLike, as_path
from fjsp_lib.model import STANDBY_RULES, Booking, Objectives, Record, Result, Schedule, Shop

MAX_RESULT_BYTES = 500_000_000  # a result holds a whole schedule for each point


def load_result(path: PathLike) -> Result:
    """Open a result that was saved as .json. Each schedule is checked against the shop."""
    file = as_path(path)
    try:
        return result_from_json(decode(read_bytes(file, MAX_RESULT_BYTES), Reading()))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def result_to_json(result: Result) -> str:
    """The text of a result's file."""
    points = zip(result.front, result.objectives, strict=True)
    return to_json(
        {
            "format": FORMAT,
            "algorithm": result.algorithm,
            "seed": result.seed,
            "evaluations": result.evaluations,
            "seconds": result.seconds,
            "standby": result.standby,
            "stopped_by": result.stopped_by,
            "parameters": result.parameters,
            "notes": list(result.shop.notes),
            "shop": shop_to_data(result.shop),
            "front": [
                _named(Objectives._fields, values)
                | {"schedule": [_named(Booking._fields, each) for each in schedule.bookings]}
                for schedule, values in points
            ],
            "history": [_named(Record._fields, record) for record in result.history],
        }
    )


def result_from_json(text: str) -> Result:
    """The result in the text of its file."""
    data = parse_json(text) if text.lstrip().startswith("{") else {}
    if "front" not in data and data.get("format", FORMAT) == FORMAT:
        raise InputError("this is not a saved result. Make one with: fjsp solve SHOP --out r.json")
    check_format(data)

    def top(name: str, kind: type = object) -> Any:
        return field(data, name, kind, "the result")

    notes = tuple(map(str, top("notes", list))) if "notes" in data else ()
    shop = shop_from_data(top("shop", dict), notes=notes)
    standby = one_of('"standby"', top("standby"), STANDBY_RULES)
    front = [_schedule(each, k, shop, standby) for k, each in enumerate(top("front", list), 1)]
    if not front:
        raise InputError("the front is empty.")
    parameters = {k: tuple(v) if type(v) is list else v for k, v in top("parameters", dict).items()}
    return Result(
        shop=shop,
        algorithm=top("algorithm", str),
        parameters=parameters | {"seed": top("seed"), "standby": standby},
        front=tuple(front),
        objectives=np.array(
            [[p[name] for name in Objectives._fields] for p in top("front")], float
        ),
        history=tuple(map(_record, top("history", list))),
        evaluations=whole_number('"evaluations"', top("evaluations"), 0),
        seconds=number('"seconds"', top("seconds"), 0),
        stopped_by=top("stopped_by", str),
    )


def _named(names: tuple[str, ...], values: Any) -> dict[str, Any]:
    return dict(zip(names, map(short, values), strict=True))


def _schedule(point: Any, k: int, shop: Shop, standby: str) -> Schedule:
    place = f"point {k}"
    rows = [
        [field(booking, name, object, f"a booking of {place}") for name in Booking._fields]
        for booking in field(point, "schedule", list, place)
    ]
    try:
        schedule = Schedule(shop, rows, standby)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    if faults := schedule.violations():
        raise InputError(f"the schedule of {place} is not possible: {faults[0]}.")
    for name, true in schedule.objectives._asdict().items():
        stated = number(f'"{name}" of {place}', field(point, name, object, place), 0)
        if not math.isclose(stated, true, rel_tol=1e-9, abs_tol=1e-4):
            raise InputError(f'{place} has "{name}" {stated:g}, but its schedule gives {true:g}.')
    return schedule


def _record(data: Any) -> Record:
    place = "a record of the history"
    values = {n: number(f'"{n}"', field(data, n, object, place), 0) for n in Record._fields}
    return Record(*(kind(values[name]) for name, kind in Record.__annotations__.items()))
