"""Several rows on one antenna, and several call signs in one sheet."""

import datetime

import pytest

from studies.exposure.evaluate import evaluate
from studies.services.reading import read_by_call_sign
from tests.builders import refusal
from tests.studies.sheets.answering import answered, table, watts
from tests.worksheets import feed_powers, notes, read

HEAD = "Antenna ID,Diameter (m),Gain (dBi),Frequency (MHz),Power (W)"
CARRIERS = f"{HEAD}\nH1,4.5,54.4,14300,60\nH1,4.5,54.4,14100,60\nH1,4.5,54.4,14200,30\n"


def links(study):
    return [(s.name, s.transmits_with, s.alternative_to) for s in study.stations]


def test_carriers_that_are_together_are_added_at_the_lowest_frequency():
    assert '"H1". Do they transmit together' in refusal(read, CARRIERS)
    study = answered(CARRIERS, "together")
    assert (watts(study), study.stations[0].transmitter.frequency_mhz) == ([150], 14100)


def test_added_carriers_give_no_less_than_their_sum():
    content = f"{HEAD}\nH1,4.5,54.1,14000,600\nH1,4.5,54.5,14500,300"
    [added] = evaluate(answered(content, "together")).stations
    apart = evaluate(answered(content, "separate")).stations
    for region, found in added.regions.items():
        if found.mw_cm2 is not None and not found.presumed:
            assert found.mw_cm2 >= sum(one.regions[region].mw_cm2 for one in apart) - 1e-9


def test_with_an_efficiency_no_frequency_is_the_worst_so_carriers_become_a_set():
    head = HEAD.replace("Gain (dBi)", "Efficiency").replace("Power (W)", "EIRP (dBW)")
    study = answered(f"{head}\nH1,4.5,0.6,14000,70\nH1,4.5,0.6,14500,70", "together")
    assert [link[1] for link in links(study)] == ["", "H1, 14,000 MHz"]


def test_a_size_in_another_unit_is_the_same_antenna():
    content = f"{HEAD}\nH1,2.4,49,14100,60\nH1,8 ft,49,14200,30"
    assert "Do they transmit together" in refusal(read, content)


def test_bands_that_are_together_become_a_set():
    study = answered(CARRIERS + "H1,4.5,46.8,6175,200", "together")
    assert watts(study) == [150, 200]
    assert links(study) == [("H1, 14,100 MHz", "", ""), ("H1, 6,175 MHz", "H1, 14,100 MHz", "")]


def test_one_at_a_time_they_are_alternatives():
    first = "H1, 14,300 MHz"
    assert [link[2] for link in links(answered(CARRIERS, "one at a time"))] == ["", first, first]


def test_separate_antennas_are_not_tied():
    assert links(answered(CARRIERS, "separate")) == [(f"H1, row {n}", "", "") for n in (2, 3, 4)]


def test_a_column_answers_in_the_file():
    content = CARRIERS.replace("0\n", "0,together\n").replace("(W)", "(W),Shared antenna")
    assert feed_powers(content) == [150]


def test_eirps_add_as_powers():
    content = f"{HEAD.replace('Power (W)', 'EIRP (dBW)')}\nA,4.5,54,14100,64\nA,4.5,54,14200,64"
    assert watts(answered(content, "together")) == pytest.approx([20])


def test_a_total_that_each_emission_repeats_need_not_be_added():
    heading = "Total input power at antenna flange (W)"
    content = CARRIERS.replace("Power (W)", heading).replace(",30", ",60")
    assert watts(answered(content, "same total")) == [60]
    assert watts(answered(content, "together")) == [180]


@pytest.mark.parametrize(
    "second",
    [",,,14200,40", ",4.5,54.4,14200,40", "ditto,〃,〃,14200,40", "h1 carrier 2,4.5,54.4,14200,40"],
)
def test_a_row_that_continues_the_one_above_is_asked_about(second):
    content = f"{HEAD.replace('Antenna ID', 'Station')}\nH1,4.5,54.4,14100,60\n{second}"
    assert watts(answered(content, "together")) == [100]


@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("Site,Antenna ID", "Reno,1", "Reno,2"),
        ("Site,Antenna ID", "Reno,1", "Elko,1"),
        ("Site,Ant #", "Reno,1", "Reno,2"),
        ("Site,Antenna #", "Reno,1", "Reno,2"),
        ("Call sign,Station", "E1,Hub", "E2,Hub"),
        ("Station,Transmits with", "Hub (C),", "Hub (Ku),Hub (C)"),
    ],
)
def test_rows_that_are_plainly_apart_or_tied_ask_nothing(headings, first, second):
    figures = "4.5,54.4,14100,60"
    content = f"{HEAD.replace('Antenna ID', headings)}\n{first},{figures}\n{second},{figures}"
    assert feed_powers(content) == [60, 60]


def numbered(heading, names):
    rows = (f"{name},4.5,54.4,14{n}00,60,{n}" for n, name in enumerate(names, 1))
    return "\n".join([f"{HEAD},{heading}", *rows])


@pytest.mark.parametrize("heading", ["Carrier", "Carrier #", "Carrier no.", "Cxr"])
def test_a_column_of_one_two_three_numbers_the_carriers(heading):
    assert watts(answered(numbered(heading, "AAA"), "together")) == [180]


def test_on_different_antennas_it_counts_them_or_is_asked_about():
    assert feed_powers(numbered("No. of carriers", "ABC")) == [60, 120, 180]
    assert "or only number them?" in refusal(read, numbered("Carrier", "ABC"))


FLEET = """\
Call sign,Site,Address,City,State,Latitude,Longitude,Expires,Size (m),Gain,Freq (MHz),Power (W),Satellite arc
E101,Reno,1 Elm St,Reno,NV,39.5 N,119.8 W,2031-05-01,2.4,49.2,14250,40,60 W to 139 W
E202,Erie,9 Bay Rd,Erie,PA,42.1 N,80.1 W,,2.4,49.2,14250,20,60 W to 139 W
e101,Reno,1 Elm St,Reno,NV,39.5 N,119.8 W,2031-05-01,1.2,43.2,14250,4,
"""  # noqa: E501


def test_each_call_sign_gets_a_study_with_its_own_site():
    reno, erie = (found.study for found in read_by_call_sign(FLEET.encode(), "fleet.csv"))
    assert (reno.title, reno.site_address, watts(reno)) == ("Reno", "1 Elm St, Reno, NV", [40, 4])
    assert reno.license_expires == datetime.date(2031, 5, 1)
    assert (erie.call_sign, erie.latitude_deg, erie.longitude_deg) == ("E202", 42.1, -80.1)
    assert erie.stations[0].site.arc == (-139, -60)


def test_as_one_study_it_has_no_call_sign_and_says_so():
    assert read(FLEET)[0].call_sign == ""
    assert "Left out each row's call sign" in notes(FLEET)
    assert table(FLEET).queries == ()


def test_a_row_with_no_call_sign_is_named():
    content = FLEET.replace("E202", "").encode()
    assert refusal(read_by_call_sign, content, "fleet").startswith("Row 3, column A (Call sign)")


def test_over_200_call_signs_are_refused():
    rows = "".join(f"E{n},2.4,49.2,14250,40\n" for n in range(201))
    content = f"{HEAD.replace('Antenna ID', 'Call sign')}\n{rows}".encode()
    assert "201 call signs; the most is 200" in refusal(read_by_call_sign, content, "fleet")
