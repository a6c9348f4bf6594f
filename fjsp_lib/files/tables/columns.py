"""Which column of a table has which role, and which columns are machines."""

import re
from dataclasses import dataclass, field

from fjsp_lib.errors import InputError
from fjsp_lib.files.numbers import is_dash, is_number
from fjsp_lib.files.reading import Reading, listed
from fjsp_lib.files.tables.finding import Column, Table
from fjsp_lib.files.tables.headers import is_other_data, read_header, role_of_word, words_of
from fjsp_lib.files.tables.labels import key, numbers_of, step_number
from fjsp_lib.files.tables.sheets import letter


@dataclass
class Layout:
    """A table's columns by role. A wide table has `machines`, and a long one has none."""

    roles: dict[str, Column] = field(default_factory=dict)
    names: dict[str, Column] = field(default_factory=dict)  # beside a column of numbers
    machines: list[Column] = field(default_factory=list)
    powers: dict[str, Column] = field(default_factory=dict)  # "M1 power", by its machine's key


def column_option(header: str, role: str) -> str:
    """The option that gives a column its role."""
    return f'--column "{header}={role}" (in Python, columns={{{header!r}: {role!r}}})'


def lay_out(table: Table, reading: Reading) -> Layout:
    """Give each column its role, and say which were ignored."""
    layout, width = Layout(), max(len(row.cells) for row in table.rows)
    beyond = range(table.columns[-1].at + 1, width)
    columns = table.columns + [Column(at, "", read_header("")) for at in beyond]
    for role in ("job", "operation", "machine", "time", "power", "standby"):
        _fill_role(role, [c for c in columns if c.header.role == role], layout, table)
    rest = [c for c in columns if c not in [*layout.roles.values(), *layout.names.values()]]
    rest = [c for c in rest if c.header.name or any(row.cell(c.at) for row in table.rows)]
    if "operation" not in layout.roles:
        _find_operations(rest, layout, table)
    if not {"machine", "time"} & set(layout.roles):
        _find_machines(rest, layout, table)
    used = {c.at for c in [*layout.roles.values(), *layout.machines, *layout.powers.values()]}
    if ignored := [c.text or f"column {letter(c.at)}" for c in rest if c.at not in used]:
        reading.caution(f"Ignored these columns of the table at {table.place}: {listed(ignored)}.")
    return layout


def _fill_role(role: str, claims: list[Column], layout: Layout, table: Table) -> None:
    numbered = [column for column in claims if column.header.numbering]
    if len(numbered) == 1 and len(claims) > 1 and min(c.header.rank for c in claims) >= 0:
        others = [column for column in claims if column not in numbered]
        layout.roles[role] = numbered[0]
        layout.names[role] = min(others, key=lambda column: column.header.rank)
    elif claims:
        best = [c for c in claims if c.header.rank == min(each.header.rank for each in claims)]
        if len(best) > 1:
            raise InputError(
                f"{table.place}: the columns {listed([c.text for c in best])} could each be the "
                f"{role}. Rename one, or add {column_option(best[-1].text, 'ignore')}."
            )
        layout.roles[role] = best[0]


def _find_operations(rest: list[Column], layout: Layout, table: Table) -> None:
    """Find operations under a header that doesn't say so: labels like O12, or "order"."""
    for column in rest:
        cells = [row.cell(column.at) for row in table.rows[:3] if row.cell(column.at)]
        labels = cells and all(step_number(cell) and not is_number(cell) for cell in cells)
        if (labels and not column.header.role) or key(column.text) == "order":
            layout.roles["operation"] = column
            return


def _find_machines(rest: list[Column], layout: Layout, table: Table) -> None:
    numbered = [c for c in rest if numbers_of([_machine_of(c)[0]], "machine")]
    for column in rest:
        if column in layout.roles.values() or column.header.role not in ("", "machine-times"):
            continue
        name, measure = _machine_of(column)
        named = column._replace(header=column.header._replace(name=name))
        cells = [row.cell(column.at) for row in table.rows]
        if measure == "power":
            layout.powers[key(name)] = named
        elif column.header.role or column in numbered:
            layout.machines.append(named)
        elif is_other_data(name) or (not name and column.at == table.columns[0].at):
            continue
        elif any(map(is_number, cells)):
            _check_is_machine(column, cells, bool(numbered), layout, table)
            layout.machines.append(named)
        elif name and not numbered and all(map(is_dash, cells)):
            layout.machines.append(named)  # a machine that nothing uses


def _machine_of(column: Column) -> tuple[str, str]:
    """The machine and the measure in a header such as "M1", "M1 time" or "Power M1"."""
    name = column.header.name
    for pattern in (
        r"(?P<name>.+?)[ _-]+(?P<word>[^\W_]+)",
        r"(?P<word>[^\W_]+)[ _-]+(?:on )?(?P<name>\D.*)",
    ):
        if (match := re.fullmatch(pattern, name)) and not is_other_data(name):
            role = role_of_word("".join(words_of(match["word"])))
            in_front = match.start("word") == 0  # as in "Power saw", which is a machine
            if role in ("time", "power") and (
                not in_front or numbers_of([match["name"]], "machine")
            ):
                return match["name"], role
    return name, ""


def _check_is_machine(
    column: Column, cells: list[str], beside_numbered: bool, layout: Layout, table: Table
) -> None:
    place, text = table.sheet.place(table.header, column.at), column.text
    if not column.header.name:
        row = next(row for row in table.rows if is_number(row.cell(column.at)))
        raise InputError(
            f"{table.sheet.place(row, column.at)}: {row.cell(column.at)} is in a column with no "
            "header. Name the column, or remove what is left over."
        )
    if step_number(text) and not is_number(text):
        raise InputError(
            f"{place}: {text!r} looks like an operation. A table needs a row for each operation, "
            "and a column for each machine."
        )
    counts_up = cells[:2] in (["1", "2"], ["0", "1"]) and "operation" not in layout.roles
    if beside_numbered or counts_up:
        raise InputError(
            f"{place}: is the column {text!r} a machine? If so, add "
            f"{column_option(text, 'machine-times')}; if not, give it the role ignore, job or "
            "operation."
        )
