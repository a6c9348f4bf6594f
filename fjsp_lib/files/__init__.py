"""Reading and writing shops and results."""

from fjsp_lib.errors import one_of
from fjsp_lib.files.built_in import BUILT_IN
from fjsp_lib.files.generator import generate
from fjsp_lib.model import Shop

__all__ = ["generate", "load"]


def load(source: str) -> Shop:
    """Load a built-in shop."""
    return BUILT_IN[one_of("A shop's name", source, BUILT_IN)]()
