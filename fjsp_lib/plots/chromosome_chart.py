"""A chromosome as two rows of boxes, counted from 1 and coloured by job."""

from collections.abc import Collection

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from fjsp_lib.algorithm import Chromosome, operations_of
from fjsp_lib.algorithm.encoding import legal
from fjsp_lib.model import Shop
from fjsp_lib.plots.picture import FONT, WIDTH, figure_of, panels, size_of
from fjsp_lib.plots.style import ACCENT, GREY, INK, ink_on, job_colour
from fjsp_lib.plots.text import labels


def chromosome_rows(
    shop: Shop,
    chromosome: Chromosome,
    *,
    ax: Axes | None = None,
    highlight: tuple[Collection[int], Collection[int]] = ((), ()),
    places: bool = True,
) -> Figure:
    """Draw a chromosome, with every gene counted from 1. An illegal machine gene is struck out.

    Args:
        shop: The shop that the chromosome is for.
        chromosome: The two rows. The operation row must be legal.
        ax: The axes to draw on, with 1.3 inches free on their left for the rows' names.
        highlight: The indices to outline in the operation row, and those in the machine row.
        places: Whether to number the places, above the rows.
    """
    operation_row, machine_row = Chromosome(*chromosome)
    legal(shop, (operation_row, np.zeros_like(machine_row)))
    count = len(operation_row)
    if ax is None:
        alt = f"Operation row {operation_row + 1}, machine row {machine_row + 1}."
        width = min(1.5 + 0.5 * count, WIDTH)
        ax = panels(alt, height=1.3, width=width, margins=(1.4, 0.08, 0.1, 0.05))[1][0]
    ax.set(xlim=(-0.55, count - 0.45), ylim=(1.55, -1.1 if places else -0.55))
    ax.set_axis_off()

    colours = [job_colour(job + 1) for job in operation_row]
    boxes = [[_box(place, row) for place in range(count)] for row in range(2)]
    tints = [to_rgba(colour, 0.2) for colour in colours]
    outlined = [boxes[row][place] for row in range(2) for place in highlight[row]]
    for cells in (
        PolyCollection(boxes[0] + boxes[1], facecolors=[*colours, *tints], edgecolors="white"),
        PolyCollection(outlined, facecolors="none", edgecolors="white", linewidths=4.5),
        PolyCollection(outlined, facecolors="none", edgecolors=ACCENT, linewidths=2.5),
    ):
        ax.add_collection(cells, autolim=False)

    size = min(FONT + 1, 50 * size_of(ax)[0] / count)
    if size >= 5:
        inks = [ink_on(colour) for colour in colours]
        _number(ax, 0, operation_row, size, inks)
        _number(ax, 1, machine_row, size, INK)
        if places:
            _number(ax, -0.8, np.arange(count), size * 0.75, GREY)
    choices = shop.choices[operations_of(shop, operation_row)]
    for place in np.flatnonzero(machine_row >= choices).tolist():
        ax.plot([place - 0.38, place + 0.38], [1.38, 0.62], color=ACCENT, lw=2)
    names = [(0, "operation row"), (1, "machine row"), *([(-0.8, "place")] if places else [])]
    for row, name in names:
        ax.text(-0.65, row, name, ha="right", va="center_baseline", size=FONT - 1, color=INK)
    return figure_of(ax)


def _number(ax: Axes, row: float, genes: np.ndarray, size: float, colour: object) -> None:
    places = [(place, row) for place in range(len(genes))]
    labels(ax, places, [str(gene + 1) for gene in genes], size, colour)


def _box(place: int, row: int) -> list[tuple[float, float]]:
    corners = (-0.48, -0.46), (0.48, -0.46), (0.48, 0.46), (-0.48, 0.46)
    return [(place + across, row + up) for across, up in corners]
