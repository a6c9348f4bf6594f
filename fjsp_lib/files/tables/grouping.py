"""Gathering a table's rows into jobs and operations. Where a job ends is never guessed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from fjsp_lib.display import counted
from fjsp_lib.errors import InputError
from fjsp_lib.files.draft import check_size
from fjsp_lib.files.numbers import is_number, tidy
from fjsp_lib.files.reading import Reading, listed, option
from fjsp_lib.files.tables.columns import Layout, column_option
from fjsp_lib.files.tables.finding import Table
from fjsp_lib.files.tables.labels import in_order, key, split_labels, step_number
from fjsp_lib.files.tables.sheets import Row

_DITTO = ('"', "''", "〃", "同上", "-")
_TOTALS = re.compile(r"(grand |sub)?totals?:?|sum:?|summe|合计|总计")


@dataclass
class Step:
    """An operation's label, and the rows that speak of it."""

    label: str
    rows: list[Row] = field(default_factory=list)


def group(table: Table, layout: Layout, rows: list[Row], reading: Reading) -> dict[str, list[Step]]:
    """Each job's operations, in order, by the job's label."""
    labelled = _label_rows(table, layout, _without_footer(table, layout, rows, reading))
    if not labelled:
        raise InputError(f"{table.place}: there are no operations below the header.")
    if "job" not in layout.roles or "operation" not in layout.roles:
        labelled = _supply_labels(table, layout, labelled, reading)
    jobs: dict[str, list[Step]] = {}
    first_spelling: dict[str, str] = {}
    steps: dict[tuple[str, object], Step] = {}
    for job, label, row in labelled:
        job = first_spelling.setdefault(key(job), job)
        number, known = step_number(label), jobs.setdefault(job, [])
        step = steps.get((job, number or key(label)))
        if step is None or (layout.machines and not number):
            known.append(step := Step(label))
            steps[job, number or key(label)] = step
            check_size(table.sheet.place(row), len(steps))
        elif layout.machines:
            raise InputError(
                f"{table.sheet.place(row)}: job {job}, operation {label} is also at "
                f"{table.sheet.place(step.rows[0])}. With a column for each machine, an operation "
                "has one row; with a row for each machine, name the columns machine and time."
            )
        elif not number and step is not known[-1]:
            raise InputError(
                f"{table.sheet.place(row)}: job {job} comes back to {label!r}, which may be the "
                "same operation or another. Number the operations."
            )
        step.rows.append(row)
    jobs = {job: _sorted(jobs[job]) for job in in_order(list(jobs), "job")}
    if "operation" in layout.roles:
        _check_numbering(jobs, reading)
    return jobs


def _without_footer(table: Table, layout: Layout, rows: list[Row], reading: Reading) -> list[Row]:
    """Drop totals, and the lines of prose below the table."""
    steps = layout.roles.get("operation")
    jobs = {row.filled[0] for row in rows if steps and row.cell(steps.at) == "1"}
    kept: list[Row] = []
    for row in reversed(rows):
        first = row.filled[0]
        prose = not kept and not any(map(is_number, row.cells)) and re.search(r"[ :：]\D", first)
        if (prose and len(row.filled) < 3) or (
            _TOTALS.fullmatch(tidy(first)) and first not in jobs
        ):
            reading.caution(f"Ignored {table.sheet.place(row)}, which begins {first[:40]!r}.")
        else:
            kept.append(row)
    return kept[::-1]


