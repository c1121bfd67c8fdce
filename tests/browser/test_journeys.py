from playwright.sync_api import expect

from tests.browser.steps import HUB, POWER, downloaded_text, exhibit_text, next_page, type_into
from tests.sheets import AS_TYPED


def test_from_an_empty_study_to_the_pdf_by_keyboard(page):
    keys = page.keyboard
    page.goto("/studies/new/")
    page.get_by_label("Title").fill("First uplink")
    next_page(page, lambda: keys.press("Enter"))
    expect(page.get_by_placeholder("Search the catalog")).to_be_focused()
    keys.type("1123")
    expect(page.get_by_role("radio", name="Prodelin 1123")).to_be_checked()
    keys.press("Enter")
    next_page(page, lambda: keys.type("10\n"))

    page.get_by_label("Frequency (MHz), Prodelin 1123").focus()
    keys.press("Tab")
    keys.type("46 dBm\n")
    expect(page.get_by_text("Read as 39.81072 W")).to_be_visible()
    expect(page.get_by_label("Carriers, Prodelin 1123")).to_be_focused()
    expect(page.get_by_text("Draft: not ready")).to_be_visible()
    for steps_down in (3, 3, 2):  # to restricted access, a clear beam, and off for maintenance
        for _ in range(steps_down):
            keys.press("Enter")
        keys.press("Space")
    expect(page.get_by_role("link", name="Ready to file")).to_be_visible()

    page.get_by_role("link", name="Download exhibit").focus()
    text = downloaded_text(page, lambda: keys.press("Enter"))
    assert "39.8107" in text
    assert "9.161" in text  # the near field: 4.9706 mW/cm² at 21.6 W
    assert "DRAFT" not in text


def test_a_bad_value_stays_in_its_cell_and_blocks_the_download(page):
    page.goto(HUB)
    cell = type_into(page, POWER, "-12.6")
    expect(cell).to_have_value("-12.6")
    expect(page.get_by_text("Did you mean −12.6 dBW?")).to_be_visible()
    expect(page.get_by_text("Results out of date")).to_be_visible()
    page.get_by_role("link", name="Download exhibit").click()
    expect(cell).to_be_focused()
    cell.press("Escape")
    expect(cell).to_have_value("100")
    expect(page.get_by_text("Results out of date")).to_be_hidden()

    cell.fill("77")  # not yet left, so not yet saved
    assert "1.708" in exhibit_text(page)  # the near field: 2.2176 mW/cm² at 100 W


def test_a_failed_save_is_visible_and_can_be_tried_again(page):
    page.goto(HUB)
    page.route("**/cell/", lambda route: route.abort(), times=1)
    cell = type_into(page, POWER, "50")
    expect(page.get_by_text("Not saved. Radhaz cannot be reached")).to_be_visible()
    cell.press("Enter")
    expect(page.locator("#summary")).to_contain_text("1.109")


def test_two_editors_see_each_others_values(page):
    other = page.context.new_page()
    for editor in (page, other):
        editor.goto(HUB)
    type_into(other, POWER, "60")
    type_into(other, "Carriers, Hub", "2")
    cell = type_into(page, POWER, "70")
    expect(page.get_by_text("is now “60 W”, and yours is “70 W”")).to_be_visible()
    expect(page.get_by_label("Carriers, Hub")).to_have_value("2")
    cell.press("Enter")
    expect(page.locator("#summary")).to_contain_text("3.105")  # 140 W

    type_into(other, POWER, "60")  # the very text that this page shows
    expect(other.get_by_text("is now “70 W”, and yours is “60 W”")).to_be_visible()


def test_a_fence_fails_and_passes_once_it_is_moved(page):
    page.goto(HUB)
    expect(page.get_by_label("Minimum elevation (°), Hub")).to_have_value("10")
    page.get_by_text("Add a place").click()
    page.locator("#id_place-name").fill("Fence")
    page.locator("#id_place-distance_m").fill("10")
    next_page(page, page.get_by_role("button", name="Add place").click)
    expect(page.locator("#places .total")).to_contain_text("221.8% of the limit ✕ Exceeds")

    page.get_by_role("link", name="Fence. It exceeds").click()
    page.keyboard.type("60 ft\n")
    expect(page.locator("#places .total")).to_contain_text("2.218% of the limit ✓ Meets")
    expect(page.get_by_role("link", name="Ready to file")).to_be_visible()
    assert "(60 ft)" in exhibit_text(page)


def test_a_sheet_as_typed_becomes_an_exhibit(page):
    page.goto("/studies/import/")
    page.set_input_files(
        "#id_file", {"name": "uplinks.csv", "mimeType": "text/csv", "buffer": AS_TYPED}
    )
    next_page(page, page.get_by_role("button", name="Preview").click)
    expect(page.get_by_label("Unit of column K")).to_have_attribute("placeholder", "GHz")
    page.get_by_label("Read column M").select_option(label="Leave out")
    expect(page.get_by_label("Unit of column M")).to_be_hidden()
    page.get_by_label("Read column M").select_option("transmitter.line_loss_db")
    expect(page.get_by_label("Unit of column M")).to_be_visible()
    next_page(page, page.get_by_role("button", name="Import").click)
    text = exhibit_text(page)
    assert "Dépôt" in text
    assert "70.79 W" in text  # 50 dBm less 1.5 dB


def test_an_antenna_that_the_catalog_lacks_is_added_on_one_line(page):
    page.goto("/studies/new/")
    page.get_by_label("Title").fill("First uplink")
    next_page(page, lambda: page.keyboard.press("Enter"))
    page.get_by_role("button", name="The antenna is not in the catalog").click()
    for text in ("4 ft", "Ku", "", "65%"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    next_page(page, lambda: page.keyboard.type("20\n"))
    expect(page.locator("#summary")).to_contain_text("1.2192 m · 43.33 dBi")


def test_the_antenna_form_shows_only_what_the_kind_needs(page):
    page.goto("/antennas/new/")
    page.get_by_label("Diameter (m)").fill("8 ft")
    expect(page.get_by_text("Read as 2.4384 m")).to_be_visible()
    expect(page.get_by_label("Width")).to_be_hidden()
    page.get_by_label("Kind").select_option("other")
    expect(page.get_by_label("Diameter (m)")).to_be_hidden()
    page.get_by_label("Manufacturer").fill("Acme")
    page.get_by_label("Model").fill("Helix")
    page.get_by_role("button", name="Add a band").click()
    for text, key in (("400", "Tab"), ("403", "Tab"), ("12", "Enter")):
        page.keyboard.type(text)
        page.keyboard.press(key)
    expect(page.get_by_role("cell", name="400–403 MHz")).to_be_visible()


def test_going_back_does_not_undo_another_editors_tick(page):
    page.goto(HUB)
    tick = "#" + page.locator("#means .cell:checked[type=checkbox]").first.get_attribute("id")
    page.locator(tick).uncheck()
    next_page(page, page.get_by_role("link", name="Antennas", exact=True).click)
    other = page.context.new_page()
    other.goto(HUB)
    other.locator(tick).check()
    expect(other.locator("#saving")).to_have_text("Saved")
    page.go_back()
    type_into(page, POWER, "50")
    expect(page.locator(tick)).to_be_checked()
