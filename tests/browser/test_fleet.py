"""A fleet's life in small: import, issue, correct a gain, modify one, and download them all."""

import json
import re
import time
import zipfile

from playwright.sync_api import expect

from tests.browser.steps import next_page, type_into
from tests.builders import pdf_text, station, study
from tests.fleet.sites import sheet_of_sites


def choose(page, role, name):
    next_page(page, page.get_by_role(role, name=name, exact=True).click)


def select_the_sites(page):
    page.goto("/studies/?sort=call_sign")
    page.get_by_label("Search", exact=True).fill("acme")
    expect(page.locator("#fleet tbody tr")).to_have_count(3)
    page.get_by_label("Select every study on this page").check()
    expect(page.get_by_text("3 selected")).to_be_visible()


def test_sites_are_imported_issued_corrected_modified_and_downloaded(page):
    page.goto("/studies/import/")
    page.locator("[name=pasted]").evaluate("(box, text) => (box.value = text)", sheet_of_sites(3))
    choose(page, "button", "Preview")
    choose(page, "button", "Import")

    select_the_sites(page)
    choose(page, "button", "Issue…")
    page.get_by_label("Date each exhibit today").check()
    choose(page, "button", "Issue those that are ready")
    page.reload()
    expect(page.get_by_role("status")).to_have_text(
        "Finished: 3 issued, 0 skipped.", timeout=120_000
    )

    page.goto("/antennas/?q=acme+medium")
    next_page(page, page.get_by_role("link", name="Medium").click)
    choose(page, "link", "Edit")
    page.locator("[name='bands.0.gain_dbi']").fill("49.5")
    choose(page, "button", "Save")
    choose(page, "button", "Save the change")

    page.goto("/studies/?q=acme&state=changed")
    expect(page.locator("#fleet tbody a")).to_have_text(["Site 1"])
    choose(page, "link", "Site 1")
    choose(page, "link", "Record the grant")
    page.get_by_label("File number").fill("SES-LIC-1")
    choose(page, "button", "Record the grant")
    choose(page, "link", "Start a modification")
    choose(page, "button", "Start")
    type_into(page, "Power per carrier (W), Site 1", "100")
    expect(page.locator("#license tbody")).to_contain_text("Does not rise")
    type_into(page, "Power per carrier (W), Site 1", "400")
    expect(page.locator("#license tbody")).to_contain_text("May rise")

    select_the_sites(page)
    choose(page, "button", "Download as a ZIP…")
    choose(page, "button", "Make the ZIP")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the ZIP").click()
    files = zipfile.ZipFile(download.value.path())
    assert files.namelist() == ["index.xlsx", *(f"E26000{n}-site-{n}.pdf" for n in (1, 2, 3))]
    assert re.search("Licensed.+Proposed", pdf_text(files.read("E260001-site-1.pdf")))


def test_a_state_that_is_being_checked_arrives_and_keeps_the_selection(page, server):
    large = study(*(station(name=f"S{n}") for n in range(61)), title="Huge")
    server.ask("/api/v1/studies", json.dumps(large).encode(), {"Content-Type": "application/json"})
    page.clock.install()
    page.clock.pause_at(time.time() + 60)
    page.goto("/studies/?q=huge")
    expect(page.locator("#fleet .status")).to_have_text("Being checked")
    page.get_by_label("Select Huge").check()
    page.clock.resume()
    expect(page.locator("#fleet .status")).to_have_text("Draft")
    expect(page.get_by_label("Select Huge")).to_be_checked()
