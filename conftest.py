"""Settings for every test, doctest and lesson that pytest runs."""

import os
import signal

os.environ["FJSP_OFFLINE"] = "1"  # no test reaches for the internet
# A process started in the background ignores Ctrl+C, and some tests interrupt themselves.
signal.signal(signal.SIGINT, signal.default_int_handler)
