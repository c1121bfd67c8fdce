from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.review import files

DROP = """text => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "Van 12.txt"));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def test_a_dropped_exhibit_becomes_a_study(page):
    page.goto("/")
    page.evaluate(DROP, files.text("scanned-worksheet"))
    expect(page.get_by_text("1 figure is wrong.")).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert Axe().run(page).violations_count == 0

    page.get_by_label("Power at the feed").fill("20 dBW")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Corrected from 173.78 W.")).to_be_visible()
    page.get_by_role("button", name="Make the study").click()
    expect(page.get_by_role("heading", name="Van 12")).to_be_visible()


def test_a_question_is_answered_beside_its_crop(page, tmp_path):
    typed = f"{files.TRUCK}\nHot spot   7.7 mW/cm2\nCold spot   0.7 mW/cm2"
    (file := tmp_path / "truck.pdf").write_bytes(files.as_typed_pdf(typed))
    page.goto("/review/")
    page.get_by_label("Exhibit", exact=True).set_input_files(file)
    page.get_by_role("button", name="Review").click()
    crop = page.get_by_alt_text("The page, with 7.7 boxed")
    expect(crop).not_to_have_js_property("naturalWidth", 0)
    assert Axe().run(page).violations_count == 0

    page.get_by_role("button", name="No, it is something else").first.dblclick(delay=150)
    expect(page.get_by_text("1 question needs an answer")).to_be_visible()
    page.get_by_role("button", name="No, it is something else").click()
    expect(page.get_by_text("No error was found in the 6 figures checked.")).to_be_visible()
