"""From the benchmark's runs to one row each in memetic_results.csv, and from there to tables."""

from pathlib import Path

import numpy as np
import pandas as pd

from fjsp_lib.study.measures import Scale
from tests.benchmarks.memetic_runs import BEST_KNOWN, KACEM, true_front
from tests.shared import PROVED, ROOT

RESULTS = Path(__file__).with_name("memetic_results.csv")
PAGE = ROOT / "book" / "beyond.md"
SEARCHERS = ["memetic", "plain", "improved", "pymoo"]
TUNING = [f"mk{k:02}" for k in range(1, 11)]
CONFIRMING = [f"mk{k}" for k in range(11, 16)] + [f"generated_{n}" for n in (100, 500, 2400)]
TRIED = ["mk06", "mk07", "mk08", "mk10", "small_6x4"]  # with one ingredient left out


def summarise(runs):
    """A row for each run. Hypervolume is a percentage of that of all the shop's runs together."""
    rows = []
    for shop in dict.fromkeys(shop for _, shop, _, _ in runs):
        own = {run: record for run, record in runs.items() if run[1] == shop}
        fronts = [np.array(r["front"]) for run, r in own.items() if run[0] != "pyjobshop"]
        scale, truth = fronts and Scale.of(fronts), true_front(shop)

        def volume(front, scale=scale):
            whole = scale.hypervolume(scale.reference_front) if scale and front else None
            return whole and round(100 * scale.hypervolume(np.array(front)) / whole, 2)

        for (contestant, _, seed, budget), record in own.items():
            front, workers = record["front"], 2 if contestant == "pyjobshop" else 1
            found = truth and round(100 * len(truth & set(map(tuple, front))) / len(truth), 1)
            rows.append(
                {
                    "contestant": contestant,
                    "shop": shop,
                    "seed": seed,
                    "budget": budget,
                    "makespan": min(front, default=[np.inf])[0],
                    "hypervolume": volume(front) if workers == 1 else None,
                    "hypervolume_1s": volume(record.get("front_after_1s")),
                    "true_points_found": found,
                    "evaluations": record["evaluations"],
                    "seconds": round(record["seconds"], 3),
                    "cores": round(record["cores"], 2),
                }
            )
    return pd.DataFrame(rows)


def tables():
    """The page's tables by name, in Markdown. Each cell is a median over the seeds."""
    runs = pd.read_csv(RESULTS)
    full, short = runs[runs.budget == 10], runs[runs.budget == 2]
    return {
        "makespans": _makespans(full, TUNING),
        "hypervolumes": _hypervolumes(full, TUNING),
        "small": _small_shops(full[full.contestant == "memetic"]),
        "confirming makespans": _makespans(full, CONFIRMING),
        "confirming hypervolumes": _hypervolumes(full, CONFIRMING),
        "ingredients": _ingredients(short),
    }


def _medians(runs, column, shops, contestants):
    medians = runs.groupby(["shop", "contestant"])[column].median().unstack()
    return medians.reindex(index=shops, columns=contestants)


def _seeds(runs, shops, contestants):
    counts = runs.groupby(["shop", "contestant"]).size().unstack()
    counts = counts.reindex(index=shops, columns=contestants).fillna(0).astype(int)
    return [f"{low}" if low == high else f"{low} to {high}" for low, high in _ranges(counts)]


def _ranges(table):
    return zip(table.min(), table.max(), strict=True)


def _makespans(runs, shops):
    contestants = [*SEARCHERS, "pyjobshop"]
    medians = _medians(runs, "makespan", shops, contestants)
    known = pd.Series(BEST_KNOWN).reindex(shops)
    gaps = 100 * (medians.div(known, axis=0) - 1).mean()
    rows = [[shop, *(_cell(x, "g") for x in (known[shop], *medians.loc[shop]))] for shop in shops]
    rows.append(["mean gap", "", *(f"{gap:.2f}%" for gap in gaps)])
    rows.append(["seeds", "", *_seeds(runs, shops, contestants)])
    return _markdown(["makespan", "best known", *contestants], rows)


def _hypervolumes(runs, shops):
    medians = _medians(runs, "hypervolume", shops, SEARCHERS)
    medians.insert(1, "memetic at 1 s", _medians(runs, "hypervolume_1s", shops, ["memetic"]))
    rows = [[shop, *(_cell(value, ".1f") for value in medians.loc[shop])] for shop in shops]
    return _markdown(["hypervolume (%)", *medians.columns], rows)


def _small_shops(runs):
    rows = []
    for shop in dict.fromkeys(KACEM + PROVED):
        own = runs[runs.shop == shop]
        found = own.true_points_found
        values = BEST_KNOWN.get(shop, np.nan), own.makespan.median(), found.median(), found.min()
        rows.append([shop, len(own), *(_cell(value, "g") for value in values)])
    header = ["shop", "seeds", "optimal makespan", "memetic's", "true points found (%)", "at worst"]
    return _markdown(header, rows)


def _ingredients(runs):
    names, large, small = list(dict.fromkeys(runs.contestant)), TRIED[:-1], TRIED[-1:]
    known = pd.Series(BEST_KNOWN)[large]
    gap = 100 * (_medians(runs, "makespan", large, names).div(known, axis=0) - 1).mean()
    volume = _medians(runs, "hypervolume", large, names).mean()
    found = _medians(runs, "true_points_found", small, names).mean()
    rows = [
        [name.replace("-", " "), f"{gap[name]:.1f}", f"{volume[name]:.1f}", f"{found[name]:.0f}"]
        for name in names
    ]
    header = ["variant", "mean gap (%)", "mean hypervolume (%)", "true points found (%)"]
    return _markdown(header, rows)


def _cell(value, form):
    return "–" if np.isnan(value) else "none" if np.isinf(value) else format(value, form)


def _markdown(header, rows):
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
