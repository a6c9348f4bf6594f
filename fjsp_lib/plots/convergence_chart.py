"""Convergence: each objective's best value as a run goes on."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fjsp_lib.errors import InputError, one_of
from fjsp_lib.model import Result
from fjsp_lib.plots.fronts import Series, by_name, dash_patterns, name_series, three_axes
from fjsp_lib.plots.picture import figure_of, panels
from fjsp_lib.plots.style import objective_labels, series_style
from fjsp_lib.plots.text import lettering, literal

_COLUMNS = {"generations": 0, "evaluations": 1, "seconds": 2}  # of a history record


def convergence(
    results: Result | Sequence[Result] | Mapping[str, Result],
    *,
    ax: Sequence[Axes] | None = None,
    over: str = "generations",
) -> Figure:
    """Draw the best makespan, total load and energy found so far, in three panels.

    Args:
        results: A result, a list of results, or a dictionary of them by name.
        ax: Three axes to draw on. Left out, a new figure is made.
        over: What runs along the bottom: "generations", "evaluations" or "seconds".
    """
    column = _COLUMNS[one_of("over", over, _COLUMNS)]
    named = by_name(results)
    if not named or not all(isinstance(each, Result) and each.history for each in named.values()):
        raise InputError("convergence needs one or more results, each with its history.")
    series = [
        Series(name, np.array(result.history), *series_style(name, position))
        for position, (name, result) in enumerate(named.items())
    ]
    if ax is None:
        alt = f"The best makespan, total load and energy over the {over}, for {', '.join(named)}."
        margins = 0.85, 0.6, 0.2, 0.45 if len(series) > 1 else 0.15
        ax = panels(alt, 3, height=3, margins=margins)[1]
    labels = objective_labels(next(iter(named.values())).shop)
    for objective, (panel, label) in enumerate(zip(three_axes(ax), labels, strict=True)):
        for each, dashes in zip(series, dash_patterns(len(series)), strict=True):
            spent, best = each.points[:, column], each.points[:, objective - 3]
            panel.step(spent, best, where="post", color=each.colour, ls=dashes, lw=2)
            panel.plot(spent[-1], best[-1], **each.dots)
        panel.locator_params(axis="x", nbins=3)
        panel.locator_params(axis="y", nbins=5)
        panel.set_xlabel(over)
        panel.set_ylabel(literal(f"best {label}", 40), **lettering(label))
    name_series(ax[1], series, lines=True)
    return figure_of(ax[0])
