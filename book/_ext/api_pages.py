"""Let autodoc read the library's docstrings, which mark code as Markdown does."""

import re

from sphinx.application import Sphinx

_CODE = re.compile(r"(?<!`)`([^`]+)`(?!`)(\w?)")
_BEFORE_NAPOLEON = 400


def markdown_code_to_rst(
    app: Sphinx, kind: str, name: str, thing: object, options: object, lines: list[str]
) -> None:
    def literal(match: re.Match[str]) -> str:
        return f"``{match[1]}``" + (rf"\ {match[2]}" if match[2] else "")

    lines[:] = _CODE.sub(literal, "\n".join(lines)).split("\n")


def skip_tuple_fields(
    app: Sphinx, kind: str, name: str, thing: object, skip: bool, options: object
) -> bool | None:
    """A named tuple's fields are in its signature, and their own docstrings say nothing."""
    return True if (getattr(thing, "__doc__", "") or "").startswith("Alias for field") else None


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("sphinx.ext.autodoc")
    app.connect("autodoc-process-docstring", markdown_code_to_rst, priority=_BEFORE_NAPOLEON)
    app.connect("autodoc-skip-member", skip_tuple_fields)
    return {"parallel_read_safe": True}
