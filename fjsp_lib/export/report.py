"""A report to hand in: one HTML file that needs no network, in which a point shows its schedule."""

from importlib.resources import files
from typing import Any, cast

from jinja2 import Environment

from fjsp_lib import plots
from fjsp_lib.display import counted, plain_number
from fjsp_lib.export.rows import front_rows, run_rows
from fjsp_lib.files.json_text import short
from fjsp_lib.model import Result
from fjsp_lib.plots.gantt_chart import summary
from fjsp_lib.plots.picture import Picture
from fjsp_lib.plots.style import ink_on, job_colour, objective_labels


def report(result: Result, point: int, reason: str) -> str:
    """The page, opening on `result.front[point]`. Whatever a user wrote goes in as text."""
    shop, here = result.shop, files(__package__)
    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["cell"] = lambda x: plain_number(x) if isinstance(x, float) else x
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    page, style, script = (
        here.joinpath(f"report.{kind}").read_text(encoding="utf-8")
        for kind in ("html", "css", "js")
    )
    return environment.from_string(page).render(
        shop=shop,
        shop_table=shop._repr_html_(),
        algorithm=result.algorithm,
        points=counted(len(result.front), "schedule"),
        chosen=point + 1,
        costs=summary(result.front[point]),
        reason=reason.strip(),
        front=front_rows(result),
        run=run_rows(result),
        gantt=cast(Picture, plots.gantt(result.front[point])),
        convergence=cast(Picture, plots.convergence(result)) if len(result.history) > 1 else None,
        data=_data(result, point),
        style=style,
        script=script,
    )


def _data(result: Result, point: int) -> dict[str, Any]:
    """What the page's script draws from."""
    shop = result.shop
    colours = [job_colour(job + 1) for job in range(shop.job_count)]
    return {
        "chosen": point,
        "labels": objective_labels(shop),
        "units": shop.units,
        "standby": result.standby,
        "machines": shop.machine_names,
        "jobs": [
            {"name": name, "colour": colour, "ink": ink_on(colour)}
            for name, colour in zip(shop.job_names, colours, strict=True)
        ],
        "points": result.objectives.tolist(),
        "schedules": [[list(map(short, b)) for b in each.bookings] for each in result.front],
    }
