"""From sheets to a shop: which table has the times, which have powers, and which are ignored."""

import re

from fjsp_lib.errors import InputError
from fjsp_lib.files.draft import ALL_REAL, Draft, settle_marks
from fjsp_lib.files.numbers import Numbers, is_dash, is_number, tidy
from fjsp_lib.files.reading import Reading, listed, option
from fjsp_lib.files.tables.columns import lay_out
from fjsp_lib.files.tables.finding import Table, find_tables, table_without_header
from fjsp_lib.files.tables.labels import step_number
from fjsp_lib.files.tables.powers import read_powers
from fjsp_lib.files.tables.sheets import SEPARATORS, Row, Sheet, sheet_of_text
from fjsp_lib.files.tables.times import read_times
from fjsp_lib.files.template import HELP_SHEET

_SAMPLE = 80  # rows


def delimited_table(text: str, reading: Reading, sure: bool = False) -> Sheet | None:
    """The text as a sheet, under the separator that makes the best table of it, if any does."""
    declared = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    scores = {}
    for separator in [declared[1]] if declared and declared[1] in SEPARATORS else SEPARATORS:
        try:
            sample = _aligned(sheet_of_text(text[:500_000], separator, _SAMPLE))
        except InputError:
            continue
        tables = find_tables(sample, reading)
        if not tables and (bare := _bare_table(sample, reading, sure)):
            tables = [bare]
        if fitting := [table for table in tables if _fits(table)]:
            scores[separator] = max(
                (len(t.roles - {"", "ignore"}), separator != " ", len(t.columns)) for t in fitting
            )
    return _aligned(sheet_of_text(text, max(scores, key=scores.__getitem__))) if scores else None


def _aligned(sheet: Sheet) -> Sheet:
    """Between blanks, the empty corner of a header is lost. Put it back."""
    if sheet.separator == " " and len(sheet.rows) > 1:
        first, second = sheet.rows[:2]
        if len(first.cells) + 1 == len(second.cells) and not is_number(second.cells[0]):
            sheet.rows[0] = Row(first.number, ["", *first.cells])
    return sheet


def _bare_table(sheet: Sheet, reading: Reading, sure: bool) -> Table | None:
    """A table with no header, if it can be told from the classic formats."""
    table = table_without_header(sheet, reading)
    if table is None or sure or reading.operations_per_job is not None:
        return table
    rows, width = table.rows, len(table.columns)
    labelled = "operation" in table.roles and all(step_number(row.cells[0]) for row in rows)
    oblong = len(rows) > 1 and all(len(row.cells) == width for row in rows)
    marked = any(is_dash(cell) for row in rows for cell in row.filled)
    plain = "operation" not in table.roles and (len(rows[0].filled) > 3 or marked)
    return table if oblong and (labelled or plain) else None


def _fits(table: Table) -> bool:
    """Whether the rows are as wide as the header, so that it is no title of some other text."""
    widths = [len(row.cells) for row in table.rows]
    if table.sheet.separator == " ":
        return 2 * widths.count(len(table.header.cells)) > len(widths)
    counts = {"job", "machine"} <= table.roles and not table.roles & {"time", "operation"}
    header_of_fjs = counts and len(table.rows[0].filled) <= 3 < max(widths)
    return 2 * sum(width > 1 for width in widths) >= len(widths) and not header_of_fjs


def read_sheets(sheets: list[Sheet], reading: Reading) -> Draft:
    """The shop on these sheets."""
    chosen = _named(sheets, reading.sheet) if reading.sheet and sheets[0].name else None
    shown = [sheet for sheet in sheets if not sheet.hidden or sheet is chosen]
    tables = [table for sheet in shown for table in find_tables(sheet, reading)]
    main = _table_of_times(tables, [chosen] if chosen else shown, reading)
    if reading.cannot is None and any(ALL_REAL in row.cells for row in main.sheet.rows[:3]):
        reading.cannot = ["none"]
    numbers = _numbers([main, *tables], reading)
    layout = lay_out(main, reading)
    draft = read_times(main, layout, numbers, reading)
    settle_marks(draft, reading, grid=bool(layout.machines))

    others = [table for table in tables if table is not main]
    used = [t for t in others if read_powers(t, draft, numbers, reading, False)]
    _note_ignored(sheets, tables, [main, *used], reading)
    return draft


