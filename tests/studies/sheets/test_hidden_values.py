"""What a workbook hides by a format or a color is not read as if it could be seen."""

import io

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Color, Font, PatternFill

from intake.faults import Refusal
from intake.sheets.books.every_sheet import worksheets_as_text
from studies.services.reading import Holds, from_table
from tests.builders import refusal
from tests.studies.sheets.answering import table, watts
from tests.studies.sheets.test_as_shown import AFTER_ONE_DB, DISH, HEADER, rewritten
from tests.worksheets import FORMATS, Sheet, Shown, feed_powers, notes, ods, read, xls, xlsx

BLUE = "0000FF"


def with_loss(loss):
    return Sheet([HEADER, [*DISH, 100, loss]])


def white_in_xlsx(seen, white, on_blue=False, color="FFFFFF"):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(with_loss(white))))
    cell = book.active["F2"]
    if seen:
        cell.value = CellRichText(seen, TextBlock(InlineFont(color=color), white))
    else:
        cell.font = Font(color=color)
    if on_blue:
        cell.fill = PatternFill("solid", BLUE)
    book.save(output := io.BytesIO())
    return output.getvalue()


def white_in_xls(seen, white, on_blue=False):
    page = (book := xlwt.Workbook()).add_sheet("Sheet")
    for row, cells in enumerate([HEADER, [*DISH, 100]]):
        for column, cell in enumerate(cells):
            page.write(row, column, cell)
    fill = "pattern: pattern solid, fore_colour blue;" * on_blue
    if seen:
        page.write_rich_text(1, 5, [seen, (white, xlwt.easyfont("color white"))], xlwt.easyxf(fill))
    else:
        page.write(1, 5, white, xlwt.easyxf(f"{fill}font: color white"))
    book.save(output := io.BytesIO())
    return output.getvalue()


def ods_with_style(loss, style, *replacements):
    """The loss's cell takes the style that is named "loss"."""
    end = b"</office:automatic-styles>"
    own = (b'table:style-name="s11"', b'table:style-name="loss"')
    return rewritten(ods(with_loss(loss)), own, (end, style.encode() + end), *replacements)


def white_in_ods(seen, white, on_blue=False):
    ink = '<style:text-properties style:color="#ffffff"/>'
    fill = f'<style:table-cell-properties style:background-color="#{BLUE}"/>' * on_blue
    style = f'<style:style style:name="loss">{fill}{"" if seen else ink}</style:style>'
    style += f'<style:style style:name="white">{ink}</style:style>'
    runs = f'{seen}<text:span text:style-name="white">{white}</text:span>'
    return ods_with_style("LOSS" if seen else white, style, (b"LOSS", runs.encode()))


WHITE_WRITERS = [white_in_xlsx, white_in_xls, white_in_ods]


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize(
    "loss",
    [Shown(3, ";;;"), Shown("3", ";;;"), Shown(3, '""'), Shown(3, "[<2]0;"), Shown(3, "[White]0")],
)
def test_a_value_that_its_format_hides_is_asked_about(write, loss):
    assert 'format or color hides "3"' in refusal(read, write(with_loss(loss)))


def test_an_empty_format_hides_a_value_in_ods_too():
    style = '<number:number-style style:name="blank"><number:text/></number:number-style>'
    style += '<style:style style:name="loss" style:data-style-name="blank"/>'
    assert 'hides "3"' in refusal(read, ods_with_style(3, style))


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_format_that_hides_only_other_values_asks_nothing(write):
    for loss in (Shown(1, "0;;;"), Shown("1", ";;;@"), Shown(1, "@")):
        assert feed_powers(write(with_loss(loss))) == AFTER_ONE_DB
    assert feed_powers(write(with_loss(Shown(0, "0;-0;;@")))) == [100]


@pytest.mark.parametrize("write", WHITE_WRITERS)
def test_white_digits_do_not_join_the_number(write):
    assert feed_powers(write("1", "5")) == AFTER_ONE_DB
    assert 'hidden characters, and read "1" in row 2' in notes(write("1", "5"))


@pytest.mark.parametrize("color", [Color(theme=0), Color(indexed=9), "FFFEFEFE"])
def test_white_is_known_however_it_is_stored(color):
    assert feed_powers(white_in_xlsx("1", "5", color=color)) == AFTER_ONE_DB


@pytest.mark.parametrize("write", WHITE_WRITERS)
def test_a_wholly_white_figure_is_asked_about(write):
    assert 'hides "3"' in refusal(read, write("", 3))


@pytest.mark.parametrize("write", WHITE_WRITERS)
def test_white_on_a_colored_fill_is_read(write):
    assert feed_powers(write("", 1, on_blue=True)) == AFTER_ONE_DB
    assert feed_powers(write("1", "0", on_blue=True)) == pytest.approx([10])


@pytest.mark.parametrize(
    ("label", "value"), [("Duty cycle (%)", 10), ("Line loss (dB)", 3), ("Carriers", 4)]
)
def test_a_hidden_value_in_a_list_is_neither_believed_nor_dropped(label, value):
    rows = [*zip(HEADER, [*DISH, 100], strict=False), (label, Shown(value, ";;;"))]
    assert f'hides "{value}"' in refusal(read, xlsx(Sheet(rows)))


def test_a_hidden_line_over_the_table_does_not_lower_the_power():
    rows = [[Shown("Line loss: 3 dB", ";;;")], [], HEADER[:5], [*DISH, 100]]
    assert "hidden, and would lower the power" in refusal(read, xlsx(Sheet(rows)))


@pytest.mark.parametrize("write", FORMATS)
def test_a_hidden_column_does_not_lower_the_power_unasked(write):
    content = write(Sheet(with_loss(1).rows, hidden_columns=(6,)))
    assert "hidden, and would lower the power" in refusal(read, content)
    chosen = table(content, corrections={5: ("transmitter.line_loss_db", "dB")})
    assert watts(from_table(chosen, Holds.STATIONS, "sheet").study) == AFTER_ONE_DB


def test_hidden_values_give_way_to_a_column_that_can_be_seen():
    rows = [[*HEADER, "Line loss (dB)"], [*DISH, 100, Shown(3, ";;;"), 1]]
    assert feed_powers(xlsx(Sheet(rows))) == AFTER_ONE_DB


def test_a_hidden_value_counts_once_it_is_typed_again():
    content = xlsx(with_loss(Shown(1, ";;;")))
    asked = table(content)
    with pytest.raises(Refusal) as refused:
        from_table(asked, Holds.STATIONS, "sheet")
    [query] = asked.retyping(refused.value.faults).values()
    settled = table(content, [(query.key, "1")])
    assert watts(from_table(settled, Holds.STATIONS, "sheet").study) == AFTER_ONE_DB


def test_a_hidden_figure_is_not_in_a_worksheet_s_text():
    content = xlsx(Sheet([["Loss", Shown(3, ";;;"), "dB"]]))
    assert worksheets_as_text(content) == [("Sheet", "Loss\t\tdB")]


@pytest.mark.parametrize(
    "rows",
    [
        [[Shown("Powers in dBm", ";;;")], [*HEADER[:4], "Power"], [*DISH, 40]],
        [[*HEADER[:4], "Power"], ["", "m", "dBi", "MHz", Shown("dBm", ";;;")], [*DISH, 40]],
        [[*HEADER[:4], "Power", "Unit"], [*DISH, 40, Shown("dBm", ";;;")]],
    ],
)
def test_a_hidden_unit_does_not_lower_the_power(rows):
    assert "hidden" in refusal(read, xlsx(Sheet(rows)))
