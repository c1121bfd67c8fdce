"""Nothing lowers the power on a guess, and nothing that could raise it is dropped unasked."""

import io
import json

import openpyxl
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment

from intake.faults import Refusal
from radhaz_site.cli import main
from tests.builders import refusal
from tests.studies.sheets.answering import answered, sheet, table, watts
from tests.studies.sheets.kept import HEAD, LIST, ROW
from tests.worksheets import FORMATS, Sheet, Shown, feed_powers, notes, read, xlsx

# Each stands beside an amplifier of 100 W, with the most that the feed may then get.
RAISING = [
    ("Rain fade (W)", "400", 400),
    ("Max power (W)", "400", 400),
    ("Power in rain (dBm)", "56", 398.11),
    ("Peak (kW)", "0.4", 400),
    ("UPC range (dB)", "6", 398.11),
    ("Uplink power control", "3 dB", 199.53),
    ("Rain EIRP (dBW)", "75.2", 398.11),
    ("Max EIRP per carrier (dBW)", "72.2", 199.53),
    ("Configuration", "2 x phase combined", 200),
    ("HPA model", "3 x XT-100", 300),
    ("Remarks", "two TWTAs in parallel", 200),
    ("Notes", "up to 250 W in rain", 250),
    ("Comment", "4 carriers", 400),
    ("Tx polarization", "Both", 200),
    ("Comments", "can run at 56 dBm", 398.11),
    ("Notes (ops)", "heater 900 W; BUC 400W", 400),
    ("Notes", "on SES-1 we run 150 W", 150),
    ("Notes", "was 50 W and is now 200 W/carrier", 200),
    ("Notes", "EIRP to 79.2 dBW if needed", 1000),
    ("Notes", "power doubles in storms", 200),
    ("Remarks", "x3", 300),
    ("Notes", "+10 dB when raining", 1000),
    ("AUPC", "Yes; 10 dB", 1000),
    ("HPA config", "2+0", 400),
    ("Remarks", "one HPA per polarization", 400),
    ("Notes", "both amps on air", 400),
    ("Notes", "two HPAs plus one spare", 200),
    ("Type", "8 modules x 50 W", 400),
]
# Losses that may lie ahead of the amplifier, and so must not come off its power.
AHEAD = ["IFL loss (dB)", "Cable loss", "Coax loss", "L-band loss", "Loss to BUC", "Attenuation"]
HARMLESS = [
    *(("C/N (dB)", "12"), ("Eb/No (dB)", "6.5"), ("XPD (dB)", "30"), ("LNB gain (dB)", "60")),
    *(("Modem", "7"), ("Transponder", "14"), ("De-ice power (W)", "1500"), ("Rack units", "4")),
    *(("AC power (VAC)", "208"), ("Power (VAC)", "120"), ("BUC P/N", "5017"), ("P/N", "88")),
    *(("Data rate (kbps)", "512"), ("Roll-off (%)", "20"), ("BUC gain (dB)", "58")),
    *(("Polarization", "Dual linear"), ("Redundancy", "2 x 100 W as 1:1"), ("HPA qty", "1")),
    *(("Satellite EIRP (dBW)", "48"), ("Rain margin (dB)", "4"), ("UPC", "No"), ("Beam", "12")),
    *(("Min power (W)", "2"), ("Feed type", "Combined C/Ku"), ("Expires", "3/31/2030")),
    *(("Notes", "Uplink to SES-1 at 125W"), ("Notes", "Generator 20 kW"), ("LNBs", "x2")),
    *(("Notes", "Replaces 200 W unit"), ("Notes", "1200 W Main St"), ("Notes", "EIRP 69.2 dBW")),
    *(("Notes", "radome adds 0.5 dB"), ("Notes", "Rx level -65 dBm"), ("PSU", "450 W")),
]


def laid_out(pairs, down):
    if down:
        return "\n".join(f"{heading},{value}" for heading, value in pairs)
    return "\n".join(",".join(part) for part in zip(*pairs, strict=True))


def most_power(content):
    """The most that any answer gives. The sheet has one query, or none."""
    options = [(option,) for q in table(content).queries for option in q.options if option != "sum"]
    return max(watts(answered(content, *answers)) for answers in options or [()])


