"""Three dishes and a fence, open in the browser, over a network that can be cut."""

import json
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.studies.plan.sites import FENCE, hub, site

NAMES = ("West", "Middle", "East")


def three_dishes(**changes):
    dishes = [
        hub(name, (east_m, 0), power_w=4, min_elevation_deg=20)
        for name, east_m in zip(NAMES, (-15, 0, 15), strict=True)
    ]
    return site(*dishes, places=[FENCE], **changes)


def add_study(server, data):
    """Returns the address of its page."""
    headers = {"Content-Type": "application/json"}
    _, body = server.ask("/api/v1/studies?on_conflict=copy", json.dumps(data).encode(), headers)
    return f"/studies/{json.loads(body)['id']}/"


def stored_study(page, address):
    return page.request.get(f"{address}study.json").json()


def status(page):
    return page.locator("#saving")


def settled(page):
    expect(page.locator(".mark.moving")).to_have_count(0)
    expect(status(page)).not_to_have_text("Saving…")


def cell(page, label, name):
    return page.locator("#summary").get_by_label(f"{label}, {name}", exact=True)


def plan_entry(page, name):
    return page.locator(".plan-item", has=page.locator(f"[data-name]:text-is('{name}')"))


def plan_field(page, name, key):
    entry = plan_entry(page, name)
    if not entry.locator("details[open]").count():
        entry.locator("summary").click()
    return entry.locator(f"[name='{key}']")


def drag_mark(page, name, right, down):
    """By so many pixels. A fence is taken by its northern side."""
    page.locator("#map").scroll_into_view_if_needed()
    # Marks are drawn anew at any moment, so one is found and measured in the same breath.
    measure = "(mark) => document.querySelector(mark).firstChild.getBoundingClientRect().toJSON()"
    box = page.evaluate(measure, f"#map .mark[aria-label^='{name}']")
    is_fence = box["width"] > 80
    x, y = box["x"] + box["width"] / (4 if is_fence else 2), box["y"]
    y += 0 if is_fence else box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=2)
    page.mouse.up()
    settled(page)


def return_to(page):
    """As when its window comes to the front again."""
    with page.expect_response("**/stamp/") as asked:
        page.evaluate("dispatchEvent(new Event('focus'))")
    asked.value.finished()
    page.wait_for_timeout(100)
    settled(page)


@contextmanager
def cutting(page, lost, stays_cut=False):
    """Lose the "request" or the "answer" of the next change, and maybe all that follows it."""
    cut = []

    def handle(route):
        is_change = route.request.method == "POST" and "/prepare/" not in route.request.url
        if cut and stays_cut:
            route.abort()
        elif is_change and lost and not cut:
            cut.append(route)
            if lost == "answer":
                route.fetch()
            route.abort()
        else:
            route.continue_()

    page.route("**/studies/**", handle)
    yield
    page.unroute("**/studies/**")
