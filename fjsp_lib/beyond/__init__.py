"""What the paper doesn't have: the `memetic` algorithm, and an exact solver to judge it.

Start reading at `bundle.py`.
"""

from fjsp_lib.beyond.bundle import memetic
from fjsp_lib.beyond.exact import ExactFront, Optimum, exact_front, optimum

__all__ = ["ExactFront", "Optimum", "exact_front", "memetic", "optimum"]
