"""The report, in a real browser."""

import pytest

import fjsp_lib as fjsp
from tests.browser.conftest import browser  # noqa: F401
from tests.export.awkward import JOBS, MACHINES, result

pytestmark = pytest.mark.browser

REASON = "<u>Cheap</u> & $quick$"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    return fjsp.save(result(), path, chosen=result().front[1], reason=REASON).as_uri()


@pytest.fixture
def page(browser, address):  # noqa: F811
    page, events = browser.new_page(), []
    for kind in "pageerror", "dialog":
        page.on(kind, lambda event: events.append(event))
    page.on("request", lambda request: events.append(request.url))
    page.goto(address)
    yield page
    assert events == [address]  # no error, and nothing fetched but the page
    page.close()


def shown_bookings(page):
    return sorted(page.locator("#gantt .bar title").all_text_contents())


def bookings_of(point):
    return sorted(
        f"{JOBS[job - 1]}, operation {step}, on {MACHINES[machine - 1]}: {start:g} to {end:g}"
        for job, step, machine, start, end in result().front[point - 1].bookings
    )


def test_each_way_to_pick_a_point_shows_its_schedule(page):
    last = len(result().front)
    assert shown_bookings(page) == bookings_of(2) != bookings_of(last)
    page.locator(f"#panels circle[data-point='{last}']").nth(1).click(force=True)
    assert shown_bookings(page) == bookings_of(last)
    page.locator("#front tbody tr").first.click()
    assert shown_bookings(page) == bookings_of(1)
    page.select_option("#point", "3")
    assert shown_bookings(page) == bookings_of(3)
    page.click("#back")
    assert page.inner_text("#shown").startswith("Point 2 (the choice)")


def test_what_users_wrote_stays_text(page):
    assert page.locator("b, i, u, img[src=x]").count() == 0
    assert page.inner_text("h1") == "Schedules for <i>{{ 7 * 7 }}"
    assert page.inner_text(".reason") == REASON
    assert all(name in page.inner_text("#legend") for name in JOBS)


def test_without_scripts_the_choice_is_a_picture(browser, address):  # noqa: F811
    page = browser.new_page(java_script_enabled=False)
    page.goto(address)
    assert page.locator("#still").is_visible() and not page.locator("#explorer").is_visible()
    page.close()
