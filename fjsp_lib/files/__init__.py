"""Reading and writing shops and results."""

from fjsp_lib.files.generator import generate
from fjsp_lib.files.loading import load
from fjsp_lib.files.reading import FileWarning
from fjsp_lib.files.whole import check_writable, write_whole

__all__ = ["FileWarning", "check_writable", "generate", "load", "write_whole"]
