"""Many runs, and how to judge them. `run` makes a table, and the other functions read it."""

from fjsp_lib.study import paper
from fjsp_lib.study.csv_files import read_csv
from fjsp_lib.study.measures import pooled_counts
from fjsp_lib.study.runner import run
from fjsp_lib.study.seeds import by_seed, overall
from fjsp_lib.study.shares import share_table
from fjsp_lib.study.statistics import compare, effect_size, summary
from fjsp_lib.study.table import at

__all__ = [
    "at",
    "by_seed",
    "compare",
    "effect_size",
    "overall",
    "paper",
    "pooled_counts",
    "read_csv",
    "run",
    "share_table",
    "summary",
]
