"""An improved NSGA-III for the flexible job shop: makespan, total load and energy."""

from fjsp_lib.algorithm import (
    Algorithm,
    Chromosome,
    Progress,
    Settings,
    decode,
    improved,
    plain,
    variant,
)
from fjsp_lib.errors import InputError
from fjsp_lib.files import generate, load
from fjsp_lib.model import Booking, Objectives, Result, Schedule, Shop
from fjsp_lib.solving import solve

__all__ = [
    "Algorithm",
    "Booking",
    "Chromosome",
    "InputError",
    "Objectives",
    "Progress",
    "Result",
    "Schedule",
    "Settings",
    "Shop",
    "decode",
    "generate",
    "improved",
    "load",
    "plain",
    "solve",
    "variant",
]
