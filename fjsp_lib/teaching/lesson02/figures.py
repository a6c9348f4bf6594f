"""Lesson 02's still figures."""

from collections.abc import Mapping, Sequence

import moocore
import numpy as np
from matplotlib.colors import ListedColormap

from fjsp_lib.plots.picture import FONT, Picture, panels
from fjsp_lib.plots.style import ACCENT, GREY, INK, PALE
from fjsp_lib.plots.text import labels, literal
from fjsp_lib.teaching.lesson02.plane import (
    BETTER,
    ENERGY,
    LOAD,
    MAKESPAN,
    WORSE,
    draw_lettered,
    name_axes,
    shade_corners,
)
from fjsp_lib.teaching.lesson02.points import LETTERS, front_of, lowest_scoring, written


def four_corners(points: Mapping[str, np.ndarray], centre: str) -> Picture:
    """Some named points, and the four corners into which one of them cuts the plane."""
    named = ", ".join(f"{name} {written(point)}" for name, point in points.items())
    picture, (ax,) = panels(
        f"Makespan against energy for {named}. The point '{centre}' dominates what lies above it "
        "and to its right, and is dominated by what lies below it and to its left.",
        height=3.2,
        margins=(0.85, 0.6, 0.15, 0.1),
    )
    ax.set(xlim=(3, 21), ylim=(90, 127))
    name_axes(ax)
    shade_corners(ax, *points[centre][[MAKESPAN, ENERGY]])
    for name, (x, _, y) in points.items():
        ax.plot(x, y, "*" if name == centre else "o", color=INK, ms=16 if name == centre else 8)
        ax.annotate(
            literal(name), (x, y), (-9, 5), textcoords="offset points", ha="right", size=FONT
        )
    corners = [
        (0.99, 0.93, "right", f"{centre} dominates these", WORSE),
        (0.01, 0.06, "left", f"these dominate {centre}", BETTER),
        (0.01, 0.93, "left", "quicker, but hungrier", GREY),
        (0.99, 0.06, "right", "more frugal, but slower", GREY),
    ]
    for x, y, side, words, colour in corners:
        ax.text(x, y, words, ha=side, va="center", size=FONT, color=colour, transform=ax.transAxes)
    return picture


def cloud(points: np.ndarray, front: np.ndarray) -> Picture:
    """Every point of a shop in two views, with the front lettered."""
    alt = f"{len(points)} points in two views. The {len(front)} of the front lie on the lower left."
    picture, axes = panels(alt, 2, height=3.6, margins=(0.8, 0.6, 0.02, 0.1))
    for ax, up in zip(axes, (ENERGY, LOAD), strict=True):
        ax.plot(points[:, MAKESPAN], points[:, up], "o", color=GREY, ms=3, mew=0)
        draw_lettered(ax, front, up)
        ax.margins(0.05)
        name_axes(ax, up)
    return picture


def winners(front: np.ndarray) -> Picture:
    """A map of the weights, with the point that each choice of them picks."""
    across, up = np.linspace(0, 6, 801), np.linspace(0, 8, 401)
    weights = np.stack(np.broadcast_arrays(across, up[:, None], 1.0), axis=-1)
    winner = (weights @ front.T).argmin(axis=-1)
    found = np.unique(winner).tolist()
    alt = f"A map of the weights, with regions for {', '.join(LETTERS[k] for k in found)} only."
    picture, (ax,) = panels(alt, height=3.3, margins=(0.85, 0.6, 0.15, 0.4))
    shades = ListedColormap(["#eeeeee", PALE, "#bbbbbb", "white", ACCENT, "white", "#eeeeee"])
    ax.imshow(shades(winner), origin="lower", extent=(0, 6, 0, 8), aspect="auto")
    for k in found:
        x, y, _ = weights[winner == k].mean(axis=0)
        if (winner == k).mean() > 0.005:
            labels(ax, [(x, y)], [LETTERS[k]], FONT + 6, INK)
        else:
            arrow = {"arrowstyle": "-|>", "color": ACCENT, "shrinkB": 3}
            ax.annotate(LETTERS[k], (x, y), (x - 0.5, y + 0.5), size=FONT + 6, arrowprops=arrow)
    ax.set(xlim=(0, 6), ylim=(0, 8), xlabel="weight of makespan", ylabel="weight of total load")
    ax.set_title("the point with the lowest bill, when the weight of energy is 1")
    return picture


def dent(front: np.ndarray) -> Picture:
    """The front with a ruler laid against it, and the points that the ruler can't touch."""
    picks = [lowest_scoring(front, (weight, 0, 1)) for weight in np.arange(0.005, 9, 0.01)]
    touched = np.unique(np.concatenate(picks))
    flat = front[:, [MAKESPAN, ENERGY]]
    in_plane = (flat[:, None] == front_of(flat)).all(axis=2).any(axis=1)
    missed = [k for k in np.flatnonzero(in_plane).tolist() if k not in touched]
    names = " and ".join(LETTERS[k] for k in missed)
    alt = f"A line stretched under the front touches some points, but passes below {names}."
    picture, (ax,) = panels(alt, height=3.4, margins=(0.85, 0.6, 0.15, 0.1))
    ax.plot(*flat[touched].T, color=INK, lw=1.5)
    ax.fill_between(flat[touched, 0], flat[touched, 1], 125, color=PALE, alpha=0.4, lw=0)
    draw_lettered(ax, front, marked=missed)
    ax.text(8, 95, "the ruler comes from here ↗", size=FONT, color=GREY)
    ax.set(xlim=(7.5, 18.5), ylim=(92, 124))
    name_axes(ax)
    return picture


def areas(fronts: Mapping[str, np.ndarray], reference: Sequence[float]) -> Picture:
    """For each set of (makespan, energy) points, the area it dominates up to a reference point."""
    sizes = {name: moocore.hypervolume(each, ref=reference) for name, each in fronts.items()}
    titles = [f"{literal(name)}: area {size:g}" for name, size in sizes.items()]
    picture, axes = panels(f"Shaded staircases. {'; '.join(titles)}.", len(fronts), height=3.2)
    low = np.concatenate(list(fronts.values())).min(axis=0)
    right, top = reference
    for ax, title, points in zip(axes, titles, fronts.values(), strict=True):
        x, y = front_of(points).T
        ax.bar(x, top - y, np.diff([*x, right]), y, align="edge", fc=WORSE, alpha=0.3, ec="white")
        ax.plot(x, y, "o", color=INK)
        ax.plot(right, top, "s", color=ACCENT)
        ax.text(right, top + 1.2, "reference point", ha="right", size=FONT - 1, color=ACCENT)
        ax.set(xlim=(low[0] - 1, right + 1), ylim=(low[1] - 3, top + 5))
        ax.set_title(title)
        name_axes(ax)
    return picture
