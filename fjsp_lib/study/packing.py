"""Pack an algorithm for the workers, with a user's own code inside."""

import io
import threading
from functools import lru_cache
from typing import Any, NamedTuple

import cloudpickle

from fjsp_lib.algorithm import Algorithm
from fjsp_lib.errors import InputError
from fjsp_lib.study.fingerprints import Fingerprint

_PACKING = threading.Lock()


class Packed(NamedTuple):
    """An algorithm's fingerprint, and its pickle. Each run unpacks a fresh copy."""

    digest: str
    pickled: bytes


def pack(algorithm: Algorithm) -> Packed:
    """Pack an algorithm as it is now.

    A worker may have imported an earlier version of a user's module, or not have it at all. So
    such modules travel in the pickle, and are not imported at the other end.
    """
    try:
        fingerprint = Fingerprint(algorithm)
        with _PACKING:
            already = cloudpickle.list_registry_pickle_by_value()
            modules = [each for each in fingerprint.own_modules if each.__name__ not in already]
            for module in modules:
                cloudpickle.register_pickle_by_value(module)
            try:
                file = io.BytesIO()
                _Pickler(file).dump(algorithm)
                return Packed(fingerprint.digest, file.getvalue())
            finally:
                for module in modules:
                    cloudpickle.unregister_pickle_by_value(module)
    except Exception as error:
        raise InputError(
            f"{algorithm.name} can't be copied for the workers, with all that its functions use: "
            f"{error}."
        ) from error


class _Pickler(cloudpickle.Pickler):
    """Also copies a function under `functools.cache`, which would travel by its name alone."""

    def reducer_override(self, value: Any) -> Any:
        if type(value).__name__ == "_lru_cache_wrapper":
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)
