"""The course's colours. A job, a rule and an algorithm each keep theirs, and a second cue."""

from matplotlib.colors import to_rgb

from fjsp_lib.model import OBJECTIVE_NAMES, Shop

INK, GREY, PALE = "#222222", "#777777", "#d9d9d9"
ACCENT = "#cc3311"  # whatever is picked, changed or at fault

# Okabe and Ito's colours for colour-blind readers, then three of Paul Tol's.
_JOB_COLOURS = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#f0e442", "#d55e00"),
    *("#332288", "#999933", "#882255"),
)
_JOB_HATCHES = ("", "///", "...", "\\\\\\", "xxx", "|||")

RULE_NAMES = ("rule 1", "rule 2", "rule 3", "rule 4", "random")
_SERIES = {
    "rule 1": ("#332288", "^"),
    "rule 2": ("#33bbee", "v"),
    "rule 3": ("#117733", "s"),
    "rule 4": ("#ddaa33", "D"),
    "random": (GREY, "o"),
    "plain": ("#ee7733", "s"),
    "improved": ("#0077bb", "o"),
    "memetic": ("#009988", "^"),
    "yours": ("#aa3377", "D"),
    "true front": (INK, "x"),
}
_OTHER_SERIES = (("#0077bb", "o"), ("#882255", "P"), ("#999933", "X"), (INK, "*"), (GREY, "h"))


def job_colour(job: int) -> str:
    """The colour of a job, counted from 1. After ten jobs, `job_hatch` tells them apart."""
    return _JOB_COLOURS[(job - 1) % len(_JOB_COLOURS)]


def job_hatch(job: int) -> str:
    """The pattern of a job, counted from 1."""
    return _JOB_HATCHES[(job - 1) // len(_JOB_COLOURS) % len(_JOB_HATCHES)]


def series_style(name: str, position: int = 1) -> tuple[str, str]:
    """The colour and marker of a rule or an algorithm. Other names get theirs by `position`."""
    return _SERIES.get(name, _OTHER_SERIES[position % len(_OTHER_SERIES)])


def ink_on(colour: str) -> str:
    """Black or white, whichever reads better on this colour."""
    red, green, blue = to_rgb(colour)
    return "black" if 0.299 * red + 0.587 * green + 0.114 * blue > 0.52 else "white"


def objective_labels(shop: Shop | None) -> list[str]:
    """The three objectives' names with their units, for an axis."""
    units = shop.units if shop else ("", "", "")
    usual = ("time units", "time units", "energy units")
    named = zip(OBJECTIVE_NAMES, units, usual, strict=True)
    return [f"{name} ({unit or fallback})" for name, unit, fallback in named]
