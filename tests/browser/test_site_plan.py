import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.shared_study import drag_mark
from tests.browser.steps import downloaded_text
from tests.site_picture import HEIGHT_M, WIDTH_M, site_picture
from tests.studies.plan.sites import hub, site


def open_plan(page, server, data):
    headers = {"Content-Type": "application/json"}
    _, body = server.ask("/api/v1/studies?on_conflict=copy", json.dumps(data).encode(), headers)
    study_id = json.loads(body)["id"]
    page.goto(f"/studies/{study_id}/plan/")
    settle(page)
    return lambda: json.loads(server.get(f"/api/v1/studies/{study_id}"))


def settle(page):
    expect(page.locator("#saving")).not_to_have_text("Saving…")
    expect(page.locator(".mark.moving")).to_have_count(0)
    expect(page.locator("#zones")).to_have_attribute("aria-busy", "false")


def pixel(page, east_m, north_m):
    """Where the page shows a spot of the picture, as a user would find it there."""
    box = page.locator("#picture").bounding_box()
    return (
        box["x"] + box["width"] * (0.5 + east_m / WIDTH_M),
        box["y"] + box["height"] * (0.5 - north_m / HEIGHT_M),
    )


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()
    settle(page)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def entry(page, name):
    return page.locator(".plan-item", has=page.locator(f"[data-name]:text-is('{name}')"))


def fill_in(page, name, texts):
    if not entry(page, name).locator("details[open]").count():
        entry(page, name).locator("summary").click()
    for label, text in texts.items():
        entry(page, name).get_by_role("textbox", name=label).fill(text)
    press(page, "Enter")
    settle(page)


def position(study, index=0):
    return [study["stations"][index]["site"][key] for key in ("east_m", "north_m")]


def test_a_teleport_is_laid_out_over_a_picture_until_its_fence_passes(page, server):
    dishes = {"West": (-20, "139 W", "72 W"), "Middle": (0, "101 W", "101 W")}
    dishes["East"] = (16, "58 W", "34.5 W")
    data = site(*map(hub, dishes), latitude_deg=None, longitude_deg=None)
    stored = open_plan(page, server, data)
    expect(page.locator("#plan-notes")).to_contain_text("lack of a position: West, Middle, East")

    picture = {"name": "site.png", "mimeType": "image/png", "buffer": site_picture()}
    page.locator("#picture-file").set_input_files(picture)
    expect(page.locator("#prompt")).to_contain_text("click two points")
    for east_m in (-50, 50):
        page.mouse.click(*pixel(page, east_m, 35))
    page.keyboard.type("328.1 ft\n")
    expect(page.locator("#prompt")).to_be_hidden()
    assert stored()["site_drawing"]["width_m"] == pytest.approx(WIDTH_M, abs=0.5)
    page.get_by_role("button", name="Mark the origin").click()
    page.mouse.click(*pixel(page, 0, 0))
    fill_in(page, "Latitude and longitude", {"Latitude": "39 30 0 N", "Longitude": "98.5 W"})

    for name, (east_m, west_end, east_end) in dishes.items():
        page.get_by_role("button", name=f"Put on the plan: {name}").click()
        page.mouse.click(*pixel(page, east_m, 0))
        fill_in(page, name, {"west end": west_end, "east end": east_end})
    assert position(stored(), 2) == pytest.approx([16, 0], abs=0.4)
    expect(page.locator("#plan-notes")).to_be_hidden()

    page.get_by_role("button", name="Draw a fence").click()
    for corner in ((-32, 10), (24, 10), (24, -14), (-32, -14), (-32, 10)):
        page.mouse.click(*pixel(page, *corner))
    expect(entry(page, "Fence")).to_contain_text("Exceeds:")
    for north_m in (10, -14):
        drag(page, pixel(page, 24, north_m), pixel(page, 38, north_m))
    expect(entry(page, "Fence")).to_contain_text("Meets:")

    page.get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Undo").click()
    expect(entry(page, "Fence")).to_contain_text("Exceeds:")
    press(page, "Control+y", "Control+y")
    expect(entry(page, "Fence")).to_contain_text("Meets:")

    for width in (390, 1280):
        page.set_viewport_size({"width": width, "height": 900})
        found = Axe().run(page).response["violations"]
        assert [v["id"] for v in found if v["impact"] in ("serious", "critical")] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    text = downloaded_text(page, page.get_by_role("link", name="Download exhibit").click)
    assert re.search(r"Fence Meets: [\d.]+% of the limit", text)
    assert "True north" in text
    assert "DRAFT" not in text


