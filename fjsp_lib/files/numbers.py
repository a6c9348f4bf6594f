"""Numbers as people type them: 2.5 or 2,5, 1,200 or 1 200, with or without a unit."""

import math
import re
import unicodedata
from collections.abc import Iterable

from fjsp_lib.errors import InputError
from fjsp_lib.files.reading import Reading, option
from fjsp_lib.model.options import MAX_VALUE

_UNIT_WORDS = {
    "s": "s sec secs second seconds 秒",
    "min": "min mins minute minutes minuten minutos 分 分钟",
    "h": "h hr hrs hour hours std stunden heures horas 小时",
    "d": "d day days 天",
    "W": "w watt watts 瓦",
    "kW": "kw kilowatt kilowatts 千瓦",
    "MW": "mw",
}
UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in words.split()}

_NUMBER = re.compile(r"([+-]?[.,]?[0-9][0-9.,' ]{0,40}?)(e[+-]?[0-9]{1,3})? ?([^\W\d]*)")
_GROUPED = r"[+-]?[1-9][0-9]{0,2}(%s[0-9]{3})+"
_NO_TIME = {"", "/", "\\", "x", "×", "✗", "na", "n/a", "n.a.", "nan", "null", "none", "no", "无"}
_NO_TIME |= {"inf", "+inf", "infinity", "∞"}


class Exact(str):
    """A number that a workbook or a program stored as one, so that its point is a decimal point."""


def tidy(text: str) -> str:
    """Lower case, with plain spaces, digits and minus signs."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'")
        text = re.sub("[\u200b-\u200f\u2060]", "", text)
    return text.strip().casefold()


def is_number(text: str) -> bool:
    """Whether a cell looks like a number, in any of the ways to write one."""
    match = _NUMBER.fullmatch(tidy(text))
    return match is not None and (not match[3] or match[3] in UNITS)


def is_dash(text: str) -> bool:
    """Whether a cell is empty, or holds one of the usual marks for "can't"."""
    return tidy(text).strip("-‐‒–—―") in _NO_TIME


class Numbers:
    """Reads the numbers of one file, with the decimal mark that the file as a whole shows.

    >>> numbers = Numbers(["2,5", "1.200"], Reading())
    >>> numbers.read("2,5", "line 1", "time"), numbers.read("1.200", "line 2", "time")
    (2.5, 1200.0)
    """

    def __init__(self, cells: Iterable[str], reading: Reading, semicolons: bool = False) -> None:
        self.reading = reading
        self.units: dict[str, str] = {}  # of times and of powers
        self._words_seen = {"--", "---", "inf"}  # these leave no doubt
        shown = {
            self._mark_shown(match[1])
            for cell in cells
            if ("," in cell or "." in cell) and not isinstance(cell, Exact)
            if (match := _NUMBER.fullmatch(tidy(cell))) and is_number(cell)
        } - {None}
        self.mark = {"point": ".", "comma": ","}.get(reading.decimal or "")
        if self.mark is None and len(shown) == 1:
            self.mark = shown.pop()
        self._point_by_default = not semicolons and not shown

    @staticmethod
    def _mark_shown(digits: str) -> str | None:
        last = max(digits.rfind("."), digits.rfind(","))
        grouped = any(re.fullmatch(_GROUPED % mark, digits) for mark in (r"\.", ","))
        return None if grouped else digits[last]

    def read(self, text: str, place: str, what: str) -> float:
        """A time or a power: a number from 0 to a billion."""
        value = self.signed(text, place, what)
        if value < 0:
            hint = f' If it means "can\'t", add {option("cannot", text)}.' if what == "time" else ""
            raise InputError(f"{place}: the {what} {text} is negative.{hint}")
        if value > MAX_VALUE:
            raise InputError(f"{place}: the {what} {text:.30} is above the limit of {MAX_VALUE:,}.")
        return value

    def is_cannot(self, text: str, place: str) -> bool:
        """Whether a time's cell says "can't". A word might also be a value that was lost."""
        if self.means_cannot(text):
            return True
        if (dash := is_dash(text)) and len(text) > 1 and tidy(text) not in self._words_seen:
            self._words_seen.add(tidy(text))
            self.reading.caution(f'Read {text!r} as "can\'t", first at {place}.')
        return dash

    def means_cannot(self, text: str) -> bool:
        """Whether the user has said that this time stands for "can't"."""
        marks = self.reading.cannot or ()
        return any(
            mark == tidy(text) or _plain(mark) == _plain(tidy(text).replace(",", "."))
            for mark in marks
        )

    def signed(self, text: str, place: str, what: str) -> float:
        """Any number."""
        if (text.isascii() and text.isdigit()) or isinstance(text, Exact):
            return float(text)
        match = _NUMBER.fullmatch(tidy(text))
        if match and (not match[3] or match[3] in UNITS):
            value = _plain(self._without_marks(match[1].strip(), place) + (match[2] or ""))
            if not math.isnan(value):
                self.use_unit(UNITS.get(match[3], ""), place, what)
                return value + 0.0
        raise InputError(f"{place}: the {what} must be a number, not {text[:40]!r}.{_hint(text)}")

    def use_unit(self, unit: str, place: str, what: str) -> None:
        """Record the unit of times or of powers. A file may have only one of each."""
        kind = "time" if what == "time" else "power"
        if unit and self.units.setdefault(kind, unit) != unit:
            raise InputError(
                f"{place}: this {kind} is in {unit}, but others are in {self.units[kind]}. "
                f"Give every {kind} in one unit."
            )

    def _without_marks(self, digits: str, place: str) -> str:
        for group, decimal in ((",", "."), (".", ","), (" ", ".,"), ("'", ".,")):
            if not re.fullmatch(_GROUPED % re.escape(group) + f"([{decimal}][0-9]*)?", digits):
                continue
            alone = group in ".," and len(re.findall("[.,]", digits)) == 1
            if alone and self.mark is None and not (group == "." and self._point_by_default):
                meant = option("decimal", "comma" if group == "," else "point")
                raise InputError(
                    f"{place}: {digits} may have a decimal mark or a mark for thousands. If it is "
                    f"decimal, add {meant}; if not, --decimal "
                    f"{'point' if group == ',' else 'comma'}."
                )
            if not alone or self.mark not in (None, group):
                digits = digits.replace(group, "")
            break
        return digits.replace(",", ".")


def _plain(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _hint(text: str) -> str:
    if text.startswith("="):
        return " The formula has no stored value: open the file in a spreadsheet, and save it."
    if re.search(r"\d:\d\d|\d{4}-\d\d-\d\d", text):
        return " Type it as a plain number, such as 1.5, and not as a clock time or a date."
    return ""
