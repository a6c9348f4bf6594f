"""Call a student's function so that neither an error nor an endless loop stops the lesson."""

import sys
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any

_MOST_LINES = 3_000_000  # in one call; a few seconds' worth


class Endless(BaseException):
    """Raised inside a function that runs on and on. `except Exception` can't swallow it."""


def call_guarded(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a function, and raise `Endless` once its own cell has run millions of lines."""
    file, lines = _file_of(function), 0

    def count(frame: FrameType, event: str, _: Any) -> Any:
        nonlocal lines
        lines += 1
        if lines > _MOST_LINES:
            raise Endless
        return count

    usual = sys.gettrace()
    sys.settrace(lambda frame, *_: count if frame.f_code.co_filename == file else None)
    try:
        return function(*arguments)
    finally:
        sys.settrace(usual)


def explain(error: BaseException, function: Callable[..., Any]) -> str:
    """An error in one sentence, with the student's line that it came from."""
    if isinstance(error, Endless):
        return "It was still running after millions of lines. Does every loop in it end?"
    what = f"{type(error).__name__}: {str(error).strip().partition(chr(10))[0]}".rstrip(".: ")
    if type(error).__module__.startswith("numba"):
        what = (
            "a TypeError: a function of the library was handed something that it can't use, "
            "such as a list or None. It takes NumPy arrays and Chromosomes"
        )
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame.line for frame in frames if frame.filename == _file_of(function) and frame.line]
    return f"It raised {what}" + (f", at the line `{own[-1]}`." if own else ".")


def _file_of(function: Callable[..., Any]) -> str | None:
    return getattr(getattr(function, "__code__", None), "co_filename", None)
