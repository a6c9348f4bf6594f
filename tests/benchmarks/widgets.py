"""From control to new picture, for every widget: `python -m tests.benchmarks.widgets [NN ...]`.

It times real key presses and clicks in JupyterLab, from the event to the decoded image. With
`--no-browser` it gives the kernel's share alone, as processor time.
"""

import argparse
import statistics
import time

from fjsp_lib.display import text_table
from tests.browser.chromium import open_browser
from tests.browser.lab import Lab, serve_lessons
from tests.lessons.harness import LESSONS, full_name, run_lesson, settings_of

STOPWATCH = """widget => {
    const image = widget.querySelector('.fjsp-picture');
    let began;
    widget.times = [];
    for (const kind of ['keydown', 'click', 'change'])
        widget.addEventListener(kind, () => { began = performance.now(); }, true);
    image.addEventListener('load', () => widget.times.push(performance.now() - began));
}"""


def in_the_kernel(widget):
    times = []
    for control in widget.controls.values():
        start = control.value
        for value in [*settings_of(control), start] * 2:
            if value != control.value:
                began = time.process_time()
                control.value = value
                times.append(1000 * (time.process_time() - began))
    for action in widget.buttons.values():
        began = time.process_time()
        widget.change(action)
        times.append(1000 * (time.process_time() - began))
    return times


def in_the_browser(lab, widget):
    widget.evaluate(STOPWATCH)
    for _ in range(6):
        for move in lab.moves(widget):
            move()
            lab.settle()
        if widget.evaluate("widget => widget.times.length") >= 8:
            break
    return widget.evaluate("widget => widget.times")


def row(name, number, widget, times):
    target, median = 500 if widget.searches else 150, statistics.median(times)
    verdict = "met" if median < target else "MISSED"
    return [name, number, len(times), round(median), round(max(times)), target, verdict]


def rows(names, with_browser):
    if not with_browser:
        for name in names:
            for number, widget in enumerate(run_lesson(name).widgets, 1):
                yield row(name, number, widget, in_the_kernel(widget))
        return
    with serve_lessons() as address, open_browser() as browser:
        for name in names:
            twins = run_lesson(name).widgets
            with Lab.running(browser, address(name)) as lab:
                for number, widget in enumerate(lab.widgets(len(twins)), 1):
                    yield row(name, number, twins[number - 1], in_the_browser(lab, widget))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*")
    parser.add_argument("--no-browser", action="store_true")
    arguments = parser.parse_args()
    chosen = [full_name(number) for number in arguments.lessons] or LESSONS
    header = ["lesson", "widget", "moves", "median ms", "worst ms", "target ms", ""]
    print(text_table(header, list(rows(chosen, not arguments.no_browser))))
