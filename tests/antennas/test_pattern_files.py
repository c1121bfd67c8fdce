"""Patterns as ranges, makers and solvers deliver them: 43.2 dBi on the axis, and 12 at 100°."""

import json
import random
from contextlib import suppress

import pytest

from antennas import catalog
from antennas.patterns.cut import Cut
from antennas.patterns.reading import read_traces
from antennas.spec import AntennaSpec
from intake.faults import Refusal
from radhaz_site.cli import main
from tests.builders import dish, refusal
from tests.forms import forms_of

GAINS = {-180: -10, -100: -6, -5: 11.5, -1: 35, 0: 43.2, 1: 35, 5: 11.5, 100: 12, 180: -10}


def lines(level, form="{},{:.8g}", around=False):
    return "".join(
        form.format(angle % 360 if around else angle, level(gain)) + "\n"
        for angle, gain in list(GAINS.items())[around:]
    )


def table(heading, level):
    return f"Azimuth (deg),{heading}\n{lines(level)}"


def planet(gain="41.05 dBd", level=lambda gain: 43.2 - gain):
    cut = lines(level, "{} {:.2f}", around=True)
    return f"NAME K12\nFREQUENCY 14250\nGAIN {gain}\nHORIZONTAL 8\n{cut}VERTICAL 8\n{cut}"


def nsma(units="DBI/DBR", gain=43.2, level=lambda gain: gain - 43.2):
    points = lines(level, "{},{:.8f},")
    cuts = "".join(
        f"PATCUT:,{plane}\nPOLARI:,V/V\nNUPOIN:,9\nFSTLST:,-180,180\n{points}"
        for plane in ("AZ", "EL")
    )
    head = f"REVNUM:,NSMA WG16.99.050\nGUNITS:,{units}\nMDGAIN:,{gain}\nPATFRE:,14250\nNUMCUT:,2\n"
    return f"{head}{cuts}ENDFIL:,EOF\n"


RAW = table("Amplitude (dB)", lambda gain: gain - 74.6)
VOLTS = lines(lambda gain: 10 ** ((gain - 43.2) / 20))


@pytest.fixture
def run(tmp_path, capsys):
    def pattern(text, *flags):
        (path := tmp_path / "cut.txt").write_text(text, encoding="utf-8", newline="")
        code = main(["pattern", str(path), "--gain-dbi", "43.2", "--json", *flags])
        out, err = capsys.readouterr()
        return json.loads(out)["cuts"] if code == 0 else (code, err)

    return pattern


READ = {
    "attenuation": (table("Attenuation (dB)", lambda gain: 43.2 - gain), 1),
    "relative field": (f"Angle,Relative field\n{VOLTS}", 1),
    "power ratio": (table("Power ratio", lambda gain: 10 ** ((gain - 43.2) / 10)), 1),
    "gain factor": (table("Gain factor", lambda gain: 10 ** (gain / 10)), 1),
    "solver's table": (table("dB(GainTotal) [] - Freq='14.25GHz' Phi='0deg'", float), 1),
    "fixed elevation": (f"Az (deg),El (deg),Gain (dBi)\n{lines(float, '{},0,{}')}", 1),
    "fixed azimuth": (f"Az (deg),El (deg),Gain (dBi)\n{lines(float, '90,{},{}')}", 1),
    "fixed angle, and a footer": (f"Az,El (deg),Gain (dBi)\n{lines(float, '{},0,{}')}End", 1),
    "no heading, fixed angle": (lines(float, "{} 90 {}"), 1),
    "P/Pmax": (table("P/Pmax", lambda gain: 10 ** ((gain - 43.2) / 10)), 1),
    "linear gain": (table("Gain (linear)", lambda gain: 10 ** (gain / 10)), 1),
    "phases between the gains": (
        "Angle,Az (dBi),Az phase (deg),El (dBi),Tilt angle (deg),Ellipticity (dB)\n"
        + lines(float, "{0},{1},{1},{1},{1},{1}"),
        2,
    ),
    "a level beside the gain": (f"Az,Level (dBm),Gain (dBi)\n{lines(float, '{0},{0},{1}')}", 1),
    "relative to isotropic": (table("Gain relative to isotropic (dBi)", float), 1),
    "numbered samples": (f"Sample,Az,Gain (dBi)\n{lines(float, '7,{},{}')}", 1),
    "noise beside the gain": (f"Az,Gain,Temperature (K)\n{lines(float, '{0},{1},{0}')}", 1),
    "Planet": (planet(), 2),
    "Planet with the unit first": (planet("(dBi) 43.2"), 2),
    "Planet with the unit on its own line": (planet("43.2\nGAIN_UNIT dBi"), 2),
    "Planet that closes the circle": (planet() + "360 0\n", 2),
    "Planet in dBi": (planet("43.2dBi").replace("\n", "\r\n"), 2),
    "Planet with a bare gain": (planet("41.05"), 2),
    "Planet with no gain": (planet(""), 2),
    "Planet with minus signs": (planet(level=lambda gain: gain - 43.2), 2),
    "Planet with decimal commas": (planet().replace(".", ",").replace(" ", "\t"), 2),
    "Planet saved as CSV": (planet().replace(" ", ","), 2),
    "NSMA": (nsma(), 2),
    "NSMA in dBd": (nsma("DBD/DBR", 41.05), 2),
    "NSMA in dBi": (nsma("DBI/DBI", level=float), 2),
    "NSMA, linear": (nsma("DBD/LIN", 41.05, lambda gain: 10 ** (gain / 20 - 2.16)), 2),
    "NSMA with a tolerance": (nsma(gain="43.2,0.2"), 2),
    "NSMA that counts one point too many": (nsma().replace("NUPOIN:,9", "NUPOIN:,10"), 2),
    "NSMA with typeset hyphens": (nsma().replace("-", "\u2010"), 2),
    "NSMA with comments": (nsma().replace("\n", " ! checked\r\n").replace(":,", ":, "), 2),
}


