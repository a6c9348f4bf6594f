"""Reading and writing shops and results.

`loading` finds a source and `formats` picks its reader. Every reader fills in a `draft`, under
the options of one `reading`.
"""

from fjsp_lib.files.generator import generate
from fjsp_lib.files.loading import load
from fjsp_lib.files.reading import FileWarning
from fjsp_lib.files.results import load_result
from fjsp_lib.files.template import write_template
from fjsp_lib.files.whole import check_writable, write_whole

__all__ = [
    "FileWarning",
    "check_writable",
    "generate",
    "load",
    "load_result",
    "write_template",
    "write_whole",
]
