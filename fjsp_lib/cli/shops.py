"""The options with which a command reads its shop."""

import argparse
import os
from typing import Any

from fjsp_lib.errors import InputError
from fjsp_lib.files import load
from fjsp_lib.files.reading import LAYOUTS, ROLES
from fjsp_lib.model import Shop


def add_shop(parser: argparse.ArgumentParser) -> None:
    """Add the shop, and the options for reading it."""
    about = "a file, or a name: tiny, workshop, factory, mk01 to mk15, kacem_4x5 and so on"
    parser.add_argument("shop", metavar="SHOP", help=about)
    add_reading_options(parser)


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    """Add a flag for each keyword of `load`."""
    about = "Most files need none of these. Where one is needed, the error names it."
    add = parser.add_argument_group("reading the shop", about).add_argument
    add("--power", metavar="FILE", help="a table of powers and standby powers")
    add("--cannot", metavar="TIME", action="append", help='the time that means "can\'t", or none')
    add("--layout", choices=LAYOUTS, help="classic .fjs, a classic job shop, or a table")
    add("--first-machine", type=int, choices=(0, 1), help="where the file's machines count from")
    add(
        "--operations-per-job", metavar="N[,N...]", type=_counts, help="where no column has the job"
    )
    add("--ignore-extra", action="store_true", help="drop numbers that are left over")
    add("--sheet", metavar="NAME", help="the sheet that has the times")
    add("--column", metavar="HEADER=ROLE", action="append", help=f"roles: {', '.join(ROLES)}")
    add("--encoding", metavar="NAME", help="such as gbk or windows-1252")
    add("--decimal", choices=("point", "comma"), help="the decimal mark")


def reading_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The flags as keywords of `load`."""
    names = "power cannot layout first_machine operations_per_job ignore_extra sheet encoding"
    options = {name: getattr(arguments, name) for name in [*names.split(), "decimal"]}
    for each in arguments.column or ():
        if "=" not in each:
            raise InputError(f'--column takes HEADER=ROLE, such as "Length=time", not {each!r}.')
    return options | {"columns": dict(each.rsplit("=", 1) for each in arguments.column or ())}


def load_shop(arguments: argparse.Namespace) -> Shop:
    """The shop that a command was given."""
    return load(arguments.shop, **reading_options(arguments))


def protect(inputs: list[str | None], outputs: list[str]) -> None:
    """Refuse to write over a file that the command reads, or to write one file twice."""
    taken = {_identity(path): "the command reads it" for path in inputs if path}
    for path in outputs:
        if _identity(path) in taken:
            raise InputError(f"Won't write {path}: {taken[_identity(path)]}. Choose another name.")
        taken[_identity(path)] = "it is named twice"


def _identity(path: str) -> object:
    path = os.path.expanduser(path)
    if os.path.exists(path) and (status := os.stat(path)).st_ino:
        return status.st_dev, status.st_ino
    return os.path.normcase(os.path.realpath(path))


def _counts(text: str) -> int | list[int]:
    try:
        counts = [int(word) for word in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"expected a count like 5 or 3,2,4, not {text!r}"
        ) from None
    return counts if len(counts) > 1 else counts[0]
