import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antennas.forms.attachments import CutForm
from antennas.patterns.cut import Cut
from antennas.patterns.envelope import envelope_for, worst_margin
from antennas.patterns.plot import plot_cut, thinned
from antennas.patterns.reading import read_traces
from antennas.spec import AntennaSpec
from tests.builders import dish, refusal, workbook

POINTS = ((-2.5, 18.0), (0.0, 43.2), (2.5, 17.5))


def cut(points=POINTS, plane="azimuth", frequency_mhz=14250, **changes):
    return Cut.read({"plane": plane, "frequency_mhz": frequency_mhz, "points": points} | changes)


@pytest.mark.parametrize(
    ("frequency", "plane", "component", "expected"),
    [
        (14250, "azimuth", "co", {1.4: None, 2: 21.47, -8: 8, 10: 7, 19.2: 0, 180: 0}),
        (14250, "elevation", "co", {2.9: None, 3: 20.07, 10: 7, 60: 0}),
        (29500, "azimuth", "co", {1.9: None, 2: 21.47, 60: 0}),
        (25000, "elevation", "co", {3.4: None, 5: 14.53, 8: 10.9, 10: 10, 60: 3}),
        (6175, "azimuth", "co", {1.5: 24.6, 9: 8, 40: -8.05, 60: -10}),
        (13900, "elevation", "co", {40: -8.05, 60: -10}),
        (14250, "azimuth", "cross", {1.7: None, 1.8: 12.62, 7: -2.13, 7.1: None}),
        (14250, "elevation", "cross", {2.9: None, 3: 7.07}),
        (29500, "elevation", "cross", {1.9: None, 2: 11.47}),
    ],
)
def test_the_envelope_is_that_of_the_rule(frequency, plane, component, expected):
    envelope = envelope_for(cut(plane=plane, frequency_mhz=frequency, component=component))
    assert {angle: envelope.gain_dbi(angle) for angle in expected} == pytest.approx(
        expected, abs=0.01
    )


def test_a_known_excess_is_found_among_many_points():
    gains = {step / 100: -15.0 for step in range(-18000, 18000)}
    gains[-4.0] = 29 - 25 * math.log10(4) + 1.7
    pattern = cut(list(gains.items()))
    worst = worst_margin(pattern)
    assert (worst.margin_db, worst.angle_deg) == pytest.approx((-1.7, -4))
    assert "1.700 dB above the envelope, at −4°" in plot_cut(pattern).margin


def test_a_cut_inside_the_main_lobe_has_no_margin():
    assert worst_margin(cut([(-1, 30), (1, 30)])) is None


def test_angles_up_to_360_are_brought_around():
    assert cut([(0, 43), (10, 1), (350, 2), (360, 42)]).points == ((-10, 2), (0, 43), (10, 1))


def test_nothing_is_drawn_across_what_was_not_measured():
    behind = cut([(170, 1), (175, 2), (185, 3), (190, 4)])
    assert [[angle for angle, _ in run] for run in behind.runs()] == [[-175, -170], [170, 175]]


@given(st.lists(st.floats(-60, 60), min_size=30, max_size=300))
def test_thinning_keeps_every_peak_within_a_column_of_where_it_was(gains):
    points = tuple(enumerate(gains))
    kept, column = thinned(points, columns=10), len(gains) / 10
    assert set(kept) <= set(points)
    assert len(kept) <= 24
    assert all(any(abs(a - b) <= column and high >= gain for b, high in kept) for a, gain in points)


@pytest.mark.parametrize(
    "content",
    [
        b"-2.5,18\n0,43.2\n2.5,17.5\n",
        b"Range report\n\nAngle (deg);Gain (dBi)\n-2,5;18\n0;43,2\n2,5;17,5\n",
        b"# theta  gain\n  -2.5   18\n   0   43.2\n   2.5\t17.5\n",
        b"-2,5 18\n0 43,2\n2,5 17,5\n",
        b"Gain,Angle\n18,-2.5\n43.2,0\nN/A,1\n17.5,2.5\n",
        "Angle\tGain\r\n−2.5°\t18 dBi\r\n0°\t43.2 dBi\r\n2.5°\t17.5 dBi".encode("utf-16"),
        b"Index,Angle,Gain,Phase\n1,-2.5,18,7\n2,0,43.2,8\n3,2.5,17.5,9\n",
        workbook([["Angle", "Gain"], *POINTS]),
    ],
    ids=range(8),
)
def test_it_reads_a_cut_as_people_save_it(content):
    [trace], _ = read_traces(content)
    assert (trace.points, trace.hints["scale"]) == (POINTS, "dbi")


def test_cuts_side_by_side_keep_their_own_angles_and_headers():
    content = b"Az angle,H co 14.25 GHz,El angle,V cross\n0,43,0,9\n1,30,2,8\n,,4,7\n"
    (first, second), _ = read_traces(content)
    assert first.points == ((0, 43), (1, 30))
    assert second.points == ((0, 9), (2, 8), (4, 7))
    assert first.hints["frequency_mhz"] == "14.25 GHz"
    assert second.hints == {
        "plane": "elevation",
        "component": "cross",
        "polarization": "vertical",
        "scale": "dbi",
    }