def test_it_all_works_by_keyboard_and_a_stale_move_is_refused(page, server):
    stored = open_plan(page, server, site(hub(min_elevation_deg=20)))
    page.get_by_role("button", name="Put on the plan").focus()
    press(page, "Enter", "Enter")
    settle(page)
    press(page, "ArrowRight", "ArrowRight", "ArrowUp")
    settle(page)
    east_m, step_m = position(stored())
    assert east_m == 2 * step_m > 0

    page.get_by_role("button", name="Draw a fence").focus()
    press(page, "Enter", "Shift+ArrowLeft", "Enter", "Shift+ArrowUp", "Enter", "Enter")
    expect(entry(page, "Fence")).to_contain_text("Meets:")
    press(page, "Tab", "Tab", "Enter", "ArrowLeft")
    settle(page)
    bent = [[-10 * step_m, 0], [-11 * step_m, 5 * step_m], [-10 * step_m, 10 * step_m]]
    assert stored()["places"][0]["points"] == bent
    press(page, "Delete")
    settle(page)
    assert stored()["places"][0]["points"] == bent[::2]

    fill_in(page, "Fence", {"Points": "1, 2, 3"})
    expect(entry(page, "Fence").get_by_role("alert")).to_contain_text("is not one point")
    expect(entry(page, "Fence").get_by_label("Points")).to_have_value("1, 2, 3")
    press(page, "Escape")
    expect(page.locator("#saving")).to_have_text("Saved")

    other = page.context.new_page()
    other.goto(page.url)
    fill_in(other, "Hub", {"East (m)": "10 ft"})
    other.close()
    page.locator("#map").get_by_role("button", name="Hub").focus()
    press(page, "ArrowLeft")
    expect(page.locator("#notice")).to_contain_text("Someone else moved Hub first")
    assert position(stored()) == [3.048, step_m]
    expect(entry(page, "Hub").get_by_label("East (m)")).to_have_value("3.048")


def test_a_plan_that_cannot_be_edited_can_still_be_read(page, server):
    stored = open_plan(page, server, site(hub(at=(0, 0), min_elevation_deg=10)))
    plan_url = page.url
    server.ask(f"/studies/{stored()['id']}/delete/", {})
    page.goto(plan_url)
    settle(page)
    page.locator("#map").get_by_role("button", name="Hub").click()
    press(page, "ArrowRight")
    expect(entry(page, "Hub").get_by_label("East (m)")).to_have_value("0")
    expect(entry(page, "Hub").get_by_label("East (m)")).to_be_disabled()
    page.get_by_label("Zones on").select_option("other")
    page.get_by_label("Height of the floor").fill("30 ft")
    press(page, "Enter")
    expect(page.locator("#zones-meaning")).to_contain_text("a floor 9.14 m above the ground")


def test_a_move_does_not_wait_for_the_zones(page, server):
    stored = open_plan(page, server, site(hub(at=(0, 0), min_elevation_deg=10)))
    held = []
    page.route("**/zones/*", lambda route: held.append(route))
    for east in ("5", "30"):
        entry(page, "Hub").locator("details").evaluate("box => box.open = true")
        entry(page, "Hub").get_by_label("East (m)").fill(east)
        press(page, "Enter")
        expect(page.locator("#saving")).to_have_text("Saved")
    assert position(stored()) == [30, 0]
    expect(page.locator("#zones")).to_have_attribute("aria-busy", "true")

    [route] = held
    with page.expect_request("**/zones/*"):
        route.continue_()
    page.wait_for_timeout(50)
    held[1].continue_()
    page.get_by_role("button", name="Suggest a fence").click()
    expect(entry(page, "Fence")).to_contain_text("Meets:")
    settle(page)
    zone, dish = page.evaluate(  # in one call, since a redraw replaces both
        "parts => parts.map(part => document.querySelector(part).getBoundingClientRect().toJSON())",
        ["#zones .general", ".dish"],
    )
    assert zone["x"] + zone["width"] / 2 == pytest.approx(dish["x"] + dish["width"] / 2, abs=3)


def test_eight_dishes_on_a_roof_are_laid_out_dragged_and_fenced(page, server):
    dishes = hub(at=(0, 0), power_w=60, min_elevation_deg=25, base_m=12) | {"identical_at_site": 8}
    stored = open_plan(page, server, site(dishes))
    expect(page.get_by_label("Zones on")).to_have_value("12")
    page.get_by_role("button", name="Place 8 antennas").click()
    page.keyboard.type("10\n")
    expect(page.locator("#legend")).to_have_text("A1–A8 Hub")
    settle(page)
    drag_mark(page, "Hub #3", 0, -25)
    first, second, (east_m, north_m), *others = stored()["stations"][0]["site"]["positions"]
    assert (first, second, east_m, others[-1]) == ([-15, 5], [-5, 5], 5, [15, -5])
    assert north_m > 6

    page.get_by_role("button", name="Suggest a fence").dblclick()
    expect(entry(page, "Fence")).to_contain_text("Meets:")
    settle(page)
    assert [place["floor_m"] for place in stored()["places"]] == [12]

    page.get_by_label("Fade the zones").fill("100")
    page.get_by_label("Zones on").select_option("0")
    page.reload()
    expect(page.get_by_label("Zones on")).to_have_value("0")
    page.get_by_label("Zones on").select_option("12")
    expect(page.locator("#zones .general")).to_have_css("fill-opacity", "0")
