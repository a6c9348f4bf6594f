"""Powers from a table: for each machine, or for each operation on each machine."""

from fjsp_lib.errors import InputError
from fjsp_lib.files.draft import Draft
from fjsp_lib.files.numbers import Numbers, is_dash
from fjsp_lib.files.reading import Reading, listed
from fjsp_lib.files.tables.columns import Layout, lay_out
from fjsp_lib.files.tables.finding import Table, header_of
from fjsp_lib.files.tables.grouping import Step, group
from fjsp_lib.files.tables.headers import Header, read_header
from fjsp_lib.files.tables.labels import key, match_labels, numbers_of, step_number
from fjsp_lib.files.tables.sheets import Row

_KINDS = ("power", "standby")


def power_rows(table: Table, layout: Layout) -> list[tuple[Header, Row]]:
    """The rows of a wide table that are labelled as power or standby power."""
    labels = [layout.roles[role].at for role in ("job", "operation") if role in layout.roles]
    rows = []
    for row in table.rows if layout.machines else ():
        cells = {row.cell(at) for at in labels or [0] if not is_dash(row.cell(at))}
        if len(cells) == 1 and (header := read_header(cells.pop())).role in _KINDS:
            rows.append((header, row))
    return rows


def set_machine_power(
    draft: Draft, machine: int, header: Header, table: Table, row: Row, at: int, numbers: Numbers
) -> None:
    """Take a machine's power or standby power from a cell, unless that is empty."""
    if is_dash(row.cell(at)):
        return
    what = "power" if header.role == "power" else "standby power"
    place, known = table.sheet.place(row, at), getattr(draft, what.replace(" ", "_"))
    numbers.use_unit(header.unit, place, what)
    value = numbers.read(row.cell(at), place, what)
    if known.setdefault(machine, value) != value:
        raise InputError(
            f"{place}: the {what} of machine {draft.machine_name(machine)} is {value:g} here, "
            f"but {known[machine]:g} elsewhere."
        )


def read_powers(table: Table, draft: Draft, numbers: Numbers, reading: Reading, sure: bool) -> bool:
    """Add a table's powers, if it has any. `sure` says that the whole file is about power."""
    if table.topic == "other" and not table.roles & set(_KINDS):
        return False
    labelled = "machine" not in table.roles and step_number(table.rows[0].cells[0])
    if labelled or table.roles & {"job", "operation"}:
        if not (sure or table.topic == "power" or {"machine", "power"} <= table.roles):
            return False
        return _by_operation(table, draft, numbers, reading)
    if "machine" in table.roles and table.roles & set(_KINDS):
        return _row_for_each_machine(table, draft, numbers, reading)
    return _column_for_each_machine(table, draft, numbers, reading)


def _row_for_each_machine(table: Table, draft: Draft, numbers: Numbers, reading: Reading) -> bool:
    layout = lay_out(table, reading)
    by_name = draft.machine_names and layout.names.get("machine")
    at = (by_name or layout.roles["machine"]).at
    machines = _machines([row.cell(at) for row in table.rows], draft, table, reading)
    for column in (layout.roles[kind] for kind in _KINDS if kind in layout.roles):
        header = column.header
        if table.topic == "standby" and "standby" not in layout.roles:
            header = header._replace(role="standby")
        for row in table.rows:
            if machine := machines.get(row.cell(at)):
                set_machine_power(draft, machine, header, table, row, column.at, numbers)
        reading.note(f"Took {column.text!r} for each machine from the table at {table.place}.")
    return True


def _column_for_each_machine(
    table: Table, draft: Draft, numbers: Numbers, reading: Reading
) -> bool:
    first, *columns = table.columns
    headers = [header_of(row.cell(first.at), reading) for row in table.rows]
    if not any(header.role in _KINDS for header in headers):
        return False
    machines = _machines([column.text for column in columns], draft, table, reading)
    ignored = []
    for header, row in zip(headers, table.rows, strict=True):
        if header.role not in _KINDS:
            ignored.append(row.filled[0])
            continue
        for column in columns:
            if machine := machines.get(column.text):
                set_machine_power(draft, machine, header, table, row, column.at, numbers)
        reading.note(f"Took {header.name!r} for each machine from {table.sheet.place(row)}.")
    if ignored:
        reading.caution(f"Ignored these rows of the table at {table.place}: {listed(ignored)}.")
    return True


def _by_operation(table: Table, draft: Draft, numbers: Numbers, reading: Reading) -> bool:
    layout = lay_out(table, reading)
    if not layout.machines and not {"machine", "power"} <= set(layout.roles):
        return False
    labels = [column.header.name for column in layout.machines]
    labels = labels or [row.cell(layout.roles["machine"].at) for row in table.rows]
    machines = _machines(labels, draft, table, reading)
    of_machines = power_rows(table, layout)
    for header, row in of_machines:
        for column in layout.machines:
            if machine := machines.get(column.header.name):
                set_machine_power(draft, machine, header, table, row, column.at, numbers)
    rows = [row for row in table.rows if all(row is not other for _, other in of_machines)]
    jobs = group(table, layout, rows, reading)
    job_numbers = match_labels(list(jobs), draft.job_names, len(draft.jobs), "job")
    for label, steps in jobs.items():
        for position, step in enumerate(steps):
            job = job_numbers.get(label, 0) - 1
            operation = _operation(draft, job, position, steps)
            if operation is None:
                place = table.sheet.place(step.rows[0])
                raise InputError(f"{place}: the shop has no job {label}, operation {step.label}.")
            times = draft.jobs[job][operation]
            for row in step.rows:
                for column in layout.machines or [layout.roles["power"]]:
                    name = column.header.name
                    name = name if layout.machines else row.cell(layout.roles["machine"].at)
                    machine, place = machines.get(name, 0), table.sheet.place(row, column.at)
                    if machine and (standby := layout.roles.get("standby")):
                        at = standby.at
                        set_machine_power(draft, machine, standby.header, table, row, at, numbers)
                    if machine not in times or is_dash(row.cell(column.at)):
                        continue
                    numbers.use_unit(column.header.unit, place, "power")
                    power = numbers.read(row.cell(column.at), place, "power")
                    if times[machine].power not in (None, power):
                        raise InputError(f"{place}: another power is given for this elsewhere.")
                    times[machine] = times[machine]._replace(power=power)
    reading.note(f"Took a power for each operation and machine from the table at {table.place}.")
    return True


def _operation(draft: Draft, job: int, position: int, steps: list[Step]) -> int | None:
    """Which of a job's operations a power table means: by label, or else by number."""
    if job < 0:
        return None
    label, count = steps[position].label, len(draft.jobs[job])
    known = [key(each) for each in draft.operation_labels[job]] if draft.operation_labels else []
    if known.count(key(label)) == 1:
        return known.index(key(label))
    if len(steps) == count:
        return position
    number = (numbers_of([label], "operation") or [0])[0]
    return number - 1 if not known and 1 <= number <= count else None


def _machines(labels: list[str], draft: Draft, table: Table, reading: Reading) -> dict[str, int]:
    labels = list(dict.fromkeys(filter(None, labels)))
    found = match_labels(labels, draft.machine_names, draft.machine_count, "machine")
    if not found:
        names = [draft.machine_name(k + 1) for k in range(draft.machine_count)]
        raise InputError(
            f"{table.place}: the powers are for {listed(labels)}, but the shop's machines are "
            f"{listed(names)}."
        )
    if unknown := [label for label in labels if label not in found]:
        reading.caution(f"Ignored the powers of {listed(unknown)}: the shop has no such machine.")
    return found
