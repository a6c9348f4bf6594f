"""Lesson 08's pictures: an initial population against a random one, and what becomes of each."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes

from fjsp_lib.algorithm import Settings, mix
from fjsp_lib.algorithm.population import stack
from fjsp_lib.algorithm.rules import apportion
from fjsp_lib.algorithm.run import Decoder
from fjsp_lib.display import counted
from fjsp_lib.model import Shop
from fjsp_lib.plots import front_pairs
from fjsp_lib.plots.picture import FONT, Picture, panels
from fjsp_lib.plots.style import GREY, RULE_NAMES, objective_labels, series_style
from fjsp_lib.teaching.lesson08.runs import Runs, start_from

FOUR_RULES, RANDOM = (1, 1, 1, 1, 0), (0, 0, 0, 0, 1)
QUICK = {"seeds": 5, "generations": 15}  # a trial that a widget can wait for
_STYLE_OF = {"four rules": "improved", "rule 1 alone": "rule 1", "your mix": "yours"}
_DASHES = ("-", "--", ":", "-.")


@lru_cache(maxsize=64)
def initial_points(shop: Shop, shares: tuple[float, ...]) -> dict[str, np.ndarray]:
    """The objectives of the initial population with seed 1, by the rule that made them."""
    settings = Settings(shares=shares)
    genes = stack(mix(shop, settings.shares, settings.population, np.random.default_rng(1)))
    ends = np.cumsum(apportion(settings.shares, settings.population))
    parts = np.split(Decoder().evaluate(shop, genes, settings), ends[:-1])
    return {name: points for name, points in zip(RULE_NAMES, parts, strict=True) if len(points)}


def first_population(shop: Shop) -> Picture:
    """The population from the four rules, and a random one, in pairs of objectives."""
    both = {**initial_points(shop, RANDOM), **initial_points(shop, FOUR_RULES)}
    picture = front_pairs(both, shop=shop)
    assert isinstance(picture, Picture)
    return picture


def progress(by_mix: Mapping[str, Runs]) -> Picture:
    """Coverage and diversity by generation: the seeds' median, and a band from worst to best."""
    told = (f"{name}, from {_first_to_last(each)}" for name, each in by_mix.items())
    alt = f"Coverage, and different total loads, by generation. Median coverage: {'; '.join(told)}."
    picture, (left, right) = panels(alt, 2, height=3.1, margins=(0.85, 0.6, 0.15, 0.15))
    _draw_bands(left, {name: each.coverage for name, each in by_mix.items()}, "coverage (%)")
    loads = {name: each.loads for name, each in by_mix.items()}
    _draw_bands(right, loads, "different total loads")
    right.set_ylim(bottom=0)
    left.legend(loc="lower right", frameon=False, fontsize=FONT)
    return picture


def draw_mix(shop: Shop, shares: Sequence[int]) -> Picture:
    """A mix against a random population: where each starts, and how it fares in a quick trial."""
    parts = initial_points(shop, tuple(shares))
    yours, random = start_from(shop, shares, **QUICK), start_from(shop, RANDOM, **QUICK)
    made = ", ".join(
        f"{len(points)} {name.replace('rule', 'by rule')}" for name, points in parts.items()
    )
    loads = len(set(np.concatenate(list(parts.values()))[:, 1]))
    caption = (
        f"Your mix: {made}, with {counted(loads, 'total load')} among them. Its median coverage "
        f"goes from {_first_to_last(yours)}, "
        f"and a random population's from {_first_to_last(random)}."
    )
    picture, (left, right) = panels(
        f"An initial population, and its coverage by generation. {caption}",
        2,
        height=3.4,
        margins=(0.85, 0.6, 0.15, 0.35),
    )
    picture.caption = caption
    backdrop = initial_points(shop, RANDOM)["random"]
    left.plot(*backdrop[:, :2].T, "o", mfc="none", mec=GREY, ms=5, alpha=0.5)
    for name, points in parts.items():
        colour, marker = series_style(name)
        left.plot(*points[:, :2].T, marker, color=colour, ms=6, label=name)
    across, up, _ = objective_labels(shop)
    left.set(xlabel=across, ylabel=up)
    left.set_title("generation 0 (rings: a random population)")
    left.legend(loc="lower right", frameon=False, fontsize=FONT - 2, handletextpad=0, borderpad=0)
    _draw_bands(right, {"your mix": yours.coverage, "random": random.coverage}, "coverage (%)")
    right.set_ylim(0, 70)
    right.set_title(f"{QUICK['seeds']} seeds each")
    right.legend(loc="lower right", frameon=False, fontsize=FONT)
    for ax in left, right:
        ax.locator_params(nbins=4)
    return picture


def _draw_bands(ax: Axes, runs: Mapping[str, np.ndarray], label: str) -> None:
    for position, (name, values) in enumerate(runs.items()):
        colour, _ = series_style(_STYLE_OF.get(name, name), position)
        generations, dashes = range(values.shape[1]), _DASHES[position % len(_DASHES)]
        ax.fill_between(generations, values.min(0), values.max(0), color=colour, alpha=0.15, lw=0)
        ax.plot(np.median(values, axis=0), color=colour, ls=dashes, lw=2.2, label=name)
    ax.set(xlabel="generation", ylabel=label)
    ax.margins(x=0.02)


def _first_to_last(runs: Runs) -> str:
    median = np.median(runs.coverage, axis=0)
    return f"{median[0]:.1f} to {median[-1]:.1f}"
