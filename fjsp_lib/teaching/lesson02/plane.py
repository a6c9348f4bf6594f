"""The parts that lesson 02's pictures share: a plane of two objectives, and what goes on it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from fjsp_lib.plots.picture import FONT
from fjsp_lib.plots.style import ACCENT, INK, series_style
from fjsp_lib.plots.text import labels
from fjsp_lib.teaching.lesson02.points import LETTERS

MAKESPAN, LOAD, ENERGY = range(3)
AXIS_NAMES = ("makespan (h)", "total load (h)", "energy (kWh)")
BETTER, WORSE = ACCENT, series_style("improved")[0]  # than the point in question


def name_axes(ax: Axes, up: int = ENERGY) -> None:
    """Makespan runs along the bottom, and another objective up the side."""
    ax.set_xlabel(AXIS_NAMES[MAKESPAN])
    ax.set_ylabel(AXIS_NAMES[up])
    ax.locator_params(nbins=6)


def draw_lettered(
    ax: Axes, front: np.ndarray, up: int = ENERGY, marked: Sequence[int] = ()
) -> None:
    """Draw a front as discs lettered A, B, C and so on, with some of them marked."""
    places = front[:, [MAKESPAN, up]]
    faces = [ACCENT if k in marked else "white" for k in range(len(front))]
    inks = ["white" if k in marked else INK for k in range(len(front))]
    ax.scatter(places[:, 0], places[:, 1], s=170, c=faces, edgecolors=INK, zorder=3)
    labels(ax, places, list(LETTERS[: len(front)]), FONT - 2, inks)


def shade_corners(ax: Axes, x: float, y: float) -> None:
    """Shade what is worse than a point on both axes, and what is better. Set the limits first."""
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    ax.add_patch(Rectangle((x, y), right - x, top - y, fc=WORSE, alpha=0.13, zorder=0))
    ax.add_patch(Rectangle((x, y), left - x, bottom - y, fc=BETTER, alpha=0.13, zorder=0))
