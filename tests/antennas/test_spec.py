import pytest

from antennas.spec import AntennaSpec
from antennas.specification import scan_table, specification
from antennas.starter import starter_antennas
from tests.builders import KU, dish, ellipse, refusal, yagi


@pytest.mark.parametrize(
    ("antenna", "words"),
    [
        (dish(bands=[KU | {"gain_dbi": 49.2, "gain_at_mhz": 14250}]), "the most is 45.1 dBi"),
        (dish(diameter_m=0), "diameter_m: 0 m is out of range"),
        (dish(diameter_m=float("nan")), "diameter_m: This is not a finite number"),
        (dish(diameter_m=True), "is not a number"),
        (dish(feed_diameter_cm=120), "feed_diameter_cm: This must be smaller"),
        (ellipse(subreflector_diameter_cm=20), "subreflector_diameter_cm: This must be smaller"),
        (ellipse(height_m=None), "height_m: This elliptical reflector needs this"),
        (yagi() | {"diameter_m": 1}, "diameter_m: An antenna with no aperture has no such part"),
        (dish(kind="array", design="gregorian"), "design: Gregorian is of the kind reflector"),
        (dish(bands=[KU | {"gain_dbi": 40}] * 2), "bands[1].low_mhz: This band overlaps"),
        (dish(bands=[{"low_mhz": 2, "high_mhz": 1, "gain_dbi": 0}]), "Swap the two edges"),
        (dish(diamter_m=1), 'diamter_m: Unknown key. Did you mean "diameter_m"?'),
        (dish(model=" "), "model: This is required"),
        (dish(model="a\x00b"), "control character"),
    ],
)
def test_it_refuses_and_names_the_field(antenna, words):
    assert words in refusal(AntennaSpec.read, antenna)


def test_the_starter_catalog_has_sixteen_antennas_with_sources():
    antennas = starter_antennas().values()
    assert len(antennas) == 16
    assert all(a.source.count(". ") and "maker's datasheet" in a.source for a in antennas)


def test_an_empty_datasheet_item_leaves_no_trace():
    tecom = dict(specification(starter_antennas()["TECOM KuStream 1500"]))
    assert tecom["Mute time"] == "100 ms at most"
    assert "Polarization" not in tecom


def test_scan_loss_follows_the_cosine():
    table = scan_table(starter_antennas()["Boeing Phased array"])
    assert ["60°", "3.01", "31.89", "48.19"] in table
    assert table[-1][:2] == ["75°", "5.87"]
