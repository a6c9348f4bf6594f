"""A table of times: long, with a row for each option, or wide, with a column for each machine."""

from collections.abc import Iterator

from fjsp_lib.errors import InputError
from fjsp_lib.files.draft import Draft, Entry, check_size, first_machine, need_a_machine
from fjsp_lib.files.numbers import Numbers, is_dash, is_number
from fjsp_lib.files.reading import Reading, listed, option
from fjsp_lib.files.tables.columns import Layout, column_option
from fjsp_lib.files.tables.finding import Column, Table
from fjsp_lib.files.tables.grouping import Step, group
from fjsp_lib.files.tables.labels import key, look_alike, numbers_of
from fjsp_lib.files.tables.powers import power_rows, set_machine_power
from fjsp_lib.files.tables.sheets import Row


def read_times(table: Table, layout: Layout, numbers: Numbers, reading: Reading) -> Draft:
    """The shop in one table, with whatever powers that table holds."""
    _check_shape(table, layout)
    kind = "a column for each machine" if layout.machines else "a row for each option"
    reading.note(f"Read the table at {table.place}, with {kind}.")
    for column in layout.machines or [layout.roles["time"]]:
        numbers.use_unit(column.header.unit, table.sheet.place(table.header, column.at), "time")
    of_power = power_rows(table, layout)
    power_lines = {row.number for _, row in of_power}
    rows = [row for row in table.rows if row.number not in power_lines]
    jobs = group(table, layout, rows, reading)

    draft = Draft([], 0, units=numbers.units)
    draft.job_names = _job_names(jobs, layout)
    draft.operation_labels = [[step.label for step in steps] for steps in jobs.values()]
    machines = _number_machines(draft, table, layout, jobs, reading)
    typed_often = not layout.machines and "machine" not in layout.names
    if typed_often and (pair := look_alike(draft.machine_names or ())):
        reading.caution(f"Read {pair[0]!r} and {pair[1]!r} as two machines. Is one mistyped?")
    # With a cell for every machine, an empty one means "can't". Otherwise it was forgotten.
    grid = all(len(step.rows) == len(machines) > 1 for steps in jobs.values() for step in steps)
    draft.jobs = [
        [_read_step(step, draft, table, layout, machines, numbers, grid) for step in steps]
        for steps in jobs.values()
    ]
    for header, row in of_power:
        for column in layout.machines:
            machine = machines[key(column.header.name)]
            set_machine_power(draft, machine, header, table, row, column.at, numbers)
    _spread_power(draft, reading)
    return draft


def _check_shape(table: Table, layout: Layout) -> None:
    for role in () if layout.machines else ("time", "machine"):
        if role not in layout.roles:
            unknown = [c.text for c in table.columns if c.text and not c.header.role]
            raise InputError(
                f"{table.place}: none of the columns {listed(table.header.filled)} gives the "
                f"{role}. Rename one, or add {column_option([*unknown, 'HEADER'][0], role)}."
            )
    if not table.sheet.separator:
        return
    # In text, a lost or an extra separator moves every later cell to the wrong column.
    width = len(table.header.cells)
    rows = [row for row in table.rows if len(row.filled) > 1 and any(map(is_number, row.cells))]
    padded = table.sheet.separator == " " or any(not row.cells[-1] for row in rows)
    for row in rows:
        if any(map(is_number, row.cells[width:])):
            fault = "Is there a decimal comma, or a comma in a name, without quotation marks?"
        elif len(row.cells) <= max(column.at for column in layout.machines or [table.columns[0]]):
            cut_off = row is rows[-1] and all(len(each.cells) >= width for each in rows[:-1])
            if not (padded or cut_off):
                continue
            fault = 'Is it cut off? Put a dash in each cell that means "can\'t".'
        else:
            continue
        raise InputError(
            f"{table.sheet.place(row)}: the row has {len(row.cells)} cells, but the header has "
            f"{width}. {fault}"
        )


def _cells(step: Step, table: Table, layout: Layout) -> Iterator[tuple[str, Row, Column]]:
    """The machine's label, the row and the column of each of an operation's times."""
    for row in step.rows:
        for column in layout.machines:
            yield column.header.name, row, column
        if not layout.machines:
            at = layout.roles["machine"].at
            if not row.cell(at):
                raise InputError(f"{table.sheet.place(row, at)}: the machine is missing.")
            yield row.cell(at), row, layout.roles["time"]


