"""A row's frequency and gain, as the station's own or as a band of its antenna."""

from antennas.sheet_rows import band_fields
from drawing.rounding import plain
from intake.faults import Refusal
from intake.records import Data
from intake.sheets.cells import Pair
from intake.sheets.notes import RowNotes

# A gain that is listed farther than this from the frequency is that of another band.
NEAR_ENOUGH = 0.1


def with_frequency(row: Data, place: str, notes: RowNotes) -> Data:
    """With band edges the gain is the antenna's; without, it holds for this station alone."""
    station, sent, band = dict(row), dict(row["transmitter"]), dict(row.get("band", {}))
    frequency = sent.pop("frequency_mhz", None)
    if isinstance(frequency, Pair):
        band["range"], frequency = frequency, None
    elif frequency is None and isinstance(band.get("range"), float):
        frequency = band.pop("range")
    station.pop("band", None)
    gain = station.pop("gain_dbi", None)
    band = band_fields({"band": band | {"gain_dbi": gain}})
    edges = [band[key] for key in ("low_mhz", "high_mhz") if key in band]
    if len(edges) == 1 and frequency is None:  # such as "Highest frequency"
        frequency = edges.pop()
    listed_at = band.get("gain_at_mhz")
    if frequency is None and len(edges) == 2:
        frequency = round(sum(edges) / 2, 6)
        notes.add("A range is taken as the band, and evaluated at its middle", place)
    elif frequency is None and not edges and listed_at:
        frequency = listed_at
        notes.add("No frequency is stated, so the one at which the gain is listed was used", place)
    if not edges and frequency and listed_at and listed_at != frequency and gain is not None:
        _check_near(listed_at, frequency)
        edges = sorted((listed_at, frequency))
        band |= {"low_mhz": edges[0], "high_mhz": edges[1]}
    if edges and gain is not None:
        station["antenna"] = station["antenna"] | {"bands": [band]}
    else:
        station["gain_dbi"] = band["gain_dbi"]
    if "own_gain_dbi" in station:
        station["gain_dbi"] = station.pop("own_gain_dbi")
    return station | {"transmitter": sent | {"frequency_mhz": frequency}}


def _check_near(listed_at: float, frequency: float) -> None:
    if abs(listed_at / frequency - 1) > NEAR_ENOUGH:
        message = (
            f"This gain is listed at {plain(listed_at)} MHz, far from the {plain(frequency)} MHz "
            "that is transmitted. Give the transmit gain."
        )
        raise Refusal.at("gain_dbi", message=message)
