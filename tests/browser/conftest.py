import pytest
from playwright.sync_api import expect, sync_playwright

from tests.chromium import launch

expect.set_options(timeout=30_000)


@pytest.fixture
def server(installation):
    with installation.serving() as server:
        yield server


@pytest.fixture
def page(server):
    """A page on a fresh Radhaz. A script error or a blocked resource fails the test."""
    faults = []
    with sync_playwright() as playwright, launch(playwright) as browser:
        context = browser.new_context(base_url=server.url, viewport={"width": 1280, "height": 900})
        context.set_default_timeout(60_000)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on(
            "console",
            lambda line: "Content Security Policy" in line.text and faults.append(line.text),
        )
        yield page
    assert faults == []