@pytest.mark.parametrize(("text", "count"), READ.values(), ids=READ)
def test_it_reads_what_a_file_says_of_its_scale(run, text, count):
    cuts = run(text)
    assert len(cuts) == count
    for cut in cuts:
        gains = dict(cut["points"])
        assert (gains[0], gains[100], gains[-100]) == pytest.approx((43.2, 12, -6), abs=0.001)


STOPPED = {
    "raw levels": (RAW, "--scale"),
    "raw levels in dBm": (table("Level (dBm)", lambda gain: gain - 60), "--scale"),
    "ratios": (VOLTS, "--scale"),
    "unheaded attenuation": (lines(lambda gain: min(43.2 - gain, 44)), "--scale"),
    "attenuation from just under 0": (lines(lambda gain: min(42 - gain, 44)), "--scale"),
    "attenuation headed as gain": (table("Gain (dBi)", lambda gain: 43.2 - gain), "--scale"),
    "a linear gain": (table("GainTotal []", lambda gain: 10 ** (gain / 10)), "--scale"),
    "a low peak": (table("Relative (dB)", lambda gain: gain - 74.6), "peaks at 11.8 dBi"),
    "axial ratio": (table("dB(AxialRatioValue) []", lambda gain: 45 - gain), "axial ratio"),
    "axial ratio, in short": (table("A.R. (dB)", float), "axial ratio"),
    "an unknown column": (f"Az,Gain (dBi),Ripple\n{lines(float, '{0},{1},{1}')}", "Ripple: The"),
    "complex field": (f"Theta,Re(E),Im(E)\n{lines(float, '{0},{1},{1}')}", "complex field"),
    "CST": (f"Theta [deg.]  Phi [deg.]  Abs(Dir.)[dBi]\n{lines(float, '{} 0 {}')}", "Export"),
    "GRASP": ("A horn\n-0.5E+01 0.5E+01 3 0.0E+00 3 1 2\n" + "0.1 0.2 0.0 0.0\n" * 3, "GRASP"),
    "NSMA, with points missing": (nsma().replace("NUPOIN:,9", "NUPOIN:,11"), "cut short"),
    "NSMA, not relative": (nsma(level=float), "GUNITS"),
    "NSMA, a cut by phi": (nsma().replace(":,EL", ":,45"), "Only the cuts"),
    "NSMA, cut short": (nsma().partition("PATCUT:,EL")[0], "cut short"),
    "Planet, cut short": (planet()[:-20], "cut short"),
    "Planet, in gains": (planet(level=float), "both signs"),
    "Planet, another antenna's": (planet("17 dBi"), "listed gain is 43.2"),
}


@pytest.mark.parametrize(("text", "cause"), STOPPED.values(), ids=STOPPED)
def test_a_question_exits_2_and_names_its_cause(run, text, cause):
    code, message = run(text)
    assert code == 2
    assert cause in message


