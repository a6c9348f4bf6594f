"""The benchmark shops of Brandimarte (1993) and of Kacem, Hammadi and Borne (2002).

They are other people's files, so the library holds only their addresses and checksums.
"""

import os
import re
import sys
from pathlib import Path

import platformdirs

from fjsp_lib.errors import InputError

_HOST = "https://raw.githubusercontent.com"
_BRANDIMARTE = "Lei-Kun/FJSP-benchmarks/af6ebe7c08b6b4872dac5dd51b62c81ce1a365f9"
_KACEM = (
    "ai-for-decision-making-tue/Job_Shop_Scheduling_Benchmark_Environments_and_Instances/"
    "eabe16a2ed7fcff06c8bb627a05023977121d5f1"
)
_KACEM_NUMBERS = {"kacem_4x5": 1, "kacem_10x7": 2, "kacem_10x10": 3, "kacem_15x10": 4}
_PATIENCE = (3, 10)  # seconds to wait for a connection, and then for data

BENCHMARKS = {  # name: SHA-256
    "mk01": "0c1a8cf9b7bddd841bc13e896a388e4c96943690fda12eba8b132d1f4a8c1848",
    "mk02": "6970dc68f3d11ab91688faf05c93da2c58ed3d8134a7d63a5dc9197f280a4a45",
    "mk03": "6e4964830b2d6cab35a2f079b6f03082954c2bbbca1ea345e93c95e57831192e",
    "mk04": "89cf1aa0eb5975372a8f3c8974aba72d2472da1a8121a7af85294836cecede88",
    "mk05": "561fb2d21936b8666d9a0a351c9271a385fa6d9de3e425b34e5017d215171429",
    "mk06": "0fd700e99e50b21be527e64ca81518f6e46a5fdf077a7e50bc87044cba7a08dd",
    "mk07": "b11e8b0e16ca006c8b727842594c9402699385d700f3b6a2011fa7a4afbff2a6",
    "mk08": "5c897caaa9069d4e15175d113de73040e0f7cc70c5e308c6665343ed3e888ddf",
    "mk09": "55b5970c34cc345391da995cf611767dfb78e8d2cd274256224997b9cc734859",
    "mk10": "af2f1b273a881f03b20a45f67e5a1ef4a574bd018f20841f6b468700b50895f1",
    "mk11": "2bc5b46be1a9800cbcf77b3831df653c693d2c9aef7d3eac0682b04daa6e2395",
    "mk12": "99beef81b4e94343365facabbd3bcf81a1cd3891aff9b0c6ea26585a80d41309",
    "mk13": "eb56d7aa1658b8fb40189b73027317fc2aa4d6d38e76067e58e981af56e09763",
    "mk14": "b1934c54748f6d9faba4b9a90ca019ecd2d4b71be663b83d6b528169b8ced80f",
    "mk15": "337b7fd0b4ce90e1d6d0a5df148e012b80193764d23c95268c12ec19ca0788ef",
    "kacem_4x5": "7944c84342065b793f1a1ff3d3531dfc2b151be947128f1e32b41a463ebe530a",
    "kacem_10x7": "a209a486173c3043420c9237dea6e1709d1987205269a0d23c617937742de3a8",
    "kacem_10x10": "bf695b7be877b42948a1036b895779c4eeabee34508b5f716328b5708ae83013",
    "kacem_15x10": "1882d27c3e61e2b714faaf80434ddeb31aa56073d47095d5f3c40a8f43fdc447",
}


def benchmark_name(text: str) -> str | None:
    """The benchmark that a name stands for, if any.

    >>> benchmark_name("MK1"), benchmark_name("Kacem-4x5"), benchmark_name("mk16")
    ('mk01', 'kacem_4x5', None)
    """
    name = re.sub(r"^mk(\d)$", r"mk0\1", text.strip().lower())
    name = re.sub(r"^kacem[-_ ]?", "kacem_", name)
    return name if name in BENCHMARKS else None


def address(name: str) -> str:
    """Where a benchmark is published."""
    if name in _KACEM_NUMBERS:
        return f"{_HOST}/{_KACEM}/data/fjsp/kacem/Kacem{_KACEM_NUMBERS[name]}.fjs"
    return f"{_HOST}/{_BRANDIMARTE}/1_Brandimarte/BrandimarteMk{int(name[2:])}.fjs"


def cache_folder() -> Path:
    """Where downloaded benchmarks are kept."""
    return platformdirs.user_cache_path("fjsp-kit") / "benchmarks"


def find_benchmark(name: str) -> Path:
    """A benchmark's file: from the folder FJSP_DATA, else from the cache, else downloaded."""
    own = os.environ.get("FJSP_DATA")
    for folder in ([Path(os.path.expanduser(own))] if own else []) + [cache_folder()]:
        for file in (f"{name}.fjs", f"{name.capitalize()}.fjs", address(name).rsplit("/", 1)[1]):
            if os.path.isfile(folder / file):
                return folder / file
    try:
        if os.environ.get("FJSP_OFFLINE", "0") not in ("", "0"):
            raise InputError("FJSP_OFFLINE turns downloading off")
        return _download(name)
    except InputError as cause:
        searched = f"is not in {own} or in the cache" if own else "is not on this computer"
        raise InputError(
            f"The benchmark {name} {searched}, and {cause}. Save {address(name)} as "
            f"{cache_folder() / name}.fjs, or as {name}.fjs in a folder that FJSP_DATA names."
        ) from None


def _download(name: str) -> Path:
    import pooch

    def fetch(url: str, output: str, _: object) -> None:
        print(f"Downloading {name}, once only.", file=sys.stderr)
        pooch.HTTPDownloader(timeout=_PATIENCE)(url, output, None)

    file = f"{name}.fjs"
    store = pooch.Pooch(cache_folder(), "", {file: BENCHMARKS[name]}, {file: address(name)})
    try:
        return Path(store.fetch(file, downloader=fetch))
    except PermissionError:
        raise InputError("the cache can't be written") from None
    except OSError as error:  # every error of a connection is one
        raise InputError(f"it could not be downloaded ({type(error).__name__})") from None
    except ValueError:
        raise InputError("what was downloaded had the wrong checksum") from None
