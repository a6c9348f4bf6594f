"""Lesson 17's files travel both ways through a real JupyterLab."""

import pytest

import fjsp_lib as fjsp
from tests.browser.lab import PANEL, Lab, serve_lessons

pytestmark = pytest.mark.browser


def go_to(lab, code):
    """Bring the cell with this code into view: JupyterLab draws only those that are."""
    script = f"""async code => {{
        const book = {PANEL}.content;
        const index = book.widgets.findIndex(c => c.model.sharedModel.source.includes(code));
        await book.scrollToItem(index, 'start');
    }}"""
    lab.page.evaluate(script, code)
    lab.settle()


def download_edit_and_upload(lab, folder):
    go_to(lab, "lesson.templates()")
    with lab.page.expect_download() as download:
        lab.page.locator("a[download='my-shop.csv']").click()
    file = folder / download.value.suggested_filename
    download.value.save_as(file)
    assert fjsp.load(file).operation_count == 8

    file.write_bytes(file.read_bytes().replace(b"Stool,1", b"Door,1,4,-,-,-\r\nStool,1"))
    go_to(lab, "lesson.reading_widget()")
    with lab.page.expect_file_chooser() as chooser:
        lab.page.locator(".widget-upload").first.click()
    chooser.value.set_files(file)
    lab.page.wait_for_selector(".fjsp-picture[alt*='4 jobs, 4 machines, 9 operations']")
    assert not lab.errors()


def test_the_template_is_downloaded_edited_and_uploaded(browser, tmp_path):
    with serve_lessons() as address, Lab.running(browser, address("17-your-own-shop")) as lab:
        download_edit_and_upload(lab, tmp_path)
