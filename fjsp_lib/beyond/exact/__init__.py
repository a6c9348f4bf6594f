"""The exact solver: OR-Tools' CP-SAT, which proves what the algorithms can only find."""

from fjsp_lib.beyond.exact.answers import ExactFront, Optimum
from fjsp_lib.beyond.exact.proving import exact_front, optimum

__all__ = ["ExactFront", "Optimum", "exact_front", "optimum"]
