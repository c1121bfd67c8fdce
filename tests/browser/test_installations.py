"""Real installations, built by someone who knows none of the keys."""

import json

from playwright.sync_api import expect

from tests.browser.steps import next_page, paste, type_into
from tests.builders import station, study, yagi

JSON = {"Content-Type": "application/json"}
NEEDED = ("Access is restricted", "Beam is clear", "Off for maintenance")


def new_study(page):
    page.goto("/studies/new/")
    page.get_by_label("Title").fill("Site")
    page.get_by_label("Applicant").fill("Acme")
    next_page(page, page.get_by_role("button", name="Create").click)


def add_station(page, antenna, power):
    page.get_by_role("radio", name=antenna).check()
    page.locator("#id_power_w").fill(power)
    next_page(page, page.get_by_role("button", name="Add station").click)


def tick(page, measures, name):
    for measure in measures:
        page.get_by_label(f"{measure}, {name}", exact=True).check()
        expect(page.locator("#saving")).to_have_text("Saved")


def add_place(page, name, **fields):
    page.get_by_text("Add a place", exact=True).click()
    page.locator("#id_place-name").fill(name)
    for key, text in fields.items():
        page.locator(f"#id_place-{key}").fill(text)
    next_page(page, page.get_by_role("button", name="Add place").click)


def is_ready(page):
    expect(page.get_by_role("link", name="✓ Ready to file")).to_be_visible()


def test_one_station_is_ready_without_scrolling_and_a_pasted_survey_settles_its_gate(page):
    page.set_viewport_size({"width": 1280, "height": 800})
    new_study(page)
    add_station(page, "ASC Signal", "200")
    name = "ASC Signal 3.7 m Gregorian"
    for measure in NEEDED:
        expect(page.get_by_label(f"{measure}, {name}", exact=True)).to_be_in_viewport(ratio=1)
    tick(page, NEEDED, name)
    is_ready(page)
    assert page.evaluate("scrollY") == 0

    add_place(page, "Gate", distance_m="12")
    next_page(page, page.get_by_role("link", name="Add meter readings").click)
    facts = {"Date of the": "2026-06-01", "Surveyor": "A. Field", "Meter and": "Probe"}
    for label, text in (facts | {"Last calibrated": "2026-01-05", f"{name} (W)": "200"}).items():
        page.get_by_label(label).fill(text)
    rows = "Where\tReading (V/m)\ngate\t6.14\n" + "".join(f"Door {n}\t3\n" for n in range(5))
    paste(page.get_by_label("Spot 1", exact=True), rows)
    expect(page.get_by_label("Reading 6", exact=True)).to_have_value("3 V/m")
    page.get_by_label("This was the worst case").check()
    next_page(page, page.get_by_role("button", name="Save").click)
    expect(page.locator("#places .total")).to_contain_text("Measured: 1.995%")
    expect(page.locator("#places .total")).to_contain_text("Meets")


def test_a_gateway_of_eight_two_band_dishes_in_a_fence(page):
    new_study(page)
    add_station(page, "Ku and Ka gateway", "40")
    page.get_by_label("Ku band").check()
    expect(page.get_by_text("Do they transmit at the same time?")).to_be_hidden()
    page.get_by_label("Ka band").check()
    page.get_by_label("Yes, or they may").check()
    next_page(page, page.get_by_role("button", name="Add station").click)
    expect(page.locator("th.sum")).to_contain_text("gateway + Ka band")
    ku, ka = (f"{band} band, Generic 2.4 m Ku and Ka gateway" for band in ("Ku", "Ka"))
    tick(page, NEEDED, ku)
    tick(page, NEEDED, ka)
    page.get_by_text("Site, safe distances and signs").click()
    type_into(page, f"Center height (m), {ku}", "2.8")
    type_into(page, f"Minimum elevation (°), {ku}", "25")
    expect(page.locator(".beside-tick:visible").last).to_contain_text("Keep the public at least")
    page.get_by_text("Position, pointing and like antennas").click()
    spots = "".join(f"{east}\t{north}\n" for north in (5, -5) for east in (-15, -5, 5, 15))
    paste(page.get_by_label(f"Positions, {ku}"), spots)
    add_place(page, "Fence", points="-30, 20; 30, 20; 30, -20; -30, -20; -30, 20")
    type_into(page, f"Power per carrier (W), {ka}", "30")
    is_ready(page)
    expect(page.locator(".beside-tick:visible").last).to_contain_text("inside a fence")


def test_a_yagi_on_a_roof_is_asked_about_its_street(server, page):
    server.ask("/api/v1/studies", json.dumps(study(station(yagi(), 50, 401))).encode(), JSON)
    new_study(page)
    add_station(page, "Acme Yagi", "50")
    name = "Acme Yagi"
    tick(page, ("Access is restricted", "Off for maintenance"), name)
    page.get_by_label(f"Access is restricted by, {name}").select_option("locked_roof")
    roof = page.locator("#items .blocker a").first
    expect(roof).to_contain_text("roof")
    roof.click()
    type_into(page, f"Base (m), {name}", "6")
    type_into(page, f"Center height (m), {name}", "3")
    type_into(page, f"Minimum elevation (°), {name}", "10")
    add_place(page, "Street", distance_m="4")
    expect(page.locator("#places .total")).to_contain_text("Exceeds")
    page.locator("#items .advice a", has_text="side lobes").click()
    type_into(page, f"Side lobes under the peak (dB), {name}", "15")
    type_into(page, f"Side lobes from (°), {name}", "35")
    is_ready(page)
