"""Text is read as it is shown, whatever the file does to show it."""

import io

import docx
import openpyxl
import pypdf
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import Image, ImageChops

from intake.units import DBI, MEGAHERTZ, WATTS
from review.worker import crop_pages, read_exhibit
from tests.review import files
from tests.review.files import TRUCK, inputs_in, review_in, stations_in

POWER = "Power at the flange         450 W"
DISH = "Diameter: 4.5 m\nFrequency: 6175 MHz\nGain: 47.1 dBi\nFlange power: 100 W\n"  # 1.52 mW/cm²


@pytest.mark.parametrize(
    ("key", "measure", "old", "written", "value"),
    [
        ("feed_power_w", WATTS, "450 W", "2 000 W", 2000),
        ("feed_power_w", WATTS, "450 W", "1.5 × 10³ W", 1500),
        ("feed_power_w", WATTS, "450 W", "−3 dВW", 0.5012),
        ("frequency_mhz", MEGAHERTZ, "14250 MHz", "14 250.5 МНz", 14250.5),
        ("gain_dbi", DBI, "49.2 dBi", "47.05 dBd", 49.2),
    ],
)
def test_a_quantity_reads_as_it_does_in_a_cell(key, measure, old, written, value):
    [inputs] = inputs_in(TRUCK.partition("Near")[0].replace(old, written))
    assert inputs[key] == pytest.approx(value, rel=1e-4) == measure.parse(written)


@pytest.mark.parametrize(
    "written",
    [
        "39.79¹ mW/cm²",
        "39.79 mW/сm²",
        "39.79 mW/(cm*cm)",
        "39.79 mW/cm 2",
        "3.979 x 101 mW/cm2",
        "3979 x 10-2 mW/cm2",
        "26.0 dBW/m2",
        "16.0 dBm/cm2",
        "39790 µW/cm2",
        "39.79·mW/cm^2",
    ],
)
def test_a_power_density_is_read_however_it_is_written(written):
    review = review_in(TRUCK.replace("39.79 mW/cm2", written))
    assert review["stations"][0]["printed"]["surface"]["value"] == pytest.approx(39.79, rel=0.001)
    assert review["verdict"] == "no_errors"


def test_a_reference_is_no_part_of_the_number_after_it():
    cited = "Far field distance: Eq. 16 Pg 29 164.2 m (47 CFR §1.1310)"
    assert (
        review_in(TRUCK.replace("Far field distance          164.2 m", cited))["verdict"]
        == "no_errors"
    )


def test_mathcad_s_definitions_are_read():
    text = "Diameter   D := 2.4·m\nFrequency: 14.25 GHz\nPower   P := 450·watt\nGain   G1 := 49.2\n"
    [inputs] = inputs_in(f"{text}Near field density: 25.8 mW/cm2")
    assert (inputs["diameter_m"], inputs["gain_dbi"], inputs["feed_power_w"]) == (2.4, 49.2, 450)


@pytest.mark.parametrize(
    "written",
    [
        "3.979 × 10<sup>1</sup> mW/cm<sup>2</sup>",
        "3979×10<sup>−2</sup>mW/cm<sup>2</sup>",
        "39.79<sup>1</sup> mW/cm<sup>2</sup>",
        "39.79 𝑚𝑊/𝑐𝑚<sup>2</sup>",
    ],
)
def test_a_pdf_s_raised_digits_and_italics_are_read(written):
    markup = TRUCK.replace("39.79 mW/cm2", written)
    [station] = stations_in(files.pdf_of(f"<pre>{markup}</pre>"))
    assert station["printed"]["surface"]["value"] == pytest.approx(39.79)


