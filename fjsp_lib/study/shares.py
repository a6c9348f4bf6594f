"""The paper's measure: an algorithm's share of the front that it makes with the baseline."""

import pandas as pd

from fjsp_lib.display import plain_number
from fjsp_lib.errors import InputError, one_of
from fjsp_lib.study.table import checked, one_budget


def share_table(table: pd.DataFrame, algorithm: str | None = None) -> pd.DataFrame:
    """The paper's table for one budget, summed over the table's seeds.

    In `n1|n2`, the algorithm supplied n1 of the n2 points of the pooled front. `~` means none.
    `algorithm` may be left out if only one meets the baseline.
    """
    rows = rivals(one_budget(table))
    names = rows.algorithm.unique().tolist()
    algorithm = names[0] if algorithm is None and len(names) == 1 else algorithm
    rows = rows[rows.algorithm == one_of("algorithm", algorithm, names)]
    counts = rows.groupby("shop", sort=False)[["own", "pooled"]].sum()
    cells = [
        (_cell(own, pooled), _cell(pooled - own, pooled), f"{own / pooled:.0%}")
        for own, pooled in [*counts.to_numpy(), counts.sum()]
    ]
    shops = pd.Index([*counts.index, "all"], name="shop")
    return pd.DataFrame(cells, index=shops, columns=[algorithm, rows.baseline.iloc[0], "share"])


def _cell(own: float, pooled: float) -> str:
    return f"{plain_number(own)}|{plain_number(pooled)}" if own else "~"


def rivals(table: pd.DataFrame) -> pd.DataFrame:
    """The rows of the runs that were pooled with a run of the baseline."""
    table = checked(table, ["own", "pooled"])
    rows = table[table.algorithm != table.baseline].dropna(subset="own")
    if rows.empty:
        raise InputError("A share needs runs of two algorithms on the same shop and seed.")
    return rows
