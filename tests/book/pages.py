"""The book's Markdown pages, as text."""

import re

from tests.shared import ROOT

BOOK = ROOT / "book"


def page(name):
    return (BOOK / f"{name}.md").read_text(encoding="utf-8")


def python_blocks(name):
    return re.findall(r"```python\n(.*?)```", page(name), re.DOTALL)
