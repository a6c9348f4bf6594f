"""`load`: a shop from a name or a file."""

from typing import Any

from fjsp_lib.errors import InputError
from fjsp_lib.files.benchmarks import benchmark_name, find_benchmark
from fjsp_lib.files.built_in import BUILT_IN
from fjsp_lib.files.classic import read_classic
from fjsp_lib.files.reading import Reading
from fjsp_lib.files.text import decode, read_bytes
from fjsp_lib.files.whole import as_path
from fjsp_lib.model import Shop


def load(source: Any) -> Shop:
    """Load a built-in shop, a benchmark or a file."""
    if source in BUILT_IN:
        return BUILT_IN[source]()
    name = benchmark_name(str(source))
    path, reading = find_benchmark(name) if name else as_path(source), Reading()
    try:
        draft = read_classic(decode(read_bytes(path), reading), reading, path.suffix == ".fjs")
        return draft.to_shop(name or path.stem, reading)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
