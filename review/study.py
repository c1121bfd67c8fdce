"""A study from a reviewed exhibit. Its means of compliance are left for the user to state."""

from collections.abc import Iterator
from pathlib import PurePath

from antennas.aperture import Shape
from antennas.bands import MOST_BANDS
from antennas.spec import STAND_IN_MAKER, Kind
from intake.faults import Fault, refuse_any
from intake.records import Data
from review._full_power import at_full_power
from review.bulletin import RELATIVE_TOLERANCE, aperture_of
from review.exhibit import Exhibit, Input, Station
from studies.exposure.study import FORMAT, StudySpec

NOT_FOUND = "This was not found in the exhibit. Enter it."


def title_of(file_name: str) -> str:
    printable = "".join(c if c.isprintable() else " " for c in PurePath(file_name).stem[:150])
    return printable.replace("_", " ").strip() or "Old exhibit"


def study_of(exhibit: Exhibit, file_name: str) -> StudySpec:
    """A fault's path is that of a study file."""
    refuse_any(_missing(exhibit))
    source = f"Read from an old exhibit: {title_of(file_name)}."
    antennas: list[Data] = []
    at_full = (at_full_power(station)[0] for station in exhibit.stations)
    stations = [_station(station, _antenna(station, source), antennas) for station in at_full]
    for antenna in antennas:
        antenna["bands"] = [
            {"low_mhz": at, "high_mhz": at, "gain_dbi": gain, "gain_at_mhz": at}
            for at, gain in antenna["bands"].items()
        ]
    filing = {
        "title": title_of(file_name),
        "applicant": exhibit.applicant,
        "call_sign": exhibit.call_sign,
        "licence_type": exhibit.licence_type,
    }
    return StudySpec.read({"format": FORMAT, **filing, "stations": stations})


def _missing(exhibit: Exhibit) -> Iterator[Fault]:
    for index, station in enumerate(exhibit.stations):
        yield from (Fault(("stations", index, key.value), NOT_FOUND) for key in station.missing)


def _antenna(station: Station, source: str) -> Data:
    values, aperture = station.values, aperture_of(station.values)
    keys = [Input.FEED_DIAMETER, Input.SUBREFLECTOR_DIAMETER, Input.RADOME_LOSS, Input.DIAMETER]
    return {
        "manufacturer": station.manufacturer or STAND_IN_MAKER,
        "model": station.model or (aperture.size if aperture else station.name),
        "kind": station.kind,
        "shape": aperture.shape if aperture else None,
        "source": source,
    } | {key.value: values.get(key) for key in (*keys, Input.WIDTH, Input.HEIGHT)}


def _station(station: Station, antenna: Data, antennas: list[Data]) -> Data:
    """Stations that have the same antenna share it, and it lists the gain at each frequency."""
    shared = next((known for known in antennas if antenna.items() <= known.items()), None)
    if shared is None:
        antennas.append(shared := antenna | {"bands": {}})
    values, area = station.values, _own_area_m2(station)
    frequency, gain, gains = values[Input.FREQUENCY], values.get(Input.GAIN), shared["bands"]
    if gain is not None and area is None and len(gains) < MOST_BANDS:
        gains.setdefault(frequency, gain)
    return {
        "name": station.name,
        "antenna": shared,
        "transmitter": {
            "frequency_mhz": frequency,
            "power_w": values[Input.FEED_POWER],
            "duty_cycle_percent": values.get(Input.DUTY_CYCLE),
        },
        "gain_dbi": None if gains.get(frequency) == gain else gain,
        "efficiency": None if station.kind is Kind.OTHER else values.get(Input.EFFICIENCY),
        "area_m2": area,
    }


def _own_area_m2(station: Station) -> float | None:
    aperture, area = aperture_of(station.values), station.values.get(Input.AREA)
    if aperture is None or aperture.shape is Shape.CIRCULAR or area is None:
        return None
    return area if abs(area / aperture.area_m2 - 1) > RELATIVE_TOLERANCE / 10 else None
