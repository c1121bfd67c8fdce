"""Cells that depend on one another, and the cures that the checklist offers."""

from playwright.sync_api import expect

from tests.browser.steps import HUB, POWER, next_page, type_into


def type_each(page, *texts):
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def test_pairs_are_typed_one_after_the_other_without_loss(page):
    page.goto(HUB)
    page.get_by_text("Position, pointing and like antennas").click()
    type_into(page, "East (m), Hub", "12")
    expect(page.get_by_text("Fill in “North” too")).to_be_visible()
    type_each(page, "-3")

    # The arc is refused until the site's coordinates follow.
    page.get_by_label("Satellite arc, west end").focus()
    type_each(page, "-101", "34.5 W")
    expect(page.get_by_text("needs the study's latitude and longitude")).to_be_visible()
    page.get_by_label("Latitude of the site").focus()
    type_each(page, "39 16 34 N", "104 48 27 W")
    expect(page.get_by_role("row", name="East 102.8° 6.5°")).to_be_visible()
    expect(page.get_by_label("Satellite arc, west end")).to_have_value("101° W")
    expect(page.locator("#saving")).to_have_text("Saved")

    page.get_by_label("Azimuth from").focus()
    type_each(page, "150", "210")
    expect(page.get_by_label("Satellite arc, west end")).to_have_value("")
    expect(page.locator("#saving")).to_have_text("Saved")
    page.reload()
    for label, text in (("East (m)", "12"), ("North (m)", "-3"), ("Azimuth to (°)", "210")):
        expect(page.get_by_label(f"{label}, Hub")).to_have_value(text)


def test_the_eirp_a_doubtful_duty_cycle_and_their_cures(page):
    page.goto(HUB)
    ready = page.get_by_role("link", name="Ready to file")
    page.get_by_role("button", name="Or state the EIRP").click()
    type_each(page, "75.6")
    expect(page.get_by_label(POWER, exact=True)).to_have_value("")
    expect(page.locator("#summary")).to_contain_text("4.425")  # 23 dBW at the feed

    duty = type_into(page, "Duty cycle (%), Hub", "0.5")
    page.get_by_role("button", name="0.5%").click()
    expect(page.locator("#summary").get_by_label("Basis of the duty cycle")).to_be_visible()
    next_page(page, page.get_by_role("button", name="Use 50%").click)
    expect(duty).to_have_value("50")
    page.get_by_placeholder("Basis of the duty cycle").fill("The modem sends in alternate slots")
    next_page(page, lambda: page.keyboard.press("Enter"))
    expect(ready).to_be_visible()

    page.get_by_text("Form 312, Schedule B", exact=True).click()
    type_into(page, "Declared total EIRP (dBW), Hub", "80")
    expect(ready).to_be_hidden()
    page.get_by_placeholder("Reason for accepting").fill("An amendment is pending")
    next_page(page, lambda: page.keyboard.press("Enter"))
    expect(ready).to_be_visible()

    page.get_by_label("Access is restricted by, Hub").select_option("locked_roof")
    expect(page.locator("#means .hint").get_by_text("locked roof")).to_be_visible()