@seed(19)
@settings(max_examples=80, deadline=None, database=None)
@given(
    raising=st.lists(st.sampled_from(RAISING), max_size=1),
    ahead=st.lists(st.sampled_from(AHEAD), max_size=2, unique=True),
    harmless=st.lists(st.sampled_from(HARMLESS), max_size=5, unique=True),
    power=st.sampled_from([("Power (W)", "100"), ("BUC", "50 dBm"), ("Tx power (kW)", "0.1¹")]),
    down=st.booleans(),
    shuffling=st.randoms(use_true_random=False),
)
def test_a_sheet_gives_all_its_power_or_asks(raising, ahead, harmless, power, down, shuffling):
    others = [power, *(extra[:2] for extra in raising), *((loss, "9") for loss in ahead), *harmless]
    shuffling.shuffle(others)
    content = laid_out([*zip(HEAD.split(","), ROW.split(","), strict=True), *others], down)
    if raising:
        with pytest.raises(Refusal, match=r"\?"):
            read(content)
    most = raising[0][2] if raising else 100
    assert most_power(content) == pytest.approx([most], rel=1e-4)
    assert len(table(content).queries) == len(raising)


@pytest.mark.parametrize(("heading", "value", "most"), RAISING)
def test_the_answer_decides_the_power(heading, value, most):
    content = sheet(f"Power (W),{heading}", f"100,{value}")
    [query] = table(content).queries
    assert heading[:20] in query.place
    given = [watts(answered(content, option))[0] for option in query.options if option != "sum"]
    assert (min(given), max(given)) == pytest.approx((100, most), rel=1e-4)


@pytest.mark.parametrize(("heading", "value"), HARMLESS)
def test_a_harmless_column_asks_nothing(heading, value):
    assert feed_powers(sheet(f"HPA (W),{heading}", f"100,{value}")) == [100]


def test_a_cables_loss_counts_only_once_it_is_said_to_follow_the_amplifier():
    content = sheet("BUC (W),IFL loss (dB)", "25,10")
    assert feed_powers(content) == [25]
    assert "(IFL loss (dB)), which usually lies ahead of the amplifier" in notes(content)
    assert watts(answered(content, corrections={5: ("transmitter.line_loss_db", "")})) == [2.5]
    assert feed_powers(content.replace("IFL loss", "Cable loss after amplifier")) == [2.5]


@pytest.mark.parametrize(
    "content",
    [
        sheet("BUC (W),Line loss (dB),Notes", "20,9,The loss is the IFL from the modem"),
        sheet("BUC (W),Loss (dB),Cable type", "20,9,RG-6 IFL"),
        sheet("BUC (W),Max line loss (dB)", "20,3"),
        sheet("BUC (W),Line loss (dB)", "20,3 max"),
        f"{LIST.rstrip()}\nLine loss,9,dB,run to the BUC",
    ],
)
def test_a_loss_that_may_not_all_follow_the_amplifier_is_asked_about(content):
    assert "choose the line loss if" in refusal(read, content)


def test_a_loss_under_a_heading_for_the_ifl_is_left_out():
    assert feed_powers(f"{LIST.rstrip()}\nIFL\nLoss,9,dB") == [20]


def test_a_remark_on_the_ifl_leaves_a_waveguides_loss_alone():
    assert feed_powers(sheet("HPA (W),Waveguide loss,Notes", "100,10,IFL loss is 12 dB")) == [10]


def test_an_amplifiers_size_in_its_model_gets_a_note():
    assert "Took 40 W in row 2" in notes(sheet("Power (W),BUC model", "4,XB-9 (40W)"))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"{HEAD},BUC (W)\nA,1.2,43,14250,4\n40 W hubs\n{ROW},40", [4, 40]),
        (sheet("Power (W),Carriers,Notes", "25,4,100 W total"), [100]),
        (f"{HEAD},Flange power (W)\n1.2m/4W,1.2,43,14250,3.5", [3.5]),
    ],
)
def test_a_wattage_that_the_figures_explain_asks_nothing(content, expected):
    assert feed_powers(content) == expected


def test_a_comment_is_about_its_own_row():
    book = openpyxl.Workbook()
    for row in ([*HEAD.split(","), "Power (W)"], ["A", 1.2, 43, 14250, 4], ["B", 2, 47, 14250, 40]):
        book.active.append(row)
    book.active["E2"].comment = Comment("Goes to 40 W if needed", "")
    book.save(saved := io.BytesIO())
    assert watts(answered(saved.getvalue(), "higher")) == pytest.approx([40, 40])


def test_a_bare_column_after_the_power_may_be_its_highest():
    assert "Is this a higher power" in refusal(read, sheet("Power (W),Rain", "4,40"))


def test_an_amplifiers_number_is_no_power():
    assert "or only number them?" in refusal(read, sheet("BUC #", "2"))


def test_two_losses_add_only_by_an_answer():
    content = sheet("HPA (W),Waveguide loss,Feed loss", "100,7,3")
    assert watts(answered(content, "sum")) == pytest.approx([10])


