"""Every key of a station goes out to a sheet and comes back."""

import pytest

from intake.sheets.writing import write_sheet
from studies.exposure.site import Site
from studies.exposure.station import StationSpec, Transmitter
from studies.exposure.study import StudySpec
from studies.services.sheets.columns import STORED_COLUMNS
from studies.services.sheets.writing import station_rows
from tests.builders import KU, dish, refusal, station, study, yagi
from tests.studies.sheets.kept import HEAD, ROW
from tests.worksheets import Sheet, notes, read, xlsx

ROOF = {"center_height_m": 3.5, "base_m": -2, "east_m": -12.5, "north_m": 40, "barrier": "fence"}
SECTOR = {"azimuth_from_deg": 100, "azimuth_to_deg": 250, "min_elevation_deg": 12}
LISTED = dish(bands=[KU | {"gain_dbi": 43.2, "gain_at_mhz": 14125}], feed_diameter_cm=13.3)
STUDY = study(
    station(
        LISTED,
        name="=Roof",
        transmitter={"carriers": 3, "duty_cycle_percent": 0.5, "duty_cycle_basis": "TDMA; a slot"},
        site=ROOF | SECTOR | {"shielded": True},
        identical_at_site=2,
        declared_eirp_dbw=61,
        measures=["clear_beam", "signs"],
        accepted_warnings={"efficiency_unusual": "Measured: twice; 2026", "area_overstated": "No"},
    ),
    station(
        LISTED,
        name="Band edge",
        power_w=None,
        frequency_mhz=14500,
        transmitter={"eirp_dbw": 55.5},
        alternative_to="=Roof",
        site=ROOF | {"arc_west_deg": -139, "arc_east_deg": 1.5},
    ),
    station(yagi(), name="#REF!", frequency_mhz=401, ground_reflection=False, nearest_approach_m=2),
    station(dish(model="Bare", bands=[]), name="N/A", efficiency=0.6, site={"platform": "vessel"}),
    station(LISTED, name="Own", gain_dbi=42.5, antenna_ids="A1", meets_25_209=True),
    station(LISTED, name="Own (Ku)", gain_dbi=42, frequency_mhz=13800, antenna_ids="A1"),
    station(LISTED, name="Second", transmits_with="Own"),
    station(LISTED, name="Farm", site={"positions": [[0, -5.125], [1200, 8]], "on_building": True}),
    station(yagi(), name="Mast", frequency_mhz=401, side_lobe_db=15, side_lobe_from_deg=60),
    station(LISTED, name="Two HPAs combined", blanket=True, site={"min_elevation_deg": 0}),
    wavelength="300/f",
    latitude_deg=-33.25,
    longitude_deg=-70.125,
    license_type="experimental",
    title="sheet",
)


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_study_comes_back_unchanged(format):
    spec = StudySpec.read(STUDY)
    assert read(write_sheet(station_rows(spec), format, "Stations")) == (spec, [])


def test_every_key_has_a_column_but_for_tables_and_what_names_a_licensed_station():
    keys = {
        *(set(StationSpec.model_fields) - {"antenna", "transmitter", "site"}),
        *(f"transmitter.{name}" for name in Transmitter.model_fields),
        *(f"site.{name}" for name in Site.model_fields),
    }
    assert keys - {column.key for column in STORED_COLUMNS} == {
        "notes",
        "site.airports",
        "replaces",
    }


@pytest.mark.parametrize(
    ("headings", "values"),
    [
        ("Latitude,Longitude", "39.5 N,104.75 W"),
        ("Lat,Long", "39.5,-104.75"),
        ("Latitude,Longitude", "39 30 00 N,104°45′ W"),
        ("Latitude (N),Longitude (°W)", "39.5,104.75"),
        ("Latitude,Longitude (deg E)", "39.5,-104.75"),
        ("Lat,N/S,Long,E/W", "39.5,N,104.75,W"),
        ("North latitude,West longitude", "39.5,104.75"),
    ],
)
def test_coordinates_are_read_as_people_write_them(headings, values):
    spec, _ = read(f"{HEAD},Power (W),{headings}\n{ROW},20,{values}")
    assert (spec.latitude_deg, spec.longitude_deg) == (39.5, -104.75)


@pytest.mark.parametrize("heading", ["Longitude", "longitude_deg", "Arc west", "arc_east_deg"])
def test_a_longitude_needs_its_side_even_as_a_number(heading):
    rows = [[*HEAD.split(","), "Power (W)", heading], ["A", 2.4, 49.2, 14250, 20, 104.8]]
    assert "could be east or west" in refusal(read, xlsx(Sheet(rows)))


def test_stations_at_different_sites_give_the_study_no_coordinates_and_can_have_no_arc():
    content = f"{HEAD},Power,Lat,Lon\n{ROW},20,39 N,104 W\nB,2.4,49.2,14250,20,41 N,73 W"
    assert read(content)[0].latitude_deg is None
    assert "Left out the latitudes and longitudes" in notes(content)
    with_arc = content.replace("Lon", "Lon,Arc west,Arc east") + ",101 W,99 W"
    assert "Give each site a sheet of its own" in refusal(
        read, with_arc.replace("104 W", "104 W,,")
    )
