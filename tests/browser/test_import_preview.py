from playwright.sync_api import expect

from tests.browser.steps import next_page
from tests.browser.test_accessibility import faults
from tests.studies.sheets.kept import HEAD
from tests.worksheets import Sheet, xlsx

HEADER = [*HEAD.split(","), "Power", "Channels", "Duty cycle"]
WORKBOOK = xlsx(
    Sheet(
        [HEADER, ["Hub", 2.4, 49.2, 14250, 20, 4, 0.5], ["Spare", 1.2, 43.2, 14250, 4, 1, 0.5]],
        "Uplinks",
        hidden_rows=(3,),
    ),
    Sheet([HEADER[:5], ["Last year", 2.4, 49.2, 14250, 10]], "Old"),
)


def test_questions_are_answered_in_the_preview(page):
    page.goto("/studies/import/")
    upload = {"name": "uplinks.xlsx", "mimeType": "application/zip", "buffer": WORKBOOK}
    page.set_input_files("#id_file", upload)
    next_page(page, page.get_by_role("button", name="Preview").click)
    expect(page.get_by_text("Answer the questions below")).to_be_visible()
    expect(page.get_by_role("row", name="Power 20").get_by_text("Assumed")).to_be_visible()
    assert faults(page) == []

    page.get_by_role("radio", name="Uplinks").click()
    expect(page.get_by_role("radio")).to_have_count(0)
    page.get_by_label("Read column F").select_option(label="Carriers")
    expect(page.get_by_text("Answer the question below")).to_be_visible()
    page.get_by_label("Include what is hidden or struck through").check()
    expect(page.get_by_text("Skipped as hidden")).to_be_hidden()
    page.get_by_label("Unit of column G").fill("fraction")
    page.keyboard.press("Enter")
    expect(
        page.get_by_text("20 W × 4 carriers = 80 W at the feed, 68.2 dBW EIRP, 50% duty")
    ).to_be_visible()
    next_page(page, page.get_by_role("button", name="Import").click)
    expect(page.get_by_label("Carriers, Hub")).to_have_value("4")
    expect(page.get_by_label("Carriers, Spare")).to_have_value("1")


def test_a_click_on_import_straight_after_typing_a_unit_is_kept(page):
    page.goto("/studies/import/")
    page.fill("#id_pasted", f"{HEAD},Power\nHub,2.4,49.2,14250,20")
    next_page(page, page.get_by_role("button", name="Preview").click)
    page.get_by_label("Unit of column E").fill("dBW")
    next_page(page, lambda: page.get_by_role("button", name="Import").click(delay=300))
    expect(page.get_by_label("Power per carrier (W), Hub")).to_have_value("100")
