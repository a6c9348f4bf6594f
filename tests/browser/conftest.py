import os

import pytest

from tests.browser.chromium import CHROMIUM, open_browser


@pytest.fixture(scope="module")  # Playwright's event loop must be gone before other tests run
def browser():
    if CHROMIUM is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no Chromium on PATH")
    with open_browser() as opened:
        yield opened