def run(text, style=""):
    return f'<w:r><w:rPr>{style}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def math(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def word_with(power, footnote=""):
    """The truck's inputs, with these runs where its power stood."""
    document = docx.Document()
    document.styles.add_style("Gone", WD_STYLE_TYPE.CHARACTER).font.strike = True
    for line in TRUCK.partition(POWER)[0].splitlines():
        document.add_paragraph(line)
    document.element.body.insert(4, parse_xml(f"<w:p {nsdecls('w', 'm')}>{power}</w:p>"))
    note = f'<w:footnote w:id="2"><w:p>{run(footnote)}</w:p></w:footnote>'
    notes = f"<w:footnotes {nsdecls('w')}>{note}</w:footnotes>"
    part = Part(
        PackURI("/word/footnotes.xml"), "application/xml", notes.encode(), document.part.package
    )
    document.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    return files.saved(document)


LABEL = run("Power at the feed: ")
TEN_SQUARED = f"<m:sSup><m:e>{math('10')}</m:e><m:sup>{math('2')}</m:sup></m:sSup>"


@pytest.mark.parametrize(
    ("power", "watts"),
    [
        (f'{LABEL}<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>{run("3 dBW")}', 0.5012),
        (LABEL + run("-", '<w:rFonts w:ascii="Symbol"/>') + run("3 dBW"), 0.5012),
        (LABEL + run("2", "<w:dstrike/>") + run("45 W"), 45),
        (LABEL + run("2", '<w:rStyle w:val="Gone"/>') + run("45 W"), 45),
        (LABEL + run("45") + run("2", '<w:vertAlign w:val="superscript"/>') + run(" W"), 45),
        (f"{LABEL}<m:oMath>{math('𝑃=4.5×')}{TEN_SQUARED}{math(' 𝑊')}</m:oMath>", 450),
        (
            f"<w:r><w:txbxContent><w:p>{LABEL}{run('45 W')}</w:p></w:txbxContent></w:r>{run('2')}",
            45,
        ),
        (f'{run("See the note.")}<w:r><w:footnoteReference w:id="2"/></w:r>', 75),
    ],
    ids=["symbol", "font", "double strike", "style", "mark", "equation", "text box", "footnote"],
)
def test_word_s_formats_are_read_as_they_are_shown(power, watts):
    [inputs] = inputs_in(word_with(power, "Power at the feed: 75 W"))
    assert inputs["feed_power_w"] == pytest.approx(watts, rel=1e-4)


def test_an_embedded_object_in_word_is_named_as_unread():
    [note] = read_exhibit(word_with(f"{LABEL}{run('45 W')}<w:r><w:object/></w:r>")).notes
    assert "were not read" in note


def test_a_workbook_is_read_with_its_side_table_apart():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Quantity", "Value", "Unit", None, "Distance (m)", "Sff (mW/cm2)"])
    for metres, line in zip(range(200, 999, 50), filter(None, TRUCK.splitlines()), strict=False):
        label, value, unit = line.rsplit(maxsplit=2)
        book.active.append([label, float(value), unit, None, metres, round(297_850 / metres**2, 2)])
    book.save(file)
    review = review_in(file.getvalue())
    assert (review["verdict"], len(review["stations"][0]["printed"])) == ("no_errors", 6)


@pytest.mark.parametrize(("public", "wrong"), [("YES", ["near_field"]), ("NO", [])])
def test_findings_may_be_answers_to_a_question_below(public, wrong):
    text = f"""{DISH}
Near field power density =      1.52 mW/cm2
(From Bulletin 65, Equation 13)

Does this comply with the limits?
Occupational (5 mW/cm2) =       YES
General population (1 mW/cm2) =   {public}
"""
    assert stations_in(text)[0]["wrong_findings"] == wrong


@pytest.mark.parametrize(
    "form", ["{caption}\n{table}", "{table}\n{caption}"], ids=["over", "under"]
)
@pytest.mark.parametrize(("says", "wrong"), [("Exceeds", []), ("Meets", ["near_field"])])
def test_a_caption_may_stand_over_or_under_its_table(form, says, wrong):
    table = "Region        Density (mW/cm2)   Finding\nNear field    1.52               {}\n"
    tables = (
        form.format(table=table.format(says), caption="Table 1. Uncontrolled areas\n"),
        form.format(table=table.format("Meets"), caption="Table 2. Controlled areas\n"),
    )
    [station] = stations_in(
        "\n".join([DISH, "The results are in the two tables below.\n", *tables])
    )
    assert (station["wrong_findings"], station["open_findings"]) == (wrong, {})