def _read_step(
    step: Step,
    draft: Draft,
    table: Table,
    layout: Layout,
    machines: dict[str, int],
    numbers: Numbers,
    grid: bool,
) -> dict[int, Entry]:
    times: dict[int, Entry] = {}
    for label, row, column in _cells(step, table, layout):
        text = row.cell(column.at)
        if not text and layout.machines:
            continue
        machine, place = machines[key(label)], table.sheet.place(row, column.at)
        if standby := layout.roles.get("standby"):
            set_machine_power(draft, machine, standby.header, table, row, standby.at, numbers)
        if not text and not grid:
            raise InputError(f'{place}: the time is missing. A dash means "can\'t".')
        if numbers.is_cannot(text, place):
            continue
        if machine in times:
            raise InputError(
                f"{place}: this operation already has a time on machine {label}, at "
                f"{times[machine].place}. Correct one of the two."
            )
        try:
            time = numbers.read(text, place, "time")
        except InputError as error:
            if any(map(str.isdigit, text)) or text.startswith(("=", "#")):
                raise
            raise InputError(
                f'{error} If it means "can\'t", add {option("cannot", text)}.'
            ) from None
        power, source = None, layout.powers.get(key(label)) or layout.roles.get("power")
        if source and not is_dash(row.cell(source.at)):
            at = table.sheet.place(row, source.at)
            numbers.use_unit(source.header.unit, at, "power")
            power = numbers.read(row.cell(source.at), at, "power")
        times[machine] = Entry(time, place, power)
    return need_a_machine(times, table.sheet.place(step.rows[0]))


def _job_names(jobs: dict[str, list[Step]], layout: Layout) -> list[str] | None:
    names = list(jobs)
    if column := layout.names.get("job"):
        cells = (
            [r.cell(column.at) for step in steps for r in step.rows] for steps in jobs.values()
        )
        return [next(filter(None, each), job) for job, each in zip(names, cells, strict=True)]
    plain = ([str(k + first) for k in range(len(names))] for first in (0, 1))
    return None if list(map(key, names)) in plain else names


def _number_machines(
    draft: Draft, table: Table, layout: Layout, jobs: dict[str, list[Step]], reading: Reading
) -> dict[str, int]:
    """Give the draft its machines, and return each one's number by its label's key."""
    found: dict[str, tuple[str, str]] = {}  # the name, and its first place
    for column in layout.machines:
        place = table.sheet.place(table.header, column.at)
        if key(column.header.name) in found:
            raise InputError(f"{place}: two columns are headed {column.header.name!r}.")
        found[key(column.header.name)] = column.header.name, place
    steps = [] if layout.machines else [step for each in jobs.values() for step in each]
    for label, row, _ in (cell for step in steps for cell in _cells(step, table, layout)):
        if key(label) not in found:
            _check_one_machine(label, place := table.sheet.place(row, layout.roles["machine"].at))
            named = layout.names.get("machine")
            found[key(label)] = (row.cell(named.at) if named else "") or label, place
    check_size(table.place, machines=len(found))

    positions = list(range(1, len(found) + 1))
    if numbers := numbers_of(list(found), "machine"):
        if max(numbers) <= 3 * len(numbers) + 20:  # positions, and not codes such as 4711
            places = {n: place for n, (_, place) in zip(numbers, found.values(), strict=True)}
            first = first_machine(places, None, reading)
            positions = [number + 1 - first for number in numbers]
        else:
            rank = {number: k for k, number in enumerate(sorted(set(numbers)), 1)}
            positions = [rank[number] for number in numbers]
    names = {k: name for k, (name, _) in zip(positions, found.values(), strict=True)}
    draft.machine_count = count = max(positions)
    shift = positions[0] - numbers[0] if numbers else 0
    bare = shift in (0, 1) and all(key(name) == str(k - shift) for k, name in names.items())
    if not bare or "machine" in layout.names:
        draft.machine_names = [names.get(k, f"M{k - shift}") for k in range(1, count + 1)]
    if len(names) < count:
        reading.note("The machines' numbers have gaps; those between count as unused machines.")
    return dict(zip(found, positions, strict=True))


def _check_one_machine(label: str, place: str) -> None:
    parts = label.replace(";", ",").replace("/", ",").split(",")
    if len(parts) > 1 and numbers_of(parts, "machine") and not key(label).isdigit():
        raise InputError(f"{place}: {label!r} is several machines. Give each a row of its own.")
    if is_number(label) and not key(label).isalnum():
        raise InputError(f"{place}: a machine is a name or a whole number from 0, not {label}.")


def _spread_power(draft: Draft, reading: Reading) -> None:
    """A power that is typed on only some of a machine's rows, always the same, is the machine's."""
    given: dict[int, set[float | None]] = {}
    for machine, entry in (pair for job in draft.jobs for each in job for pair in each.items()):
        given.setdefault(machine, set()).add(entry.power)
    for machine, values in given.items():
        if len(values) == 2 and None in values and machine not in draft.power:
            draft.power[machine] = max(value or 0.0 for value in values)
            reading.caution("Where a power is left empty, the machine's only other power was used.")
