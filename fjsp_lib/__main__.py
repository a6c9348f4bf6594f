"""`python -m fjsp_lib` is the same as `fjsp`."""

import sys

from fjsp_lib.cli import main

if __name__ == "__main__":
    sys.exit(main())
