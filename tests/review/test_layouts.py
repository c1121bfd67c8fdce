import pytest

from tests.review import files
from tests.review.files import TRUTH, stations_in

IN_OTHER_FORMS = [
    "numbered-equations",
    "scanned-worksheet",
    "antenna-to-a-row",
    "summaries-then-details",
    "band-edges",
    "two-in-prose",
]
OPTIONAL = {"efficiency", "area_m2", "duty_cycle_percent", "radome_loss_db"}


def errors_in(station):
    wrong = {key for key, figure in station["printed"].items() if figure["agrees"] is False}
    return wrong, set(station["wrong_findings"])


def check(stations, name):
    for station, truth in zip(stations, TRUTH[name], strict=True):
        inputs = {key: found["value"] for key, found in station["inputs"].items()}
        assert {k: v for k, v in inputs.items() if k not in OPTIONAL} == pytest.approx(
            truth["inputs"], rel=0.005
        )
        printed = {key: station["printed"][key]["value"] for key in truth["printed"]}
        assert printed == pytest.approx(truth["printed"], rel=0.02)
        asked = set(truth.get("unconfirmed", ()))
        assert errors_in(station) == (set(truth["wrong"]) - asked, set(truth["wrong_findings"]))
        assert all("Confirm or correct" in station["printed"][key]["question"] for key in asked)


@pytest.mark.parametrize("name", TRUTH)
def test_it_reads_each_layout(name):
    check(stations_in(files.text(name)), name)


@pytest.mark.parametrize("name", IN_OTHER_FORMS)
@pytest.mark.parametrize("form", [files.as_typed_pdf, files.as_pdf_with_tables])
def test_a_pdf_reads_as_its_text_does(name, form):
    check(stations_in(form(files.text(name))), name)


@pytest.mark.parametrize("name", [name for name in IN_OTHER_FORMS if name != "scanned-worksheet"])
def test_word_tables_read_as_their_text_does(name):
    check(stations_in(files.as_word_with_tables(files.text(name))), name)


@pytest.mark.parametrize("name", [name for name in TRUTH if name != "one-wide-table"])
def test_text_that_lost_its_spacing_gives_no_wrong_input_and_no_false_error(name):
    stations = stations_in(files.as_copied_from_a_viewer(files.text(name)))
    for station, truth in zip(stations, TRUTH[name], strict=True):
        for key in station["inputs"].keys() - OPTIONAL:
            assert station["inputs"][key]["value"] == pytest.approx(truth["inputs"][key], rel=0.005)
        figures, findings = errors_in(station)
        assert figures <= set(truth["wrong"])
        assert findings <= set(truth["wrong_findings"])


@pytest.mark.parametrize("alignment", ["top", "middle"])
def test_a_cell_that_wraps_is_read_whole(alignment):
    narrow = f"table {{ width: 9cm; line-height: 1.5 }} td {{ vertical-align: {alignment} }}"
    check(stations_in(files.as_pdf_with_tables(files.text("centimeters"), narrow)), "centimeters")


@pytest.mark.parametrize(
    ("order", "delimiter"), [((0, 1, 2), ", "), ((2, 1, 0), ","), ((1, 2, 0), ";")]
)
def test_a_csv_reads_however_its_columns_are_set_out(order, delimiter):
    rows = (line.split(",") for line in files.text("link-budget-style").splitlines())
    saved = "\n".join(delimiter.join(row[at] for at in order) for row in rows)
    check(stations_in(saved), "link-budget-style")
