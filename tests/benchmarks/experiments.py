"""Rerun the paper's experiments, and renew the shipped results and the book's tables and figures.

python -m tests.benchmarks.experiments [--redraw] [--workers N]
"""

import argparse

from fjsp_lib.files import write_whole
from fjsp_lib.plots.paper_figures import write_figures
from fjsp_lib.study import paper
from fjsp_lib.study.paper.evidence import SHIPPED
from fjsp_lib.study.paper.tables import markdown_tables
from tests.benchmarks.pages import with_tables
from tests.shared import ROOT

PAGE = ROOT / "book" / "experiments.md"
FIGURES = ROOT / "book" / "figures" / "experiments"


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--redraw", action="store_true", help="use the shipped results as they are")
    parser.add_argument("--workers", type=int)
    arguments = parser.parse_args()
    if not arguments.redraw:
        paper.reproduce(workers=arguments.workers).save(SHIPPED)
    evidence = paper.load()
    FIGURES.mkdir(parents=True, exist_ok=True)
    write_figures(evidence, FIGURES)
    write_whole(PAGE, with_tables(PAGE, markdown_tables(evidence)))
    print(f"{evidence}. Now run pytest tests/study tests/lessons/test_15.py, to check the prose.")


if __name__ == "__main__":
    main()
