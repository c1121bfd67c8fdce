"""A page can be typed in before its scripts arrive. What was typed must still count."""

from contextlib import contextmanager

from playwright.sync_api import expect

from tests.browser.steps import HUB, POWER, next_page


@contextmanager
def before_scripts_arrive(page, address):
    held, holding = [], True
    page.route("**/*.js", lambda route: held.append(route) if holding else route.continue_())
    page.goto(address, wait_until="commit")
    yield
    assert page.evaluate("typeof htmx") == "undefined"
    holding = False
    for route in held:
        route.continue_()
    page.wait_for_load_state()


def test_an_early_search_narrows_the_antenna_picker(page):
    page.goto("/studies/new/")
    page.get_by_label("Title").fill("First uplink")
    next_page(page, lambda: page.keyboard.press("Enter"))
    with before_scripts_arrive(page, page.url):
        page.get_by_placeholder("Search the catalog").press_sequentially("1123")
    expect(page.get_by_role("radio", name="Prodelin 1123")).to_be_checked()


def test_an_early_search_narrows_the_catalog(page):
    with before_scripts_arrive(page, "/antennas/"):
        page.get_by_role("searchbox").press_sequentially("1123")
    expect(page.locator("#found tbody tr")).to_have_count(1)


def test_a_cell_left_early_is_saved(page):
    with before_scripts_arrive(page, HUB):
        page.get_by_label(POWER, exact=True).fill("50")
        page.keyboard.press("Tab")
    expect(page.locator("#summary")).to_contain_text("1.109")
    page.reload()
    expect(page.get_by_label(POWER, exact=True)).to_have_value("50")


def test_a_half_typed_cell_is_saved_only_once_it_is_left(page):
    sent = []
    page.on("request", lambda request: request.url.endswith("/cell/") and sent.append(request))
    page.goto(HUB)
    field = page.get_by_label(POWER, exact=True).get_attribute("id")
    page.goto("/")
    with before_scripts_arrive(page, f"{HUB}#{field}"):
        page.get_by_label(POWER, exact=True).fill("5")
    page.keyboard.type("0\n")
    expect(page.locator("#summary")).to_contain_text("1.109")
    assert {request.post_data_json["text"] for request in sent} == {"50"}


def test_a_cell_entered_early_is_saved_once_it_is_left(page):
    with before_scripts_arrive(page, HUB):
        page.get_by_label(POWER, exact=True).fill("50")
        page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.locator("#summary")).to_contain_text("1.109")


def test_an_early_tick_is_saved(page):
    with before_scripts_arrive(page, HUB):
        tick = page.locator("#means .cell:checked[type=checkbox]").first.get_attribute("id")
        page.locator(f"#{tick}").uncheck()
    expect(page.locator("#saving")).to_have_text("Saved")
    page.reload()
    expect(page.locator(f"#{tick}")).not_to_be_checked()
