"""Two dozen stations, from a sheet to "Ready to file"."""

from playwright.sync_api import expect

from tests.browser.steps import next_page, paste, type_into

HEADINGS = "Station,Manufacturer,Model,Diameter (m),Gain (dBi),Frequency (MHz),Power (W)"
SHEET = "\n".join([HEADINGS, *(f"Site {n},Acme,Dish,1.2,43.2,14250,20" for n in range(1, 25))])


def import_network(page):
    page.goto("/studies/import/")
    page.get_by_label("Or paste").fill(SHEET)
    next_page(page, page.get_by_role("button", name="Preview").click)
    page.get_by_role("button", name="Import").click()
    page.wait_for_selector("#summary")
    page.wait_for_load_state()


def power(page, number):
    return page.get_by_label(f"Power per carrier (W), Site {number}", exact=True)


def test_24_imported_stations_are_ready_to_file_in_five_actions(page):
    import_network(page)
    needed = page.locator("#checklist .blocker")
    expect(needed).to_have_count(3)
    expect(page.locator("#summary .cell:checked[type=checkbox]")).to_have_count(0)

    page.get_by_role("button", name="Apply measures or a site").click()
    for measure in ("Access is restricted", "Beam is clear", "Off for maintenance"):
        page.get_by_role("checkbox", name=measure).check()
    next_page(page, page.get_by_role("button", name="Apply", exact=True).click)
    expect(page.get_by_role("link", name="Ready to file")).to_be_visible()

    # A save regroups the checklist without the other stations.
    for number in (7, 3):
        page.get_by_label(f"Beam is clear, Site {number}", exact=True).uncheck()
    expect(needed.locator("summary")).to_contain_text("Site 3 and 1 more. Choose how the beam")
    for _ in range(3):
        next_page(page, page.get_by_role("button", name="Undo").click)
    expect(needed.locator("summary")).to_contain_text(["Site 1 and 23 more."] * 3)


def test_a_column_is_filled_and_a_block_is_pasted(page):
    import_network(page)
    power(page, 20).fill("46 dBm")  # not yet saved
    next_page(page, lambda: page.keyboard.press("Control+d"))
    expect(power(page, 20)).to_be_focused()
    expect(power(page, 19)).to_have_value("20")
    expect(power(page, 24)).to_have_value("39.8107170553")

    page.get_by_label("Select Site 2", exact=True).check()
    power(page, 24).focus()
    next_page(page, page.get_by_role("button", name="Fill down").click)
    expect(power(page, 2)).to_have_value("39.8107170553")
    expect(power(page, 3)).to_have_value("20")

    paste(power(page, 1), "5\t2\r\n6\tmany\r\n")
    expect(page.locator("#trouble")).to_contain_text("Nothing was changed. Site 2, Carriers:")
    paste(power(page, 24), "5\t1\r\n6\t1\r\n")
    expect(page.locator("#trouble")).to_contain_text("does not fit")
    next_page(page, lambda: paste(power(page, 1), '5\t2\r\n"6"\t3\r\n'))
    expect(page.get_by_label("Carriers, Site 2", exact=True)).to_have_value("3")
    next_page(page, lambda: page.keyboard.press("Control+z"))
    expect(power(page, 1)).to_have_value("20")
    expect(page.locator("#saving")).to_have_text("Undone: Paste of 4 cells")

    paste(power(page, 1), "7\t8\r\n")  # two stations' powers, or one's power and carriers
    turned = page.get_by_role("button", name="to “Power per carrier (W), Site 2”")
    next_page(page, turned.click)
    expect(power(page, 2)).to_have_value("8")

    # The panel shows this value too.
    type_into(page.locator("#summary"), "Minimum elevation (°), Site 1", "15")
    expect(page.locator("#panel").get_by_label("Minimum elevation")).to_have_value("15")


def test_what_is_typed_in_a_form_outlasts_a_fill(page):
    import_network(page)
    for number in (1, 2):
        type_into(page, f"Duty cycle (%), Site {number}", "50")
    page.get_by_text("Show how to settle each").click()
    reasons = page.locator("#items [name=reason]")
    expect(reasons).to_have_count(2)
    reasons.nth(1).fill("Bursts only")
    page.get_by_text("Add a station", exact=True).click()
    page.get_by_placeholder("Search the catalog").fill("SkyWare")
    expect(page.locator("#picker label")).to_have_count(3)
    page.get_by_role("radio", name="SkyWare Global 845").check()
    page.locator("#id_power_w").fill("4 W")
    page.get_by_text("Add a place", exact=True).click()
    page.locator("#id_place-name").fill("North fence")

    power(page, 23).fill("25")
    next_page(page, lambda: page.keyboard.press("Control+d"))
    expect(power(page, 24)).to_have_value("25")
    expect(reasons.nth(0)).to_have_value("")
    expect(reasons.nth(1)).to_have_value("Bursts only")
    expect(page.locator("#picker label")).to_have_count(3)
    expect(page.get_by_role("radio", name="SkyWare Global 845")).to_be_checked()
    for field, text in (("#id_power_w", "4 W"), ("#id_place-name", "North fence")):
        expect(page.locator(field)).to_have_value(text)
        expect(page.locator(field)).to_be_visible()
