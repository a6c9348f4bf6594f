"""Lesson 05's pictures: two orders side by side, the spread of makespans, and the best of n."""

import numpy as np
from matplotlib.axes import Axes

from fjsp_lib.algorithm import Chromosome, decode, rule_1, rule_2
from fjsp_lib.display import plain_number
from fjsp_lib.model import Schedule, Shop
from fjsp_lib.plots import gantt
from fjsp_lib.plots.gantt_chart import summary
from fjsp_lib.plots.picture import FONT, Picture, panels
from fjsp_lib.plots.style import ACCENT, INK, objective_labels, series_style
from fjsp_lib.teaching.rules.samples import drawn, machine_loads, sample

RULES = {"rule 1": rule_1, "rule 2": rule_2}
_TICKETS = (1, 2, 3, 5, 10, 20, 50, 100)


def side_by_side(*schedules: Schedule) -> Picture:
    """Gantt charts on one scale of time."""
    alt = f"Gantt charts side by side: {'; '.join(map(summary, schedules))}."
    height = 1.2 + 0.4 * schedules[0].shop.machine_count
    picture, axes = panels(alt, len(schedules), height=height, margins=(0.55, 0.6, 0.15, 0.4))
    until = max(each.objectives.makespan for each in schedules)
    for ax, schedule in zip(axes, schedules, strict=True):
        gantt(schedule, ax=ax, until=until)
        ax.title.set_fontsize(FONT - 1)
    return picture


def expected_best(values: np.ndarray, count: int) -> float:
    """The mean of the least of `count` values, each drawn at random from these.

    >>> expected_best(np.array([0, 4]), 2)
    1.0
    """
    none_below = np.linspace(1, 0, len(values) + 1) ** count
    return float(np.sort(values) @ -np.diff(none_below))


def best_of(shop: Shop) -> Picture:
    """For rules 1 and 2, the best makespan to expect from a number of draws."""
    alt = "The expected best makespan of rules 1 and 2, against the number of chromosomes drawn."
    picture, (ax,) = panels(alt, height=3, margins=(0.85, 0.6, 0.9, 0.15))
    for name, rule in RULES.items():
        best = [expected_best(sample(shop, rule)[:, 0], count) for count in _TICKETS]
        colour, marker = series_style(name)
        ax.plot(_TICKETS, best, color=colour, marker=marker, ms=8, lw=2)
        ax.text(_TICKETS[-1] * 1.15, best[-1], name, size=FONT, va="center", color=INK)
    ax.set_xscale("log")
    ax.set_xticks(_TICKETS, map(str, _TICKETS))
    ax.minorticks_off()
    ax.set(xlim=(0.9, 110), xlabel="chromosomes drawn", ylabel=f"best {objective_labels(shop)[0]}")
    return picture


def draw_spread(shop: Shop, rule: str, count: int, decoder: str, shown: str) -> Picture:
    """The makespans of a rule's first `count` draws, and the "best" or "worst" schedule."""
    everything = sample(shop, RULES[rule], decoder=decoder)
    makespans, loads, _ = everything[:count].T
    picked = makespans.argmin() if shown == "best" else makespans.argmax()
    schedule = decode(shop, Chromosome(*drawn(shop, RULES[rule])[picked]), decoder)
    caption = (
        f"{count:,} orders from {rule}. Makespan: {_span(makespans)}, mean {makespans.mean():.1f}. "
        f"Total load: {_span(loads)}."
    )
    picture, (top, bottom) = panels(
        f"A histogram of makespans, over the Gantt chart of the {shown} one. {caption}",
        rows=(2, 2.6),
        height=4.6,
        margins=(0.85, 0.58, 0.15, 0.32),
    )
    picture.caption = caption
    until = sample(shop, rule_2, decoder="append")[:, 0].max() + 1  # one scale for every setting
    gantt(schedule, ax=bottom, until=until)
    _draw_histogram(top, makespans, series_style(rule)[0], schedule)
    top.set(xlim=bottom.get_xlim(), xlabel=objective_labels(shop)[0], ylabel="orders")
    return picture


def _draw_histogram(ax: Axes, makespans: np.ndarray, colour: str, schedule: Schedule) -> None:
    values, counts = np.unique(makespans, return_counts=True)
    ax.vlines(values, 0, counts, colour, linewidth=12)
    floor, makespan = machine_loads(schedule).max(), schedule.objectives.makespan
    ax.axvline(floor, color=INK, ls="--")
    ax.text(floor, counts.max() * 0.6, "the bottleneck's load  ", ha="right", size=FONT)
    ax.plot(makespan, counts[values == makespan][0] + counts.max() * 0.12, "v", color=ACCENT, ms=9)
    ax.set_ylim(0, counts.max() * 1.25)
    ax.locator_params(axis="y", nbins=3)


def _span(values: np.ndarray) -> str:
    low, high = plain_number(values.min()), plain_number(values.max())
    return f"always {low}" if low == high else f"from {low} to {high}"
