"""Lesson 15's figures."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fjsp_lib.algorithm import ranks
from fjsp_lib.errors import InputError, number, whole_number
from fjsp_lib.plots.picture import FONT, Picture, panels
from fjsp_lib.plots.study_curves import draw_curves, label_measure
from fjsp_lib.plots.style import GREY, series_style
from fjsp_lib.study import overall, pooled_counts
from fjsp_lib.study.paper import Evidence
from fjsp_lib.study.paper.design import CLAIM

EXAMPLE = {  # makespan and energy; the total load is the same throughout
    "plain": np.array([[17, 480], [19, 460], [21, 430], [24, 425]]),
    "improved": np.array([[18, 450], [21, 430], [23, 415], [26, 410]]),
}


def pooling() -> Picture:
    """Two small fronts apart, and then pooled, with what is dominated faded out."""
    plain, improved = pooled_counts(*EXAMPLE.values())
    alt = (
        "Two fronts of four points each. In the pool, two of plain's points are dominated, "
        f"and one point belongs to both. Plain supplies {plain:g} points and improved {improved:g}."
    )
    picture, (apart, pooled) = panels(alt, 2, height=3.2)
    kept = np.split(ranks(np.concatenate(list(EXAMPLE.values())).astype(float)) == 0, 2)
    for (name, points), keep, size in zip(EXAMPLE.items(), kept, (13, 8), strict=True):
        colour, marker = series_style(name)
        look: dict[str, Any] = {"color": colour, "marker": marker, "ls": "", "ms": size}
        apart.plot(*points.T, **look, label=name)
        pooled.plot(*points[keep].T, **look)
        pooled.plot(*points[~keep].T, **look, mfc="none", alpha=0.5)
        for x, y in points[~keep]:
            pooled.text(x + 0.45, y + 2, "dominated", size=FONT - 1, color=GREY)
    pooled.text(20.5, 428, "half each", size=FONT - 1, ha="right", va="top")
    apart.legend(frameon=False, fontsize=FONT)
    apart.set_title("two fronts")
    total = plain + improved
    pooled.set_title(f"pooled: plain {plain:g}|{total:g}, improved {improved:g}|{total:g}")
    for ax in apart, pooled:
        ax.set(xlabel="makespan (h)", ylabel="energy (kWh)", xlim=(16, 27.5), ylim=(400, 490))
    return picture


def guess_and_result(evidence: Evidence, guess: Mapping[int, float]) -> Picture:
    """The measured share over the generations, with a student's guesses, in per cent."""
    if not isinstance(guess, Mapping):
        raise InputError("The guess must be a dictionary, such as {20: 76, 200: 76}.")
    budgets = [whole_number("A guess's generations", each, 0, 400) for each in guess]
    shares = [number("A guess, in per cent,", each, 0, 100) / 100 for each in guess.values()]
    table = evidence.table()
    alt = "The improved algorithm's share over the generations on MK01 to MK10, and your guesses."
    picture, (ax,) = panels(alt, margins=(0.85, 0.6, 0.3, 0.15))
    draw_curves(ax, overall(table[table.unit == "generations"]))
    label_measure(ax, "y", "share", CLAIM)
    colour, marker = series_style("yours")
    ax.lines[0].set_label("improved, measured")
    ax.plot(budgets, shares, marker, color=colour, ms=10, label="your guess")
    ax.legend(frameon=False, fontsize=FONT, loc="lower center", ncols=2)
    return picture
