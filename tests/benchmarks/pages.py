"""Write measured tables into the pages of the book."""

import re


def with_tables(page, tables):
    """A page's text, with the table under each `<!-- table: name -->` written afresh."""
    return re.sub(
        r"(<!-- table: ([\w ]+) -->\n)(\n(\|.*\n)+)?",
        lambda found: f"{found[1]}\n{tables[found[2]]}\n",
        page.read_text(encoding="utf-8"),
    )
