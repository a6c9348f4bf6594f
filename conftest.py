"""Settings for every test, doctest and lesson that pytest runs."""

import os

os.environ["FJSP_OFFLINE"] = "1"  # no test reaches for the internet