def test_it_does_not_guess_between_dbi_and_relative():
    [trace], _ = read_traces(b"Angle,dB\n0,0\n2,-25\n")
    assert "scale" not in trace.hints


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"a,g\n0,43\n1,oops\n2,5\n", "Row 3, column B"),
        (b"0,oops\n1,43\n2,5\n", "Row 1, column B"),
        (b"oops,43\n1,43\n2,5\n", "Row 1, column A"),
        (b"0,43\n400,1\n", "Row 2, column A: 400° is out of range"),
        (b"0,43\n1,30\n0,42\n", "Row 3, column B: 0° already has a gain"),
        (b"0,43\n1,5,30\n", "Row 2: It has more cells"),
        (b"angle,gain\n#DIV/0!,43\n1,30\n2,1\n", "Row 2, column A"),
        (b"just words\n", "No row holds an angle and a gain"),
        ("".join(f"{i / 1000},1\n" for i in range(100_001)).encode(), "100,000"),
    ],
    ids=range(9),
)
def test_a_bad_row_is_reported_by_its_number(content, words):
    assert words in refusal(read_traces, content)


def test_a_comma_is_a_decimal_mark_where_thousands_are_impossible():
    [trace], _ = read_traces(b"0;43\n1,500;30\n2;1\n")
    assert trace.points[1] == (1.5, 30)


def test_a_column_of_remarks_is_left_out_and_reported():
    [trace], notes = read_traces("Angle,Gain,Status\n－１,３０,checked\n0,43,checked\n".encode())
    assert trace.points == ((-1, 30), (0, 43))
    assert notes == ["Left out column C (Status): it holds no gains."]


DENSITY_IN_TWO_HALVES = (
    "Azimuth cut at 14.25 GHz\n"
    "Angle,EIRP density (dBW/4kHz),Mask (dBW/4kHz),Angle,EIRP density (dBW/4kHz),Mask (dBW/4kHz)\n"
    "-3,0.1,3.1,0,27.0,\n-2,4.5,7.5,1,19.9,\n-1,19.9,,2,4.5,7.5\n"
)


@pytest.mark.parametrize(
    "content",
    [
        DENSITY_IN_TWO_HALVES,
        "Off-axis EIRP density\nAngle,Co-pol,Cross-pol\n0,27,1\n2,4.5,-3\n",
        "Angle,Co-pol\ndeg,dBW/4 kHz\n0,27\n2,4.5\n",
        "Angle,Level (dBm)\n0,27\n2,4.5\n",
    ],
    ids=range(4),
)
def test_a_table_of_eirp_density_is_never_taken_as_gain(content):
    assert "such as dBW/4 kHz, not a gain" in refusal(read_traces, content.encode())


@pytest.mark.parametrize(
    "heading",
    ["Mask", "FCC mask (dBi)", "25.209 (dBi)", "29-25log(θ)", "Gain limit", "Margin (dB)"],
)
def test_a_mask_is_never_taken_as_gain(heading):
    [trace], [note] = read_traces(f"Angle,{heading},Gain\n2,21.5,18\n4,13.9,11\n".encode())
    assert trace.points == ((2, 18), (4, 11))
    assert "a mask or a margin" in note


def test_a_cut_in_two_halves_is_one_and_takes_its_plane_from_the_title():
    content = DENSITY_IN_TWO_HALVES.replace("EIRP density (dBW/4kHz)", "Gain (dBi)")
    [trace], _ = read_traces(content.encode())
    assert [angle for angle, _ in trace.points] == [-3, -2, -1, 0, 1, 2]
    assert (trace.hints["plane"], trace.hints["frequency_mhz"]) == ("azimuth", "14.25 GHz")


@pytest.mark.parametrize("frequency_mhz", [401, 1640, 2050, 3950, 8200, 11_950, 19_700, 30_500])
def test_a_receive_band_or_another_services_gets_no_envelope(frequency_mhz):
    pattern = cut(frequency_mhz=frequency_mhz)
    plots = plot_cut(pattern)
    assert worst_margin(pattern) is None
    assert plots.margin == "Radhaz draws no envelope at this frequency."
    assert not any("25.209" in svg for _, svg in plots.views)


def test_a_receive_cut_does_not_take_the_transmit_frequency():
    [trace], _ = read_traces(b"Angle,Rx gain (dBi)\n0,41\n3,15\n")
    receiving = {"receive_bands": [{"low_mhz": 11700, "high_mhz": 12200, "gain_dbi": 41}]}
    listed, unlisted = (AntennaSpec.read(dish(datasheet=facts)) for facts in (receiving, {}))
    assert CutForm({}, "c", trace, listed).cut().frequency_mhz == 11950
    assert CutForm({}, "c", trace, unlisted).cut() is None


def test_a_receive_cut_gets_no_envelope_even_in_a_band_that_is_shared_with_uplinks():
    traces, _ = read_traces(b"Angle,Rx 17.5 GHz (dBi),Tx 17.5 GHz (dBi)\n0,41,41\n3,15,15\n")
    cuts = [CutForm({}, "c", trace, AntennaSpec.read(dish())).cut() for trace in traces]
    assert [worst_margin(cut) is None for cut in cuts] == [True, False]
    assert plot_cut(cuts[0]).margin == "No envelope applies: this is a receive cut."
