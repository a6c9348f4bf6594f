"""Write a small shop to type your own over, as .xlsx or .csv."""

import argparse

from fjsp_lib.cli import note
from fjsp_lib.files import write_template


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Where to write it."""
    about = "a file that is not there yet (default: my-shop.xlsx)"
    parser.add_argument("file", metavar="FILE", nargs="?", default="my-shop.xlsx", help=about)


def run(arguments: argparse.Namespace) -> None:
    """Write the template, and say what comes next."""
    path = write_template(arguments.file)
    note(f"Saved {path}. Type your own shop over it, then check it with: fjsp info {path}")
