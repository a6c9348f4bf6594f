"""A text of numbers, taken word by word, always knowing the line."""

import re
from typing import NamedTuple

from fjsp_lib.errors import InputError
from fjsp_lib.files.draft import Entry
from fjsp_lib.files.numbers import Numbers, is_number, tidy

MAX_CELLS = 5_000_000  # words of a text, or cells of a table

_COMMENT = re.compile(r"(#|//|%|/\*).*")


class Line(NamedTuple):
    """A line that holds something, and its number in the file."""

    number: int
    words: list[str]


def check_length(text: str) -> None:
    """Refuse a text of too many numbers or cells, by a count that takes no time or memory."""
    words, step = 0, 1_000_000
    for start in range(0, len(text) if len(text) > MAX_CELLS else 0, step):
        words += len(text[start : start + step].replace(",", " ").replace(";", " ").split())
        if words > MAX_CELLS:
            raise InputError(f"it holds more than the limit of {MAX_CELLS:,} numbers or cells.")


def split_lines(text: str) -> list[Line]:
    """The words of each line, without comments.

    >>> split_lines("# a shop\\n1,2,,\\n\\n1,1,2,5")
    [Line(number=2, words=['1', '2']), Line(number=4, words=['1', '1', '2', '5'])]
    """
    text = _COMMENT.sub("", text)
    # A comma parts the numbers where spaces don't. Where they do, it is a decimal mark.
    spaced = re.search(r"^[\d.,]*\d([ \t;]+[\d.,]*\d){3}", text, re.MULTILINE)
    parting = r'[^\s;"]+' if spaced else r'[^\s;,"]+'
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        found = re.findall(parting, line if line.isascii() else tidy(line))
        words = [word.rstrip(",") or "," for word in found]
        if words:
            lines.append(Line(number, words))
    return lines


class Words:
    """Hands out the words of some lines in turn. `line_by_line` keeps each job to one line."""

    def __init__(self, lines: list[Line], numbers: Numbers, line_by_line: bool = False) -> None:
        self._lines, self._numbers, self.line_by_line = lines, numbers, line_by_line
        self._line = self._word = 0

    @property
    def place(self) -> str:
        """The line of the word last taken."""
        return f"line {self._lines[self._line].number}"

    def rest_of_line(self) -> list[str]:
        """The next few words of this line."""
        return self._lines[self._line].words[self._word : self._word + 13]

    def skip_line(self) -> None:
        """Drop the rest of this line."""
        self._word = len(self._lines[self._line].words)

    def start_job(self) -> bool:
        """Move to the next word, and say whether there is one."""
        if not self.rest_of_line() and self._line + 1 < len(self._lines):
            self._line, self._word = self._line + 1, 0
        return bool(self.rest_of_line())

    def whole(self, what: str, low: int, high: int) -> int:
        """Take a count, or a machine's number."""
        word = self._take(what)
        match = re.fullmatch(r"\+?([0-9]{1,18})([.,]0*)?", word)
        if match and low <= int(match[1]) <= high:
            return int(match[1])
        shown = word[:30] if is_number(word) else repr(word[:30])
        span = "" if "a machine" in what or "the machine" in what else f" from {low} to {high:,}"
        raise InputError(f"{self.place}: {what} must be a whole number{span}, not {shown}.")

    def time(self, operation: str) -> Entry | None:
        """Take a time, which is None if it stands for "can't"."""
        word = self._take(f"a time of {operation}")
        if self._numbers.means_cannot(word):
            return None
        return Entry(self._numbers.read(word, self.place, "time"), self.place)

    def _take(self, what: str) -> str:
        if self._word == len(self._lines[self._line].words) and (
            self.line_by_line or not self.start_job()
        ):
            ending = "file" if self._line == len(self._lines) - 1 else "line"
            raise InputError(
                f"{self.place}: the {ending} ends before {what}. It is cut off, or a count is "
                "too large."
            )
        self._word += 1
        return self._lines[self._line].words[self._word - 1]