@pytest.mark.parametrize(
    ("content", "most"),
    [
        (f"Uplinks with phase-combined HPAs\n{sheet('HPA (W)', '400')}", [800]),
        (f"{sheet('HPA (W)', '400*')}B,1.2,43.2,14250,4\n* 2 x 400 W combined", [800, 4]),
        (LIST.replace("20,W", "20,W,dual SSPA"), [40]),
    ],
)
def test_combined_amplifiers_are_heard_of_outside_the_table(content, most):
    assert watts(answered(content, "2")) == most


def test_the_powers_of_two_bands_may_add_even_when_equal():
    assert watts(answered(sheet("C-band power (W),Ku-band power (W)", "40,40"), "sum")) == [80]


@pytest.mark.parametrize("line", ["Power,10,W,40,W", "Power,10,W,46.02,dBm"])
def test_a_second_figure_on_a_powers_line_is_asked_about(line):
    assert watts(answered(LIST.replace("Power,20,W", line), "higher")) == pytest.approx([40], 1e-3)


def test_a_power_that_is_already_the_sum_asks_nothing():
    assert feed_powers(sheet("HPA (W),Configuration", "800,2 x 400 W combined")) == [800]


DENSITY = "Emission,EIRP per carrier (dBW),EIRP density (dBW/4kHz)"


def test_a_density_that_implies_more_is_a_question():
    content = sheet(DENSITY, "4M00G7D,60,39.2")
    assert "density, over the bandwidth, implies more power: 69.2 dBW" in refusal(read, content)
    assert watts(answered(content, "higher")) == pytest.approx([100])


def test_a_density_that_implies_less_is_noted():
    assert "implies less than the power that was read" in notes(sheet(DENSITY, "4M00G7D,60,20"))
    assert "implies" not in notes(sheet(DENSITY, "4M00G7D,60,30"))


@pytest.mark.parametrize("heading", ["BUC P/N", "HPA part no.", "BUC S/N", "BUC"])
def test_a_part_number_is_no_power(heading):
    assert "power" in refusal(read, sheet(heading, "5017")).splitlines()[0]


def test_an_amplifiers_name_beside_its_power_is_left_out():
    assert feed_powers(sheet("HPA,Power (W)", "XTD-400K,350")) == [350]


def test_all_questions_come_at_once():
    content = sheet(
        "Power (W),Channels,Rain fade (W),Configuration,Line loss", "4,2,40,phase combined,soon"
    )
    message = refusal(read, content)
    assert all(f"olumn {letter} (" in message for letter in "FGHI")


def worksheet(name, power):
    return Sheet([[*HEAD.split(","), "Power (W)"], ["Hub", 2.4, 49.2, 14250, power]], name)


@pytest.mark.parametrize("write", FORMATS)
def test_between_two_worksheets_that_fit_the_user_chooses(write):
    content = write(worksheet("Existing", 40), worksheet("Proposed", 400))
    assert "each of these worksheets: Existing, Proposed" in refusal(read, content)


@pytest.mark.parametrize("write", FORMATS)
def test_a_worksheet_that_cannot_be_read_is_named_and_blocks_no_other(write):
    lines = [["Diameter", 1.2, "m"], ["Gain", 43, "dBi"], ["Frequency", 14, "GHz"]]
    lines += [["Efficiency", 0.6], ["Feed diameter", 7, "cm"], ["Power", "", "", 9, "W"]]
    content = write(Sheet(lines, "Setup"), worksheet("Stations", 10))
    assert feed_powers(content) == [10]
    assert "The worksheet Setup cannot be read. Row 6, column D" in notes(content)


@pytest.mark.parametrize("write", FORMATS)
def test_a_worksheet_of_notes_is_heard(write):
    content = write(worksheet("Stations", 4), Sheet([["Power goes to 40 W if needed"]], "Notes"))
    assert watts(answered(content, "higher")) == pytest.approx([40])


def test_a_worksheet_past_the_limits_blocks_no_other():
    content = xlsx(Sheet([[Shown(1, "0")] * 201], "Log"), worksheet("Stations", 10))
    assert "The worksheet Log cannot be read. The sheet has more than 200" in notes(content)


def test_the_command_line_answers_by_naming_the_worksheet(tmp_path, capsys):
    (path := tmp_path / "both.xlsx").write_bytes(xlsx(worksheet("Old", 40), worksheet("New", 400)))
    assert main(["calculate", str(path)]) == 2
    assert "--worksheet" in capsys.readouterr().err
    assert main(["calculate", str(path), "--json", "--worksheet", "New"]) == 0
    assert json.loads(capsys.readouterr().out)["stations"][0]["feed_power_w"] == 400
