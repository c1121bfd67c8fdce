"""A workbook's cells are read as they look, in every format."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from intake.sheets.books.every_sheet import is_workbook, worksheets_as_text
from tests.builders import refusal
from tests.studies.sheets.answering import sheet
from tests.studies.sheets.kept import HEAD
from tests.worksheets import FORMATS, Sheet, Shown, Struck, feed_powers, notes, ods, read, xlsx

HEADER = [*HEAD.split(","), "Power (W)", "Line loss (dB)"]
DISH = ["Hub", 2.4, 49.2, 14250]
AFTER_ONE_DB = pytest.approx([79.433], rel=1e-4)  # of 100 W


def rewritten(content, *replacements):
    with (
        ZipFile(io.BytesIO(content)) as old,
        ZipFile(new := io.BytesIO(), "w", ZIP_DEFLATED) as out,
    ):
        for name in old.namelist():
            part = old.read(name)
            for before, after in replacements:
                part = part.replace(before, after)
            out.writestr(name, part)
    return new.getvalue()


def xlsx_with_loss(*runs):
    fonts = {"raised": InlineFont(vertAlign="superscript"), "struck": InlineFont(strike=True)}
    fonts["symbol"] = InlineFont(rFont="Symbol")
    book = openpyxl.Workbook()
    book.active.append(HEADER)
    loss = CellRichText(*(TextBlock(fonts[how], text) if how else text for text, how in runs))
    book.active.append([*DISH, 100, loss])
    book.save(output := io.BytesIO())
    return output.getvalue()


def xls_with_loss(*runs):
    fonts = {"raised": "escapement superscript", "struck": "struck_out on", "": "bold off"}
    fonts["symbol"] = "name Symbol"
    page = (book := xlwt.Workbook()).add_sheet("Sheet")
    for row, cells in enumerate([HEADER, [*DISH, 100]]):
        for column, cell in enumerate(cells):
            page.write(row, column, cell)
    page.write_rich_text(1, 5, [(text, xlwt.easyfont(fonts[how])) for text, how in runs])
    book.save(output := io.BytesIO())
    return output.getvalue()


def ods_with_loss(*runs):
    formats = {
        "raised": 'style:text-position="super 58%"',
        "struck": 'style:text-line-through-type="single" style:text-position="0% 100%"',
        "hidden": 'text:display="none"',
        "symbol": 'style:font-name="Symbol"',
    }
    styles = "".join(
        f'<style:style style:name="{how}"><style:text-properties {look}/></style:style>'
        for how, look in formats.items()
    )
    spans = "".join(f'<text:span text:style-name="{how}">{text}</text:span>' for text, how in runs)
    opening = b"<office:automatic-styles>"
    return rewritten(
        ods(Sheet([HEADER, [*DISH, 100, "LOSS"]])),
        (b"LOSS", spans.encode()),
        (opening, opening + styles.encode()),
    )


WRITERS = [xlsx_with_loss, xls_with_loss, ods_with_loss]


@pytest.mark.parametrize("write", WRITERS)
def test_a_raised_footnote_is_no_digit(write):
    content = write(("1", ""), ("2", "raised"))
    assert feed_powers(content) == AFTER_ONE_DB
    assert 'footnotes, and read "1" in row 2, column F' in notes(content)


@pytest.mark.parametrize("write", WRITERS)
def test_a_struck_digit_is_left_out(write):
    content = write(("2", "struck"), ("1", ""))
    assert feed_powers(content) == AFTER_ONE_DB
    assert 'struck through, and read "1" in row 2' in notes(content)


@pytest.mark.parametrize("write", WRITERS)
def test_a_raised_exponent_counts(write):
    assert feed_powers(write(("10 x 10", ""), ("-1", "raised"))) == AFTER_ONE_DB


@pytest.mark.parametrize("write", WRITERS)
def test_a_figure_struck_in_all_its_parts_is_refused(write):
    assert "This is struck through" in refusal(read, write(("1", "struck"), (".5", "struck")))


def test_hidden_text_is_not_read():
    assert feed_powers(ods_with_loss(("1", ""), ("5", "hidden"))) == AFTER_ONE_DB


def test_a_part_with_no_font_of_its_own_has_the_cells():
    """That is how Excel saves a cell whose first characters are struck."""
    book = openpyxl.Workbook()
    book.active.append(HEADER)
    book.active.append([*DISH, 100, CellRichText("2", TextBlock(InlineFont(b=True), "1"))])
    book.active["F2"].font = Font(strike=True)
    book.save(output := io.BytesIO())
    assert feed_powers(output.getvalue()) == AFTER_ONE_DB


@pytest.mark.parametrize("typed", ["1²", "1*", "1 [a]", "1†", "1 dB³", "1 (note 2)"])
def test_a_typed_footnote_is_no_digit(typed):
    assert feed_powers(sheet("Power (W),Line loss (dB)", f"100,{typed}")) == AFTER_ONE_DB


def test_a_mark_in_a_number_format_does_not_hide_the_headings_unit():
    rows = [[*HEADER[:4], "Power (kW)"], [*DISH, Shown(1.5, '0.0"²"')]]
    assert feed_powers(xlsx(Sheet(rows))) == [1500]


def test_strict_open_xml_opens():
    usual, strict = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    content = rewritten(
        xlsx(Sheet([HEADER, [*DISH, 100, 1]])),
        (usual + b"spreadsheetml/2006/main", strict + b"spreadsheetml/main"),
        (usual + b"officeDocument/2006/relationships", strict + b"officeDocument/relationships"),
    )
    assert feed_powers(content) == AFTER_ONE_DB


def test_an_escaped_line_break_is_decoded():
    rows = [[*HEADER[:4], "Power_x000D_\n(kW)"], ["Hub_x000D_\nEast", *DISH[1:], 1.5]]
    [station] = read(xlsx(Sheet(rows)))[0].stations
    assert (station.name, station.transmitter.power_w) == ("Hub East", 1500)


def test_an_open_documents_format_with_a_text_section_keeps_its_unit():
    sections = (
        b'<number:text-style style:name="all"><number:text-content/><style:map '
        b'style:condition="value()&gt;0" style:apply-style-name="ns9"/></number:text-style>'
    )
    content = rewritten(
        ods(Sheet([[*HEADER[:4], "Power"], [*DISH, Shown(1.5, '0.0" kW"')]])),
        (b'data-style-name="ns9"', b'data-style-name="all"'),
        (b"</office:automatic-styles>", sections + b"</office:automatic-styles>"),
    )
    assert feed_powers(content) == [1500]


def test_empty_rows_of_a_set_height_keep_the_numbers_of_the_others():
    empty = b"".join(b'<row r="%d" ht="20" customHeight="1"/>' % n for n in range(2, 60_000))
    content = rewritten(
        xlsx(Sheet([HEADER, [*DISH, "soon"]])), (b'<row r="2"', empty + b'<row r="60000"')
    )
    assert refusal(read, content).startswith("Row 60000, column E")


@pytest.mark.parametrize("write", FORMATS)
def test_a_workbook_as_text_is_what_would_print(write):
    rows = [["Power", Shown(40, '0" W"')], ["Old", 9], [], ["Gain", Struck(41), 43.2]]
    content = write(Sheet(rows, "Inputs", hidden_rows=(2,)))
    assert is_workbook(content)
    assert worksheets_as_text(content) == [("Inputs", "Power\t40 W\n\nGain\t\t43.2")]


def test_as_text_a_number_has_only_the_decimals_that_it_shows():
    content = xlsx(Sheet([[Shown(2.71828, "0.00"), Shown(0.652, "0%"), Shown(0.0123, "0.0E+00")]]))
    assert worksheets_as_text(content)[0][1] == "2.72\t65 %\t1.2e-02"


@pytest.mark.parametrize("write", [xlsx_with_loss, xls_with_loss, ods_with_loss])
def test_the_symbol_font_is_read_as_the_signs_that_it_shows(write):
    times, minus = ("\xb4", "symbol"), ("-1", "raised")
    assert feed_powers(write(("10", ""), times, ("10", ""), minus)) == AFTER_ONE_DB
    assert "δ" in refusal(read, write(("1 ", ""), ("dB", "symbol")))
