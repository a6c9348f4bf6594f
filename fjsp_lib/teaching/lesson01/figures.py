"""Lesson 01's still figures: jobs as chains, energy as an area, and how the choices multiply."""

import math

from matplotlib.patches import Rectangle

from fjsp_lib.display import counted, plain_number
from fjsp_lib.model import Schedule, Shop
from fjsp_lib.plots import gantt, power
from fjsp_lib.plots.gantt_chart import summary
from fjsp_lib.plots.picture import FONT, Picture, panels
from fjsp_lib.plots.style import GREY, INK, ink_on, job_colour, series_style
from fjsp_lib.plots.text import labels

PLANS_A_SECOND = 1_000_000
_SPANS = (
    ("million years", 365.25 * 86_400e6),
    ("years", 365.25 * 86_400),
    ("days", 86_400),
    ("hours", 3_600),
    ("minutes", 60),
    ("seconds", 1),
)


def job_chains(shop: Shop) -> Picture:
    """Each job as a chain of operations, with each operation's eligible machines and times."""
    alt = f"The jobs of {shop.name}, each a chain of operations with a choice of machines."
    picture, (ax,) = panels(alt, height=0.85 * shop.job_count, margins=(0.1, 0.05, 0.1, 0.05))
    ax.set(xlim=(-0.3, shop.job_length.max() - 0.1), ylim=(shop.job_count + 0.5, 0.5))
    ax.set_axis_off()
    for job, operations in enumerate(shop.jobs, 1):
        colour = job_colour(job)
        ax.text(-0.28, job, f"job {job}", va="center", size=FONT + 1, color=INK)
        for x, options in enumerate(operations):
            ax.add_patch(Rectangle((x, job - 0.42), 0.82, 0.84, fc="white", ec=colour, lw=2))
            ax.add_patch(Rectangle((x, job - 0.42), 0.22, 0.84, fc=colour))
            labels(ax, [(x + 0.11, job)], [f"{job}.{x + 1}"], FONT + 2, ink_on(colour))
            lines = (
                f"{plain_number(time)} {shop.time_unit} on {shop.machine_names[machine - 1]}"
                for machine, time, _ in options
            )
            ax.text(x + 0.52, job, "\n".join(lines), ha="center", va="center", size=FONT)
            if x:
                arrow = {"arrowstyle": "-|>", "color": GREY, "lw": 2}
                ax.annotate("", (x, job), (x - 0.18, job), arrowprops=arrow)
    return picture


def outlined_gantt(schedule: Schedule) -> Picture:
    """A Gantt chart with a line round every bar, so that a bar under another still shows."""
    bars = (
        f"{j}.{o} on M{k} from {start:g} to {end:g}" for j, o, k, start, end in schedule.bookings
    )
    picture, (ax,) = panels(f"Gantt chart: {', '.join(bars)}.", height=2.3)
    gantt(schedule, ax=ax)
    for _, _, machine, start, end in schedule.bookings:
        ax.add_patch(
            Rectangle((start, machine - 0.38), end - start, 0.76, fill=False, ec=INK, lw=2)
        )
    return picture


def energy_as_area(schedule: Schedule) -> Picture:
    """A Gantt chart above the power that the shop draws, on one time axis."""
    alt = f"A Gantt chart, and under it the power drawn at each moment: {summary(schedule)}."
    picture, (above, below) = panels(alt, 1, (4, 5), height=4.4, margins=(0.85, 0.55, 0.15, 0.3))
    gantt(schedule, ax=above)
    above.set_xlabel("")
    power(schedule, ax=below)
    return picture


def plan_count(shop: Shop, jobs: int) -> int:
    """In how many ways the shop's first few jobs can be booked, one operation after another."""
    lengths = shop.job_length[:jobs].tolist()
    orders = math.factorial(sum(lengths)) // math.prod(map(math.factorial, lengths))
    return orders * math.prod(shop.choices[: sum(lengths)].tolist())


def time_to_try(plans: int) -> str:
    """How long so many plans take at a million a second.

    >>> time_to_try(24), time_to_try(180_000_000)
    ('under a second', '3 minutes')
    """
    seconds = plans / PLANS_A_SECOND
    spans = (f"{seconds / span:,.0f} {name}" for name, span in _SPANS if seconds >= 1.5 * span)
    return next(spans, "under a second" if seconds < 1 else "a second")


def growth(shop: Shop) -> Picture:
    """The number of plans as the shop takes on one job after another, and the time to try them."""
    jobs = range(1, shop.job_count + 1)
    counts = [plan_count(shop, count) for count in jobs]
    times = [time_to_try(count) for count in counts]
    alt = f"Bars of the number of plans, job by job. Trying them all takes: {', '.join(times)}."
    picture, (ax,) = panels(alt, height=3.2, margins=(0.9, 0.65, 0.15, 0.4))
    digits = [math.log10(count) for count in counts]
    ax.barh(jobs, digits, color=series_style("random")[0], height=0.65)
    for row, length, time in zip(jobs, digits, times, strict=True):
        ax.text(length + 0.25, row, time, va="center", size=FONT)
    powers = range(0, math.ceil(digits[-1]) + 1, 3)
    ax.set_xticks(powers, [f"$10^{{{power}}}$" for power in powers])
    ax.set_yticks(jobs, [counted(count, "job") for count in jobs])
    ax.set(xlim=(0, digits[-1] * 1.26), ylim=(len(jobs) + 0.6, 0.4))
    ax.set_xlabel("number of plans (each tick is a thousand times the last)")
    ax.set_title("the time to try every plan, at a million plans a second")
    return picture
