"""One row of a child between the same row of its parents, with an arrow for each gene."""

from collections.abc import Collection, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from fjsp_lib.algorithm import Chromosome
from fjsp_lib.plots.picture import FONT, Picture, panels
from fjsp_lib.plots.style import GREY, INK, PALE, ink_on, job_colour
from fjsp_lib.plots.text import labels
from fjsp_lib.teaching.lesson10.family import unrepaired

_NAMES = "parent 1", "child 1", "parent 2"


def pox_steps(first: Chromosome, second: Chromosome, kept_job: int) -> Picture:
    """Where each gene of child 1's operation row comes from. The job counts from 1."""
    child = unrepaired(first, second, kept_job, ()).operation_row
    rows = [first.operation_row + 1, child + 1, second.operation_row + 1]
    kept, given = rows[0] == kept_job, rows[2] != kept_job
    colours = [[job_colour(job) for job in row] for row in rows]
    notes = f"job {kept_job} stays in its places", "the other jobs keep their order"
    return _three_rows("operation", rows, colours, kept, given, notes)


def exchange_steps(first: Chromosome, second: Chromosome, places: Collection[int]) -> Picture:
    """Where each gene of child 1's machine row comes from. The places count from 1."""
    child = unrepaired(first, second, 1, places).machine_row
    rows = [first.machine_row + 1, child + 1, second.machine_row + 1]
    given = np.isin(np.arange(len(child)) + 1, list(places))
    colours = [[PALE] * len(child), np.where(given, INK, PALE).tolist(), [INK] * len(child)]
    notes = "the other places stay", "the chosen places are exchanged"
    return _three_rows("machine", rows, colours, ~given, given, notes)


def _three_rows(
    name: str,
    rows: Sequence[np.ndarray],
    colours: Sequence[Sequence[str]],
    kept: np.ndarray,
    given: np.ndarray,
    notes: tuple[str, str],
) -> Picture:
    alt = f"The {name} rows {rows[0]} and {rows[2]} give {rows[1]}: {' and '.join(notes)}."
    picture, (ax,) = panels(alt, height=2.7, margins=(1.1, 0.05, 3.3, 0.05))
    count = len(kept)
    ax.set(xlim=(-0.55, count - 0.45), ylim=(4.6, -1.1))
    ax.set_axis_off()
    labels(ax, [(x, -0.8) for x in range(count)], [str(x + 1) for x in range(count)], 10, GREY)
    for y, who in zip((-0.8, 0, 2, 4), ("place", *_NAMES), strict=True):
        ax.text(-0.65, y, who, ha="right", va="center", size=FONT, color=INK)
    for y, row, faces, used in zip(
        (0, 2, 4), rows, colours, (kept, kept | True, given), strict=True
    ):
        _draw_row(ax, y, row, faces, used)
    arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "shrinkB": 0}
    for x in np.flatnonzero(kept):
        ax.annotate("", (x, 1.5), (x, 0.5), arrowprops=arrow)
    for source, x in zip(np.flatnonzero(given), np.flatnonzero(~kept), strict=True):
        ax.annotate("", (x, 2.5), (source, 3.5), arrowprops=arrow)
    for y, note in zip((1, 3), notes, strict=True):
        ax.text(count - 0.3, y, note, va="center", size=FONT, color=INK)
    return picture


def _draw_row(ax: Axes, y: int, row: np.ndarray, faces: Sequence[str], used: np.ndarray) -> None:
    """A gene that the child does not take is drawn hollow."""
    for x, face in enumerate(faces):
        fill = face if used[x] else "white"
        ax.add_patch(Rectangle((x - 0.45, y - 0.45), 0.9, 0.9, fc=fill, ec=face, lw=1.5))
    inks = [ink_on(face) if taken else GREY for face, taken in zip(faces, used, strict=True)]
    labels(ax, [(x, y) for x in range(len(row))], [str(gene) for gene in row], FONT + 2, inks)
