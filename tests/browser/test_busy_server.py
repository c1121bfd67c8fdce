import json
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager

import psutil
from playwright.sync_api import expect

from studies.services.turns import SEATS
from tests.browser.steps import HUB
from tests.builders import station, study
from tests.servers import PASSWORD


@contextmanager
def every_seat_taken(server):
    server.get("/studies/1/faa.pdf")  # so that the workers have started
    workers = psutil.Process(server.process.pid).children()
    with ThreadPoolExecutor(SEATS + 1) as threads:
        for worker in workers:
            worker.suspend()
        try:
            asks = [threads.submit(server.ask, "/studies/1/exhibit.pdf") for _ in range(SEATS + 1)]
            assert next(as_completed(asks, timeout=120)).result()[0] == 503
            yield
        finally:
            for worker in workers:
                worker.resume()


def test_an_upload_and_a_preview_go_on_by_themselves(page, server):
    file = {"name": "a.json", "mimeType": "application/json"}
    file["buffer"] = json.dumps(study(station(name="Patient"))).encode()
    other_tab = page.context.new_page()
    with every_seat_taken(server):
        page.goto("/studies/import/")
        page.set_input_files("input[type=file]", file)
        page.locator("main .btn-primary").click()
        expect(page.get_by_role("heading", name="Waiting for a turn")).to_be_visible()
        with other_tab.expect_response(lambda response: response.status == 503):
            other_tab.goto(f"{HUB}preview/")
    expect(page.get_by_text("Patient").first).to_be_visible(timeout=60_000)
    expect(other_tab.locator("iframe")).to_be_attached(timeout=60_000)


def test_a_double_click_makes_one_token_and_shows_it(page, installation):
    installation.run("adduser", "first", stdin=PASSWORD)
    page.goto("/accounts/")
    page.get_by_label("Username").fill("first")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_url("**/accounts/", wait_until="load")
    page.get_by_label("Name").fill("Script")
    page.get_by_role("button", name="Make a token").dblclick()
    expect(page.locator("#secret")).to_contain_text("radhaz_")
    page.reload()
    expect(page.get_by_text("cannot be shown again")).to_be_visible()
    expect(page.get_by_role("button", name="Revoke")).to_have_count(1)
