"""The paper's experiments: `load` the results that ship with the library, or `reproduce` them."""

from fjsp_lib.study.paper.evidence import Evidence, load
from fjsp_lib.study.paper.reproduction import reproduce

__all__ = ["Evidence", "load", "reproduce"]
