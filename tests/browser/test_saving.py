"""What the user meant is what is stored, and the page says so only when it is."""

import pytest
from playwright.sync_api import expect

from tests.browser.shared_study import (
    NAMES,
    add_study,
    cell,
    cutting,
    drag_mark,
    plan_entry,
    plan_field,
    return_to,
    settled,
    status,
    stored_study,
    three_dishes,
)
from tests.browser.steps import next_page, paste

POWER, ELEVATION = "Power per carrier (W)", "Minimum elevation (°)"


@pytest.fixture
def address(server):
    return add_study(server, three_dishes(latitude_deg=None, longitude_deg=None))


def second_tab(page):
    other = page.context.new_page()
    other.goto(page.url)
    return other


def enter(field, text):
    field.fill(text)
    field.press("Enter")
    settled(field.page)


def stored(page, address, part, key):
    return [station[part].get(key) for station in stored_study(page, address)["stations"]]


def position(page, address):
    return tuple(stored(page, address, "site", key)[1] for key in ("east_m", "north_m"))


def test_a_field_is_never_altered_under_the_cursor_and_a_conflict_waits(page, address):
    page.goto(f"{address}plan/")
    other = second_tab(page)
    east, north = (plan_field(page, "Middle", f"site.{way}_m") for way in ("east", "north"))
    their_east, their_north = (
        plan_field(other, "Middle", f"site.{w}_m") for w in ("east", "north")
    )

    enter(their_north, "5")
    east.fill("12")
    page.keyboard.press("Tab")
    settled(page)
    page.keyboard.type("30\n")
    settled(page)
    assert position(page, address) == (12, 30)

    return_to(other)
    enter(their_east, "1")
    enter(their_north, "2")
    east.fill("7")
    page.keyboard.press("Tab")
    expect(page.get_by_text("is now “1 m”, and yours is “7 m”")).to_be_visible()
    page.keyboard.type("8\n")
    settled(page)
    assert position(page, address) == (1, 8)
    expect(status(page)).to_have_text("Not saved")
    east.fill("9")
    page.get_by_role("button", name="Keep theirs").click()
    expect(status(page)).to_have_text("Saved")
    assert position(page, address) == (1, 8)
    enter(their_east, "4")
    enter(east, "7")
    page.get_by_role("button", name="Use mine").click()
    expect(status(page)).to_have_text("Saved")
    assert position(page, address) == (7, 8)

    # With the caret in it, a field keeps its text, and says what is stored.
    north.press("End")
    return_to(other)
    enter(their_north, "3")
    return_to(page)
    expect(north).to_have_value("8")
    expect(status(page)).to_have_text("Out of date")
    expect(page.get_by_text("This is now “3”.")).to_be_visible()
    page.keyboard.press("Tab")
    expect(north).to_have_value("3")
    expect(status(page)).to_have_text("Saved")


def test_the_plan_says_saved_only_when_it_is(page, address):
    page.goto(f"{address}plan/")
    for name, key, text in (("Middle", "site.arc_west_deg", "101 W"), ("Fence", "floor_m", "3rd")):
        field = plan_field(page, name, key)
        enter(field, text)
        before = stored_study(page, address)
        drag_mark(page, name, 0, 20)
        assert stored_study(page, address) != before
        expect(field).to_have_value(text)
        expect(plan_entry(page, name).get_by_role("alert")).to_be_visible()
        expect(status(page)).to_have_text("Not saved")
        field.press("Escape")
        expect(status(page)).to_have_text("Saved")

    before = position(page, address)
    with cutting(page, "request", stays_cut=True):
        drag_mark(page, "Middle", 30, 0)
        expect(status(page)).to_have_text("Not saved")
    assert position(page, address) == before
    with cutting(page, "answer", stays_cut=True):
        drag_mark(page, "Middle", 30, 0)
    return_to(page)
    with cutting(page, "answer"):
        drag_mark(page, "Middle", 0, 30)
    expect(status(page)).to_have_text("Saved")
    assert position(page, address)[1] < before[1]

    other = second_tab(page)
    points = plan_field(page, "Fence", "points")
    plan_field(other, "Fence", "points")
    other.get_by_role("button", name="Remove").click()
    settled(other)
    enter(points, "0, 0; 40, 30 ft")
    expect(points).to_have_value("0, 0; 40, 30 ft")
    expect(status(page)).to_have_text("Not saved")
    page.get_by_role("button", name="Restore it, and save this").click()
    expect(status(page)).to_have_text("Saved")
    assert stored_study(page, address)["places"][0]["points"] == [[0, 0], [12.192, 9.144]]


