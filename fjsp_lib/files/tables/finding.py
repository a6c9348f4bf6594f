"""Finding the tables on a sheet: under a title, one below another, or side by side."""

from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from typing import NamedTuple

from fjsp_lib.files.numbers import UNITS, is_dash, is_number, tidy
from fjsp_lib.files.reading import Reading
from fjsp_lib.files.tables.headers import Header, read_header, topic
from fjsp_lib.files.tables.labels import numbers_of, step_number
from fjsp_lib.files.tables.sheets import Row, Sheet

_ROWS_ABOVE = 50  # the most that a title may take


class Column(NamedTuple):
    """A column's position on the sheet, its header as typed, and what that means."""

    at: int
    text: str
    header: Header


@dataclass
class Table:
    """A header and the rows below it."""

    sheet: Sheet
    header: Row
    columns: list[Column]
    title: str = ""
    rows: list[Row] = field(default_factory=list)

    @property
    def roles(self) -> set[str]:
        """The roles that its headers name."""
        return {column.header.role for column in self.columns}

    @property
    def topic(self) -> str:
        """What its title, or else its sheet's name, speaks of."""
        return topic(self.title) or topic(self.sheet.name)

    @property
    def place(self) -> str:
        """Where its header is."""
        return self.sheet.place(self.header)


def find_tables(sheet: Sheet, reading: Reading) -> list[Table]:
    """Every table that has a header which we know."""
    tables: list[Table] = []
    rows, skip = sheet.rows, False
    for k, row in enumerate(rows):
        if skip or (not tables and k > _ROWS_ABOVE):
            skip = False
            continue
        title = rows[k - 1].filled if k else []
        titled = len(title) == 1 and not is_number(title[0])
        if tables and _same(row, tables[-1].header) and not (titled and topic(title[0])):
            continue  # the header again, as on each printed page
        apart = titled or (k > 0 and row.number > rows[k - 1].number + 1)
        if _is_header(row, rows[k + 1 : k + 4], reading, bool(tables), apart):
            if titled and tables and tables[-1].rows:
                tables[-1].rows.pop()
            row, skip = _with_second_line(row, rows[k + 1 : k + 2], reading)
            tables.append(Table(sheet, row, _columns(row, reading), title[0] if titled else ""))
        elif tables and not _is_comment(row):
            tables[-1].rows.append(row)
    return [part for table in tables for part in _side_by_side(table) if part.rows]


def table_without_header(sheet: Sheet, reading: Reading) -> Table | None:
    """Rows of times with no header: a column for each machine, perhaps after a label."""
    rows = [row for row in sheet.rows if any(map(is_number, row.cells[1:] or row.cells))]
    rows = [row for row in rows if all(is_number(c) or is_dash(c) for c in row.cells[1:])]
    rows = [row for row in sheet.rows if rows and row.number >= rows[0].number]
    if not rows:
        return None
    labelled = not is_number(rows[0].cells[0]) and not is_dash(rows[0].cells[0])
    machines = [f"M{k}" for k in range(1, len(rows[0].cells) + 1 - labelled)]
    header = Row(rows[0].number, ["operation"] * labelled + machines)
    return Table(sheet, header, _columns(header, reading), rows=rows)


def header_of(text: str, reading: Reading) -> Header:
    """A header's meaning, which the user may have given."""
    header = read_header(text)
    for name, role in (reading.columns or {}).items():
        if text and tidy(str(name)) in (tidy(text), tidy(header.name)):
            return Header(role, header.name, header.unit, rank=-1)
    return header


def _columns(row: Row, reading: Reading) -> list[Column]:
    return [Column(at, text, header_of(text, reading)) for at, text in enumerate(row.cells)]


def _is_header(row: Row, below: list[Row], reading: Reading, later: bool, apart: bool) -> bool:
    cells = row.filled
    if later and (any(map(is_number, cells)) or any(map(is_dash, cells))):
        return False
    roles = {header_of(cell, reading).role for cell in cells} - {"", "ignore"}
    if len(set(cells)) > 1 and roles & {"job", "operation", "machine"}:
        return len(roles) > 1 or apart or not later
    if (later and not apart) or not below or not cells:
        return False
    # Machines' names alone, over rows that begin with an operation's label or a word for power.
    first = [row.cells[0] for row in below]
    if not row.cells[0] or numbers_of(cells[:1], "machine") is None:
        labels = all(step_number(cell) and not is_number(cell) for cell in first)
        if labels or any(read_header(cell).role in ("power", "standby") for cell in first):
            return (len(cells) > 1 or not row.cells[0]) and not step_number(row.cells[0])
        cells = cells[1:] if row.cells[0] else cells
    return len(cells) > 1 and not any(map(is_number, cells)) and bool(numbers_of(cells, "machine"))


def _with_second_line(row: Row, below: list[Row], reading: Reading) -> tuple[Row, bool]:
    """Join a header of two lines, such as "Machines" above M1 and M2, or "time" above "min"."""
    second = below[0] if below else Row(0, [])
    units = [cell.strip("()[]") for cell in second.cells]
    if below and all(tidy(unit) in UNITS or is_dash(unit) for unit in units):
        pairs = zip_longest(row.cells, units, fillvalue="")
        cells = [
            f"{name} ({unit})" if tidy(unit) in UNITS and not read_header(name).unit else name
            for name, unit in pairs
        ]
        return Row(row.number, cells), True
    labels = [c.at for c in _columns(row, reading) if c.header.role in ("job", "operation")]
    own = [cell for at, cell in enumerate(second.cells) if cell and at not in labels]
    if (
        not labels
        or len(own) < 2
        or any(second.cell(at) not in ("", row.cell(at)) for at in labels)
    ):
        return row, False
    if any(map(is_number, own)) and own != [str(k + 1) for k in range(len(own))]:
        return row, False
    width = max(len(row.cells), len(second.cells))
    return Row(second.number, [second.cell(at) or row.cell(at) for at in range(width)]), True


def _side_by_side(table: Table) -> list[Table]:
    """Part a table at each empty column after which another begins, with a job or a machine."""
    starts = [0]
    for before, column in pairwise(table.columns):
        if before.text or column.header.role not in ("job", "machine"):
            continue
        left = {each.header.role for each in table.columns[starts[-1] : column.at] if each.text}
        whole = {"machine", "time"} <= left or ("" in left and left & {"job", "operation"})
        if whole and not any(row.cell(before.at) for row in table.rows):
            starts.append(column.at)
    if len(starts) == 1:
        return [table]
    parts = []
    for start, end in pairwise([*starts, max(len(r.cells) for r in [table.header, *table.rows])]):
        rows = [Row(row.number, [""] * start + row.cells[start:end]) for row in table.rows]
        rows = [row for row in rows if row.filled]
        parts.append(Table(table.sheet, table.header, table.columns[start:end], table.title, rows))
    return parts


def _same(row: Row, header: Row) -> bool:
    return tidy(row.cells[0]) == tidy(header.cells[0]) and row.filled == header.filled


def _is_comment(row: Row) -> bool:
    marked = row.cells[0].startswith(("#", "//"))
    return marked and (row.cells[0][1:2] in " #/" or not any(map(is_number, row.cells)))