def _label_rows(table: Table, layout: Layout, rows: list[Row]) -> list[tuple[str, str, Row]]:
    """Each row's job and operation. An empty cell repeats the one above."""
    labelled: list[tuple[str, str, Row]] = []
    job = step = ""
    heading = None  # a row that names a job, and no more
    used = [c.at for c in [*layout.roles.values(), *layout.machines]]
    for row in rows:
        new_job, new_step = (
            row.cell(layout.roles[role].at) if role in layout.roles else ""
            for role in ("job", "operation")
        )
        filled = sum(bool(row.cell(at)) for at in used)
        if new_job and new_job not in _DITTO and new_job != job:
            if heading:
                break
            job, step = new_job, ""
        if filled == bool(new_job):
            heading = row if new_job and not step else heading
            continue
        if (new_step and new_step not in _DITTO) or layout.machines:
            step = new_step
        for role, label in ("job", job), ("operation", step):
            if role in layout.roles and not label:
                place = table.sheet.place(row, layout.roles[role].at)
                raise InputError(f"{place}: the {role} is missing.")
        labelled.append((job, step, row))
        heading = None
    if heading:
        raise InputError(f"{table.sheet.place(heading)}: job {job} has no operations.")
    return labelled


def _supply_labels(
    table: Table, layout: Layout, labelled: list[tuple[str, str, Row]], reading: Reading
) -> list[tuple[str, str, Row]]:
    """Find the job and the operation of each row, where one column or none gives them."""
    has_job, rows = "job" in layout.roles, [row for *_, row in labelled]
    if reading.operations_per_job is not None and not has_job and layout.machines:
        pairs = _counted_off(len(rows), reading.operations_per_job)
        return [(str(j), str(o), row) for (j, o), row in zip(pairs, rows, strict=True)]
    labels = [job or step for job, step, _ in labelled]
    repeats = has_job and layout.machines and len(set(labels)) < len(labels)
    if not repeats and (split := split_labels(labels)):
        reading.note(f"Labels such as {labels[0]!r} were read as a job and an operation.")
        return [(str(j), str(o), row) for (j, o), row in zip(split, rows, strict=True)]
    if not has_job:
        by_count = "--operations-per-job N (in Python, operations_per_job=N)"
        raise InputError(
            f"{table.place}: no column says which job a row belongs to, so it is not known where "
            f"jobs end. Add a column headed job, or name it with {column_option('HEADER', 'job')}"
            + (f", or add {by_count}." if layout.machines else ".")
        )
    if not layout.machines and reading.layout != "jsp" and len(set(labels)) < len(labels):
        raise InputError(
            f"{table.place}: no column gives the operation, so a job's rows may be its steps or "
            f"a choice of machines. Add a column headed operation, or add "
            f"{option('layout', 'jsp')} if each row is a step."
        )
    reading.caution("No column gives the operation, so each row is one, in the order of the rows.")
    return [(job, f"row {row.number}", row) for job, _, row in labelled]


def _counted_off(rows: int, counts: int | Sequence[int]) -> list[tuple[int, int]]:
    sizes = counts if isinstance(counts, Sequence) else [counts] * (rows // counts)
    if sum(sizes) != rows:
        raise InputError(
            f"the table has {counted(rows, 'row')}, which doesn't fit {counts} operations a job."
        )
    return [(j, o + 1) for j, size in enumerate(sizes, 1) for o in range(size)]


def _sorted(steps: list[Step]) -> list[Step]:
    """Numbered operations go by their numbers, and named ones as they come."""
    numbered = all(step_number(step.label) for step in steps)
    return sorted(steps, key=lambda step: step_number(step.label) or ()) if numbered else steps


def _check_numbering(jobs: dict[str, list[Step]], reading: Reading) -> None:
    """Odd numbering is what a lost row, or a slip in a job's name, leaves behind."""
    numbers = {job: [step_number(step.label) for step in steps] for job, steps in jobs.items()}
    if mixed := [job for job, each in numbers.items() if any(each) and not all(each)]:
        reading.caution(
            f"Only some operations of {listed(mixed)} are numbered, so they go in the rows' order."
        )
    runs = {job: [n[-1] for n in each if n] for job, each in numbers.items() if all(each)}
    from_one = sum(run[0] == 1 for run in runs.values()) > 1
    skipping = [
        job
        for job, run in runs.items()
        if (run[0] <= 1 and run[-1] - run[0] >= len(run)) or (run[0] > 1 and from_one)
    ]
    if skipping:
        reading.caution(
            f"The operations of {listed(skipping)} skip a number. Is a row missing, or a job's "
            "name mistyped?"
        )
