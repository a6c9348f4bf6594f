"""Save a shop as .fjs, .csv, .xlsx or .json."""

import argparse

from fjsp_lib.cli import note
from fjsp_lib.cli.shops import add_shop, load_shop, protect
from fjsp_lib.errors import InputError
from fjsp_lib.export import check_target, save


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The shop, and the files to write."""
    add_shop(parser)
    parser.add_argument("file", metavar="FILE", nargs="?", help="its extension picks the format")
    about = "the same as FILE; may be repeated"
    parser.add_argument("--out", metavar="FILE", action="append", default=[], help=about)


def run(arguments: argparse.Namespace) -> None:
    """Write the shop to each file, and say what a format drops."""
    paths = [arguments.file, *arguments.out] if arguments.file else arguments.out
    if not paths:
        raise InputError("Name the file to write, as in: fjsp convert workshop workshop.xlsx")
    for path in paths:
        check_target("shop", path)
    protect([arguments.shop, arguments.power], paths)
    shop = load_shop(arguments)
    for path in paths:
        note(f"Saved {save(shop, path)} ({shop!r})")
