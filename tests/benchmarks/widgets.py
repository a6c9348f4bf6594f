"""From control to new picture, for every widget: `python -m tests.benchmarks.widgets [NN ...]`.

It times real key presses and clicks in JupyterLab, from the event to the decoded image.
"""

import statistics
import sys
from contextlib import redirect_stdout
from itertools import chain

from tests.browser.chromium import open_browser
from tests.browser.lab import Lab, serve_lessons
from tests.lessons.harness import LESSONS, full_name, run_lesson

STOPWATCH = """widget => {
    const image = widget.querySelector('.fjsp-picture');
    let began, label;
    widget.times = [];
    for (const kind of ['keydown', 'click', 'change'])
        widget.addEventListener(kind, event => {
            const control = event.target.closest('.jupyter-widgets');
            const labels = [...control.querySelectorAll('label')].map(each => each.textContent);
            label = (labels.join('') || control.textContent).trim();
            began = performance.now();
        }, true);
    image.addEventListener('load', () => widget.times.push([label, performance.now() - began]));
}"""
TARGETS = {"redraws": 150, "searches": 500}  # milliseconds


def kind_of(widget, label):
    """Whether the control or button with this label runs the algorithm, or only draws."""
    if isinstance(widget.searches, bool):
        return "searches" if widget.searches else "redraws"
    names = {control.description: name for name, control in widget.controls.items()}
    return "searches" if names.get(label, label) in widget.searches else "redraws"


def timed_moves(lab, widget):
    """The label of each control that was moved, and the time until the new picture."""
    widget.evaluate(STOPWATCH)
    for _ in range(6):
        for move in lab.moves(widget):
            move()
            lab.settle()
        if widget.evaluate("widget => widget.times.length") >= 10:
            break
    return widget.evaluate("widget => widget.times")


def rows(names):
    with serve_lessons() as address, open_browser() as browser:
        for name in names:
            with redirect_stdout(None):
                twins = run_lesson(name).widgets
            with Lab.running(browser, address(name)) as lab:
                pairs = zip(twins, lab.widgets(len(twins)), strict=True)
                for number, (twin, widget) in enumerate(pairs, 1):
                    moves = timed_moves(lab, widget)
                    for kind, target in TARGETS.items():
                        if times := [ms for label, ms in moves if kind_of(twin, label) == kind]:
                            median, worst = round(statistics.median(times)), round(max(times))
                            verdict = "met" if median < target else "MISSED"
                            yield [name[:2], number, kind, len(times), median, worst, verdict]


if __name__ == "__main__":
    chosen = [full_name(number) for number in sys.argv[1:]] or LESSONS
    header = ["lesson", "widget", "kind", "moves", "median ms", "worst ms", "target"]
    for row in chain([header], rows(chosen)):  # each as it comes, since they take minutes
        print(*(f"{cell:>9}" for cell in row), flush=True)
