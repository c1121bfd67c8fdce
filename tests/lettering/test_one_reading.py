"""A quantity is the same whether it is typed in a cell, imported from a sheet or reviewed."""

import pytest

from review.exhibit import Input
from review.reading.reader import read_text
from tests.worksheets import read

USUAL = {
    Input.DIAMETER: ("Antenna diameter", "2.4 m"),
    Input.FREQUENCY: ("Frequency", "14250 MHz"),
    Input.GAIN: ("Antenna gain", "49.2 dBi"),
    Input.FEED_POWER: ("Power at the flange", "100 W"),
}


def in_a_sheet(text, quantity):
    [station] = read(text)[0].stations
    return {
        Input.DIAMETER: station.antenna.diameter_m,
        Input.FREQUENCY: station.transmitter.frequency_mhz,
        Input.GAIN: station.gain_dbi,
        Input.FEED_POWER: station.transmitter.power_w,
    }[quantity]


@pytest.mark.parametrize(
    ("quantity", "written", "value"),
    [
        (Input.FEED_POWER, "2 000 W", 2000),
        (Input.FEED_POWER, "2\u202f000 W", 2000),
        (Input.FEED_POWER, "1,250.5 watts", 1250.5),
        (Input.FEED_POWER, "1.5 × 10³ W", 1500),
        (Input.FEED_POWER, "40² W", 40),
        (Input.FEED_POWER, "0.4 kW", 400),
        (Input.FEED_POWER, "53 dBm", 199.526),
        (Input.FEED_POWER, "−3 dBW", 0.501187),
        (Input.FEED_POWER, "20 dВW", 100),  # with a Cyrillic letter
        (Input.GAIN, "47.05 dBd", 49.2),
        (Input.GAIN, "49.2 dBi¹", 49.2),
        (Input.DIAMETER, "8 ft", 2.4384),
        (Input.DIAMETER, "240 сm", 2.4),  # likewise
        (Input.DIAMETER, "2½ meters", 2.5),
        (Input.FREQUENCY, "14.25 GHz", 14250),
        (Input.FREQUENCY, "1.425·10⁴ MHz", 14250),
        (Input.FREQUENCY, "𝟏𝟒𝟐𝟓𝟎 𝑀𝐻𝑧", 14250),
    ],
)
def test_a_cell_a_sheet_and_the_review_agree(quantity, written, value):
    lines = USUAL | {quantity: (USUAL[quantity][0], written)}
    text = "\n".join("\t".join(line) for line in lines.values())
    [reviewed] = read_text(text).stations
    found = quantity.field.read(written), in_a_sheet(text, quantity), reviewed.values[quantity]
    assert found == pytest.approx((value, value, value), rel=1e-5)