@pytest.mark.parametrize("turn", [0, 90])
def test_a_crop_boxes_the_number_on_its_own_page(turn):
    """Only that number is green, so the box must have green inside it."""
    marked = TRUCK.replace("450 W", "(for 450 ft of cable)   <b>450</b> W")
    head = "@page { @top-left { content: 'Van' } }"
    style = f"<style>b {{ color: #0a0 }} pre {{ break-before: page }} {head}</style>"
    writer = pypdf.PdfWriter(io.BytesIO(files.pdf_of(f"{style}<p>450 words.<pre>{marked}</pre>")))
    writer.pages[1].rotate(turn)
    writer.write(file := io.BytesIO())
    exhibit = read_exhibit(file.getvalue())
    spot = exhibit.stations[0].inputs["feed_power_w"].spot
    [png] = crop_pages(file.getvalue(), exhibit.page_starts, [spot])
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    box, number = (extent(picture, color) for color in ((198, 40, 40), (0, 170, 0)))
    assert box[0] < number[0] < number[2] < box[2] < number[2] + 20
    assert box[1] < number[1] < number[3] < box[3]


def extent(picture, color):
    difference = ImageChops.difference(picture, Image.new("RGB", picture.size, color))
    return difference.convert("L").point(lambda level: level == 0).getbbox()


def tight_table(*rows):
    cells = ("".join(c if c[:3] == "<th" else f"<td>{c}" for c in row.split("|")) for row in rows)
    return f"<table style='border-spacing: 2pt 0'><tr>{'<tr>'.join(cells)}</table>"


def test_cells_that_all_but_touch_are_read_apart():
    table = tight_table(
        "Parameter|Hub|Remote",
        "Diameter (m)|4.5|1.2",
        "Frequency (GHz)|14.25|14.25",
        "Gain (dBi)|54.3|43.2",
        "Flange power (W)|100|4",
        "Near field (mW/cm2)|1.499|0.921",
    )
    review = review_in(files.pdf_of(f"<style>td {{ padding: 0 }}</style>{table}"))
    assert [s["printed"]["near_field"]["value"] for s in review["stations"]] == [1.499, 0.921]


def test_one_question_may_span_the_columns_of_both_limits():
    table = tight_table(
        "<th rowspan=2>Region|<th rowspan=2>Density<br>(mW/cm2)|<th colspan=2>Meets limit?",
        "<th>Controlled<br>(5 mW/cm2)|<th>Uncontrolled<br>(1 mW/cm2)",
        "Near field|1.52|Yes|Yes",
        "Reflector surface|2.515|Yes|No",
    )
    [station] = stations_in(files.pdf_of(f"<pre>{DISH}</pre>{table}"))
    assert station["wrong_findings"] == ["near_field"]


def test_a_finding_may_follow_an_equation():
    lines = (
        "Near field: S = 16ηP/(πD²) = 15.2 W/m2 = 1.52 mW/cm2\n\nThis is below the public limit."
    )
    assert stations_in(f"{DISH}\n{lines}")[0]["wrong_findings"] == ["near_field"]


def test_a_heading_of_one_line_stays_apart_from_its_neighbor_of_two():
    table = tight_table(
        "<th>ID|<th>Near-field<br>extent (m)|<th>Near field<br>(mW/cm2)", "H1|104.3|1.52"
    )
    style = "<style>td, th { padding: 0 3pt; text-align: left }</style>"
    [station] = stations_in(files.pdf_of(f"{style}<pre>{DISH}</pre>{table}"))
    assert station["printed"]["near_field_extent_m"]["value"] == 104.3
