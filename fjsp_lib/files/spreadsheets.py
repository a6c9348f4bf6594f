"""Rows as the bytes of a CSV file or a workbook. Text stays text: a name is never a formula."""

import csv
import io
import re
from collections.abc import Mapping, Sequence

import numpy as np

Rows = Sequence[Sequence[object]]

SHEET_ROWS = 1_048_576  # the most that a spreadsheet holds


def exact(value: float) -> str:
    """A number with all of its digits, and no exponent.

    >>> exact(3.0), exact(1e-7)
    ('3', '0.0000001')
    """
    return np.format_float_positional(value, trim="-")


def csv_bytes(rows: Rows) -> bytes:
    """CSV in UTF-8. Beyond ASCII it has the byte-order mark, without which Excel misreads it.

    >>> csv_bytes([["=1+1", 2.0, None]])
    b"'=1+1,2,\\r\\n"
    """
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in rows)
    content = text.getvalue()
    return content.encode("ascii" if content.isascii() else "utf-8-sig", errors="replace")


def workbook_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook with a sheet for each name. Each has a bold first row, which stays in view."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = Workbook(write_only=True), Font(bold=True)
    book.properties.creator = "fjsp-kit"
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for k in range(max(map(len, rows[:50]))):
            longest = max(len(str(row[k])) for row in rows[:50] if k < len(row))
            sheet.column_dimensions[get_column_letter(k + 1)].width = min(max(longest + 3, 9), 100)
        for number, row in enumerate(rows):
            cells = list(row)
            for k, value in enumerate(row):
                if isinstance(value, str):
                    cell = cells[k] = WriteOnlyCell(sheet, _printable(value))
                    cell.data_type = "s"
                    if value.startswith(("=", "+", "-", "@")):
                        cell.quotePrefix = True  # so that it is still text after an edit
                    if number == 0:
                        cell.font = bold
                elif isinstance(value, float) and float(f"{value:.16g}") != value:
                    cell = cells[k] = WriteOnlyCell(sheet, exact(value))  # openpyxl would round it
                    cell.data_type = "n"
            sheet.append(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _csv_cell(value: object) -> str:
    if isinstance(value, str):
        text = _printable(value)
        return f"'{text}" if text != "-" and re.match(r"\s*'*[=+\-@]", text) else text
    return "" if value is None else exact(value) if isinstance(value, float) else str(value)


def _printable(text: str) -> str:
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)
