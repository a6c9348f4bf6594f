"""Crowding distance against niches: where it goes wrong, and how much that matters."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from fjsp_lib.algorithm import crowding, ranks
from fjsp_lib.plots.fronts import RING
from fjsp_lib.plots.picture import FONT, Picture, add_axes, blank, panels
from fjsp_lib.plots.style import ACCENT, GREY, INK, PALE
from fjsp_lib.plots.text import labels
from fjsp_lib.teaching.lesson12 import contest
from fjsp_lib.teaching.lesson12.examples import LONELY
from fjsp_lib.teaching.lesson12.triangle import KEPT_DOT, draw_triangle, flat

_LABEL_SHIFTS = np.array(  # from each of the lonely front's points to its number
    [
        *[(0, 0.085), (0.07, 0.04), (-0.07, 0.04), (0, -0.09)],
        *[(-0.09, 0.02), (-0.04, -0.06), (0.07, 0.05), (0.09, 0.03), (-0.06, 0.06), (0.09, -0.04)],
    ]
)


def lonely_point() -> Picture:
    """A front whose loneliest point has the least crowding distance."""
    alt = "Ten points on a triangle. The one alone in the middle has the least crowding distance."
    picture, (left, right) = panels(alt, 2, height=3.6, margins=(0.05, 0.05, 0.05, 0.3))
    spots, distance = flat(LONELY), crowding(LONELY, ranks(LONELY))
    for ax, title in (left, "crowding distances"), (right, "its two neighbours in energy"):
        draw_triangle(ax)
        ax.plot(*spots.T, **KEPT_DOT, ms=6)
        ax.plot(*spots[0], **{**RING, "ms": 15})
        ax.set_title(title)
    beside = spots + _LABEL_SHIFTS
    written = ["∞" if np.isinf(each) else f"{each:.2f}" for each in distance]
    labels(left, beside, written, FONT, [ACCENT] + [INK] * 9)

    by_energy = np.argsort(LONELY[:, 2]).tolist()
    neighbours = spots[[by_energy[by_energy.index(0) + side] for side in (-1, 1)]]
    right.fill_between([0.02, 0.98], *neighbours[:, 1], color=ACCENT, alpha=0.25, lw=0)
    right.plot(*neighbours.T, "s", mfc="none", mec=INK, ms=11, mew=1.5)
    right.text(0.5, 0.2, "the gap in energy", ha="center", va="top", size=FONT, color=ACCENT)
    return picture


def thinned_fronts(seed: int = 2) -> Picture:
    """One front, halved in three ways, with the widest hole that each leaves."""
    alt = "A triangle of random points, halved by crowding, by fresh crowding and by niches."
    picture, axes = panels(alt, 3, height=2.9, margins=(0, 0, 0, 0.4))
    for ax, cut in zip(axes, ("crowding", "fresh crowding", "niches"), strict=True):
        points, kept = contest.thinned(cut, seed)
        furthest, hole = contest.widest_hole(points, kept)
        draw_triangle(ax, named=False)
        ax.set(xlim=(-0.06, 1.06), ylim=(-0.08, 0.9))
        ax.plot(*flat(np.delete(points, kept, axis=0)).T, "x", color=GREY, ms=3.5, mew=0.7)
        ax.plot(*flat(points[kept]).T, **KEPT_DOT, ms=4.5)
        radius = hole / 2**0.5  # the triangle's side is √2, and is drawn as 1
        ax.add_patch(Circle(tuple(flat(points[furthest])), radius, fill=False, ec=ACCENT, lw=2))
        ax.set_title(f"{cut}: hole {hole:.3f}")
    picture.caption = (
        "Dots survive and crosses are dropped. The circle is the widest hole: it is drawn around "
        "the dropped point that is furthest from any survivor."
    )
    return picture


def holes_measured() -> Picture:
    """The widest hole of each cut over many fronts, with two objectives and with three."""
    picture = blank("The widest hole that four cuts leave, with two and with three objectives.", 3)
    for left, objectives, title in (1.5, 2, "two objectives"), (5.35, 3, "three objectives"):
        ax = add_axes(picture, left, 0.6, 3.4, 2.05)
        _draw_rows(ax, contest.holes(objectives), named=objectives == 2)
        ax.set_title(title)
    picture.caption = (
        f"Each dot is one of {len(contest.SEEDS)} random fronts. The bar is the median."
    )
    return picture


def _draw_rows(ax: Axes, holes: dict[str, np.ndarray], named: bool) -> None:
    """A row of dots for each cut, with its median marked as in a trial."""
    for row, sizes in enumerate(holes.values()):
        median = float(np.median(sizes))
        ax.axhline(row, color=PALE, lw=0.8, zorder=0)
        ax.scatter(sizes, row + np.linspace(-0.12, 0.12, len(sizes)), 26, GREY, alpha=0.7, lw=0)
        ax.vlines(median, row - 0.22, row + 0.22, color=ACCENT, lw=3)
        labels(ax, [(median, row - 0.42)], [f"{median:.3f}"], FONT - 1, INK)
    ax.set_yticks(range(len(holes)), list(holes) if named else [])
    ax.set(ylim=(len(holes) - 0.55, -0.7), xlim=(0, None), xlabel="widest hole (less is better)")
    ax.tick_params(axis="y", length=0)