def test_the_study_page_finds_out_what_was_stored(page, address):
    page.goto(address)
    power = cell(page, POWER, "West")
    with cutting(page, "answer"):
        enter(power, "40 dBm")
    expect(status(page)).to_have_text("Saved")

    with cutting(page, "answer", stays_cut=True):
        enter(power, "11")
        power.press("Escape")
        expect(status(page)).to_have_text("Not saved")
    expect(power).to_have_value("11")
    expect(status(page)).to_have_text("Saved")

    other = second_tab(page)
    enter(cell(other, POWER, "East"), "200")
    enter(power, "12")
    expect(cell(page, POWER, "East")).to_have_value("200")
    expect(page.locator("#summary")).to_contain_text("4.435")  # its near field at 200 W

    enter(cell(page, "Line loss (dB)", "West"), "9")
    page.get_by_placeholder("Reason for accepting").fill("A long")
    enter(cell(other, "Line loss (dB)", "West"), "8")
    other.get_by_role("button", name="Use mine").click()
    settled(other)
    return_to(page)
    expect(page.locator("#items")).to_contain_text("8 dB")
    page.keyboard.type(" run")
    expect(page.get_by_placeholder("Reason for accepting")).to_have_value("A long run")
    expect(status(page)).to_have_text("Not saved yet")
    next_page(page, lambda: page.keyboard.press("Enter"))

    power.fill("13")
    expect(status(page)).to_have_text("Not saved yet")
    with page.expect_event("dialog") as warning:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.evaluate("setTimeout(() => location.reload())")
    assert warning.value.type == "beforeunload"


def test_a_paste_means_what_it_would_in_a_spreadsheet(page, address):
    page.goto(address)
    power = cell(page, POWER, "West")
    for copied, meant in (("16\r\n", 16), ("25", 25)):
        power.click()
        paste(power, copied)
        settled(page)
        assert stored(page, address, "transmitter", "power_w")[0] == meant

    before = stored_study(page, address)
    paste(power, "10\r\n20\r\n30\r\n40\r\n")
    expect(page.locator("#trouble")).to_contain_text("4 do not fit from here")
    page.keyboard.press("Enter")
    expect(page.locator("#trouble")).to_be_hidden()
    assert stored_study(page, address) == before

    page.goto(f"{address}?view=rows")
    paste(cell(page, ELEVATION, "East"), "\r\n")
    settled(page)
    paste(cell(page, ELEVATION, NAMES[0]), "22\r\n\r\n")
    next_page(page, lambda: page.keyboard.press("Enter"))
    assert stored(page, address, "site", "min_elevation_deg") == [22, None, None]

    page.goto(f"{address}plan/")
    paste(plan_field(page, "Middle", "site.east_m"), "3\t4\r\n")
    paste(plan_field(page, "Fence", "points"), "0\t50\r\n9\t50\r\n")
    settled(page)
    assert position(page, address) == (3, 4)
    assert stored_study(page, address)["places"][0]["points"] == [[0, 50], [9, 50]]


def test_a_second_click_lands_where_the_first_did(page, address):
    page.goto(f"{address}?view=rows")
    for text in ("5", "6"):
        enter(cell(page, POWER, "West"), text)
    for text in ("25", "30"):
        enter(cell(page, ELEVATION, "Middle"), text)
    page.get_by_role("button", name="Undo").hover()
    for _ in range(2):
        next_page(page, lambda: (page.mouse.down(), page.mouse.up()))
    assert stored(page, address, "site", "min_elevation_deg") == [20, 20, 20]

    page.goto(f"{address}plan/")
    page.get_by_role("button", name="Undo").hover()
    for _ in range(2):
        page.mouse.down()
        page.mouse.up()
        settled(page)
    assert stored(page, address, "transmitter", "power_w") == [4, 4, 4]
