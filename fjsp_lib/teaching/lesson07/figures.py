"""Lesson 07's pictures: the three standby rules, and energy split into working and idle."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from fjsp_lib.algorithm import decode, rule_2, rule_4
from fjsp_lib.model import STANDBY_RULES, Schedule, Shop
from fjsp_lib.plots import gantt
from fjsp_lib.plots.picture import FONT, Picture, add_axes, blank, panels
from fjsp_lib.plots.style import GREY, INK, PALE, ink_on, objective_labels, series_style
from fjsp_lib.plots.text import labels
from fjsp_lib.teaching.rules.samples import Rule, idle_energy, sample, working_energy

Bills = Mapping[str, tuple[float, float]]  # working and idle energy, by name
_WIDEST_BILL = 1.12  # of the largest total, which leaves room to write it


def three_ways(schedule: Schedule) -> Picture:
    """One schedule under each of the three standby rules."""
    priced = [schedule.with_standby(standby) for standby in STANDBY_RULES]
    titles = [f"{each.standby}\nidle energy {idle_energy(each):g} kWh" for each in priced]
    alt = f"The same Gantt chart three times: {'; '.join(titles)}.".replace("\n", ", ")
    picture, axes = panels(alt, 3, height=2.5, margins=(0.5, 0.6, 0.12, 0.6))
    for ax, each, title in zip(axes, priced, titles, strict=True):
        gantt(each, ax=ax)
        ax.set_title(title)
        for machine in range(1, each.shop.machine_count + 1):
            for start, end in each.idle_periods(machine):
                ax.barh(machine, end - start, 0.4, start, fc=PALE, ec=GREY, hatch="///", lw=0)
    return picture


def mean_bill(shop: Shop, rule: Rule) -> tuple[float, float]:
    """A rule's mean working energy and mean idle energy."""
    working = sample(shop.with_power(standby_power=0), rule)[:, 2].mean()
    return working, sample(shop, rule)[:, 2].mean() - working


def split_bills(shop: Shop, rules: Mapping[str, Rule]) -> Picture:
    """For each named rule, its mean energy as a bar in two parts."""
    bills = {name: np.round(mean_bill(shop, rule)) for name, rule in rules.items()}
    told = (f"{name}, {work:g} working and {idle:g} idle" for name, (work, idle) in bills.items())
    alt, height = f"Bars of mean energy: {'; '.join(told)}.", 0.7 + 0.5 * len(bills)
    picture, (ax,) = panels(alt, height=height, margins=(1.3, 0.6, 0.15, 0.1))
    _draw_bills(ax, {name: (work, idle) for name, (work, idle) in bills.items()})
    return picture


def energy_against_makespan(shop: Shop) -> Picture:
    """A thousand orders from rule 4, under each standby rule."""
    alt = "Energy against makespan for many orders from rule 4, under each standby rule."
    picture, axes = panels(alt, 3, height=2.9, margins=(0.85, 0.6, 0.1, 0.35))
    (colour, marker), (across, _, up) = series_style("rule 4"), objective_labels(shop)
    for ax, standby in zip(axes, STANDBY_RULES, strict=True):
        makespan, _, energy = np.unique(sample(shop, rule_4, standby=standby), axis=0).T
        ax.plot(makespan, energy, marker, color=colour, ms=4, mec=INK, mew=0.3)
        ax.set(xlabel=across, ylabel=up)
        ax.set_title(standby)
        ax.locator_params(nbins=4)
    return picture


def rivals(shop: Shop, standby: str, percent: int, seed: int) -> dict[str, Schedule]:
    """One order on the frugal machines and on the fast ones, with all standby powers scaled."""
    scaled = shop.with_power(standby_power=(shop.standby_power * percent / 100).tolist())
    return {
        name: decode(scaled, rule(shop, np.random.default_rng(seed)), standby=standby)
        for name, rule in (("rule 4", rule_4), ("rule 2", rule_2))
    }


def draw_standby(shop: Shop, standby: str, percent: int, seed: int) -> Picture:
    """Rule 4's schedule with its idle time, over its bill and rule 2's for the same order."""
    schedules = rivals(shop, standby, percent, seed)
    frugal, fast = (each.objectives for each in schedules.values())
    saving = round(fast.energy - frugal.energy, 1)
    caption = (
        f"With this order, rule 4 takes {frugal.makespan:g} h and rule 2 takes "
        f"{fast.makespan:g} h. Rule 4 uses {abs(saving):g} kWh {'more' if saving < 0 else 'less'}."
    )
    picture = blank(f"Rule 4's Gantt chart under {standby}, and two bills. {caption}", height=4.3)
    picture.caption = caption
    ax = add_axes(picture, 0.8, 2.15, 8, 1.8)
    gantt(schedules["rule 4"], ax=ax)
    ax.set_title(f"rule 4: {ax.get_title()}")
    bills = {name: (working_energy(each), idle_energy(each)) for name, each in schedules.items()}
    _draw_bills(add_axes(picture, 0.8, 0.58, 8, 0.85), bills)
    return picture


def _draw_bills(ax: Axes, bills: Bills) -> None:
    end = max(map(sum, bills.values())) * _WIDEST_BILL
    colours = [series_style(name)[0] if name.startswith("rule") else INK for name in bills]
    working, idle, written = [], [], []
    for row, ((work, wait), colour) in enumerate(zip(bills.values(), colours, strict=True)):
        working.append(_bar(0, work, row))
        idle.append(_bar(work, work + wait, row))
        written.append(((work / 2, row), f"{work:g} working + {wait:.4g} idle", ink_on(colour)))
        written.append(((work + wait + end * 0.05, row), f"{round(work + wait, 1):g}", INK))
    ax.add_collection(PolyCollection(working, facecolors=colours), autolim=False)
    hatched = PolyCollection(idle, facecolors=PALE, edgecolors=GREY, hatch="///", linewidths=0)
    ax.add_collection(hatched, autolim=False)
    places, texts, inks = zip(*written, strict=True)
    labels(ax, places, texts, FONT - 1, inks)
    ax.set(xlim=(0, end), ylim=(len(bills) - 0.45, -0.55), xlabel="energy (kWh)")
    ax.set_yticks(range(len(bills)), list(bills))
    ax.tick_params(axis="y", length=0)
    ax.locator_params(axis="x", nbins=5)


def _bar(left: float, right: float, row: int) -> list[tuple[float, float]]:
    return [(left, row - 0.4), (right, row - 0.4), (right, row + 0.4), (left, row + 0.4)]