def add_powers(sheets: list[Sheet], draft: Draft, reading: Reading) -> None:
    """Give a draft the powers of a file of powers. They replace those of the same kind."""
    tables = [table for s in sheets if not s.hidden for table in find_tables(s, reading)]
    numbers = _numbers(tables, reading)
    jobs = [[{k: e._replace(power=None) for k, e in op.items()} for op in j] for j in draft.jobs]
    new = Draft(jobs, draft.machine_count, draft.job_names, draft.machine_names)
    new.operation_labels = draft.operation_labels
    used = [t for t in tables if read_powers(t, new, numbers, reading, sure=len(tables) == 1)]
    own = any(e.power is not None for job in jobs for each in job for e in each.values())
    if not (own or new.power or new.standby_power):
        raise InputError(
            "no powers were found. Expected a table with the header machine, power, standby "
            "power, or one laid out like the table of times."
        )
    replaces_all = (own or new.power) and (new.standby_power or not draft.standby_power)
    unit = numbers.units.get("power", "")
    if unit and not replaces_all and draft.units.get("power", unit) != unit:
        raise InputError(f"its powers are in {unit}, but the shop's are in {draft.units['power']}.")
    if own or new.power:
        draft.jobs, draft.power = jobs, new.power
    draft.standby_power = new.standby_power or draft.standby_power
    draft.units["power"] = unit or draft.units.get("power", "")
    _note_ignored(sheets, tables, used, reading)


def _numbers(tables: list[Table], reading: Reading) -> Numbers:
    labels = ("job", "operation", "machine", "ignore")
    measured = [(t, [c.at for c in t.columns if c.header.role not in labels]) for t in tables]
    cells = (row.cell(at) for table, columns in measured for row in table.rows for at in columns)
    return Numbers(cells, reading, any(table.sheet.separator == ";" for table in tables))


def _named(sheets: list[Sheet], name: str) -> Sheet:
    for sheet in sheets:
        if tidy(sheet.name) == tidy(str(name)):
            return sheet
    raise InputError(f"there is no sheet {name!r}, only {listed([s.name for s in sheets])}.")


def _table_of_times(tables: list[Table], sheets: list[Sheet], reading: Reading) -> Table:
    def merit(table: Table) -> tuple[bool, bool, int, bool]:
        complete = ("time" in table.roles) == ("machine" in table.roles)
        elsewhere = table.topic in ("power", "standby", "other") and "time" not in table.roles
        labels = len(table.roles & {"job", "operation"})
        return complete, not elsewhere, labels, table.topic == "time"

    found = [
        table
        for table in tables
        if any(table.sheet is sheet for sheet in sheets)
        and (table.roles & {"job", "operation", "time"} or "machine" not in table.roles)
    ]
    if not found:
        filled = [sheet for sheet in sheets if sheet.rows]
        if not filled:
            raise InputError("it is empty.")
        if len(filled) == 1 and not tables and (bare := table_without_header(filled[0], reading)):
            return bare
        raise InputError(
            "no rows of times were found. They need a header: job, operation, machine, time, or "
            "job, operation and a column for each machine."
        )
    best = [table for table in found if merit(table) == max(map(merit, found))]
    if len(best) > 1:
        apart = best[0].sheet is not best[1].sheet
        raise InputError(
            f"there is a table of times at {best[0].place}, and another at {best[1].place}. "
            + (f"Choose with {option('sheet', best[0].sheet.name)}." if apart else "Keep one.")
        )
    return best[0]


def _note_ignored(
    sheets: list[Sheet], tables: list[Table], used: list[Table], reading: Reading
) -> None:
    read = {id(table.sheet) for table in used}
    unread = [sheet for sheet in sheets if sheet.rows and id(sheet) not in read]
    if names := [sheet.name for sheet in unread if sheet.name != HELP_SHEET]:
        reading.caution(f"Ignored these sheets: {listed(names)}.")
    for table in tables:
        if id(table.sheet) in read and all(table is not each for each in used):
            headers = listed([column.text for column in table.columns if column.text])
            reading.caution(f"Ignored the columns {headers} at {table.place}.")