def test_flags_answer_the_questions(run):
    for text, *flags in (
        (RAW, "--scale=relative", "--set-peak"),
        (RAW.replace("Amplitude (dB)", "Rx level (dBm)"), "--scale=relative", "--set-peak"),
        (VOLTS, "--scale=voltage"),
        (lines(lambda gain: 10 ** (gain / 10)), "--scale=power"),
    ):
        assert dict(run(text, *flags)[0]["points"])[100] == pytest.approx(12, abs=0.001)
    assert dict(run(RAW, "--scale=dbi", "--keep-peak")[0]["points"])[0] == -31.4


@pytest.mark.parametrize("heading", ["HV", "Cxpol", "Crosspolar"])
def test_a_cross_polar_column_is_told_by_its_heading(run, heading):
    cuts = run(f"Angle,HH (dBi),{heading} (dBi)\n0,43.2,8\n100,12,-15\n")
    assert [cut["component"] for cut in cuts] == ["co", "cross"]


def test_an_nsma_cut_received_in_the_other_polarization_is_cross_polar(run):
    cuts = run(nsma().replace("EL\nPOLARI:,V/V", "EL\nPOLARI:,V/H"))
    assert [(cut["plane"], cut["component"]) for cut in cuts] == [
        ("azimuth", "co"),
        ("elevation", "cross"),
    ]


@pytest.mark.parametrize(
    ("changes", "disagrees"),
    [
        ({}, True),
        ({"points": [[-1, 30], [0, 40.2], [1, 30]]}, False),
        ({"points": [[2, 20], [9, 5]]}, False),
        ({"points": [[100, -5], [180, -10], [260, -5]]}, False),
        ({"component": "cross"}, False),
        ({"computed": True}, False),
        ({"receive": True}, False),
        ({"scan_angle_deg": 45}, False),
    ],
)
def test_only_a_measured_cut_through_the_beam_can_disagree(changes, disagrees):
    cut = {"plane": "azimuth", "frequency_mhz": 14250, "points": [[0, 40.1], [2, 20]]}
    assert Cut.read(cut | changes).peak_disagrees(43.2) == disagrees


def test_the_limits_hold_for_both_formats():
    many = "".join(f"{step / 1000} 1\n" for step in range(100_001))
    assert "100,000 points" in refusal(read_traces, f"HORIZONTAL 100001\n{many}".encode())
    assert "over 24 cuts" in refusal(read_traces, b"PATCUT:,AZ\n0,0\n1,-1\n" * 25)


@pytest.mark.parametrize("text", [planet(), nsma()], ids=["Planet", "NSMA"])
def test_a_damaged_file_is_read_or_refused(text):
    chance, read = random.Random(19), 0
    scraps = ["", ",", "\n", " ", "-", ":", "!", "9" * 400, "²", "nan", "1e999", '"', "\0", "GAIN"]
    for _ in range(400):
        damaged = text
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(damaged))
            damaged = damaged[:at] + chance.choice(scraps) + damaged[at + chance.randrange(6) :]
        with suppress(Refusal):
            traces, _ = read_traces(damaged.encode())
            assert all(abs(level) < 1000 for trace in traces for _, level in trace.points)
            read += 1
    assert 0 < read < 400


def preview(client, text):
    antenna = catalog.store(AntennaSpec.read(dish()))
    page = client.post(f"/antennas/{antenna.pk}/patterns/new/", {"pasted": text}, follow=True)
    return antenna, page


def save(client, page, **answers):
    [form] = forms_of(page)
    return client.post(form.action, form.values | {"save": ""} | answers)


def test_the_page_asks_about_a_low_peak_and_shifts_the_cross_polar_cut_with_it(client):
    text = "Angle,Co-pol (dBi),Cross-pol (dBi)\n0,11.8,-20\n100,-19.4,-45\n"
    antenna, page = preview(client, text)
    asked = save(client, page)
    assert "peaks at 11.8 dBi" in asked.text
    assert not antenna.cuts.exists()
    save(client, asked, **{"cut0-disagreement": "set"})
    assert [cut.points for cut in antenna.cuts.all()] == [
        [[0, 43.2], [100, 12]],
        [[0, 11.4], [100, -13.6]],
    ]


def test_a_frequency_in_gigahertz_needs_its_unit(client):
    antenna, page = preview(client, table("Gain (dBi)", float))
    assert "Did you mean 14.25 GHz?" in save(client, page, **{"cut0-frequency_mhz": "14.25"}).text
    assert not antenna.cuts.exists()
