"""The sheets of an .xlsx workbook, with merged cells filled in."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from fjsp_lib.errors import InputError
from fjsp_lib.files.tables.sheets import Row, Sheet, cell_text, collect
from fjsp_lib.files.text import MAX_BYTES
from fjsp_lib.files.words import MAX_CELLS

_LAST_ROW = 1_048_576  # of a sheet, in every spreadsheet program


def read_workbook(content: bytes) -> list[Sheet]:
    """Every sheet. A workbook that unpacks to more than the limit is refused unopened."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check(archive)
            with warnings.catch_warnings(action="ignore"):  # about styles, which we don't read
                values, formulas = (
                    openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=stored)
                    for stored in (True, False)
                )
                return [_read_sheet(sheet, formulas, archive) for sheet in values.worksheets]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can make openpyxl raise anything
        raise InputError(
            f"the workbook is damaged or cut off ({type(error).__name__}). Save it again."
        ) from None


def _check(archive: zipfile.ZipFile) -> None:
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise InputError(f"unpacked, it is larger than the limit of {MAX_BYTES // 10**6} MB.")
    if not any(name.endswith("workbook.xml") for name in archive.namelist()):
        raise InputError(
            "this is a zip archive, but not an .xlsx workbook. Unpack it, or if it is another "
            "kind of spreadsheet, save it as .xlsx or CSV."
        )


def _read_sheet(sheet: Any, formulas: Any, archive: zipfile.ZipFile) -> Sheet:
    # Read-only sheets, which alone are safe for memory, don't tell of their merged cells.
    markup = archive.read(sheet._worksheet_path)
    rows = collect(_rows(sheet))
    if unworked := _formulas_without_value(markup):
        written = {row.number: row for row in collect(_rows(formulas[sheet.title]))}
        rows = _with_formulas({row.number: row for row in rows}, written, unworked)
    _fill_merged(rows, re.findall(rb"mergeCell\s+ref=.([A-Z]+\d+:[A-Z]+\d+)", markup))
    return Sheet(rows, sheet.title, hidden=sheet.sheet_state != "visible")


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # the size that a sheet claims is often wrong
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if number > _LAST_ROW:
            raise InputError(f"sheet {sheet.title!r} has more rows than a spreadsheet can.")
        yield number, ["" if value is None else cell_text(value) for value in values]


def _formulas_without_value(markup: bytes) -> list[str]:
    """The cells whose formula no program has worked out. They would pass for empty."""
    cells = re.findall(
        rb"<c ([^<>]*)><f(?:[^<>]*/>|[^<>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>", markup
    )
    names = (re.search(rb'\br="(\w+)"', cell) for cell in cells if b't="str"' not in cell)
    return [name[1].decode() for name in names if name]


def _with_formulas(rows: dict[int, Row], written: dict[int, Row], cells: list[str]) -> list[Row]:
    from openpyxl.utils import coordinate_to_tuple

    for number, column in map(coordinate_to_tuple, cells):
        formula = written[number].cell(column - 1)
        _put(rows.setdefault(number, Row(number, [])), column - 1, formula)
    return [rows[number] for number in sorted(rows)]


def _fill_merged(rows: list[Row], ranges: list[bytes]) -> None:
    from openpyxl.utils import range_boundaries

    position = {row.number: k for k, row in enumerate(rows)}
    width, filled = max((len(row.cells) for row in rows), default=0), 0
    for left, top, right, bottom in (range_boundaries(each.decode()) for each in ranges):
        k = position.get(top, len(rows))
        value = rows[k].cell(left - 1) if k < len(rows) else ""
        if value and top == bottom and len(rows[k].filled) == 1:
            continue  # a title
        while value and k < len(rows) and rows[k].number <= bottom:
            for column in range(left - 1, min(right, width)):
                _put(rows[k], column, value)
            if (filled := filled + min(right, width) - left + 1) > MAX_CELLS:
                raise InputError(f"the limit is {MAX_CELLS:,} cells in a table.")
            k += 1


def _put(row: Row, column: int, value: str) -> None:
    row.cells.extend([""] * (column + 1 - len(row.cells)))
    row.cells[column] = value
