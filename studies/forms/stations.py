"""Forms for the parts of a study that are not edited cell by cell."""

from typing import Any

from django import forms

from antennas import catalog
from antennas.models import Antenna
from intake.faults import Refusal
from intake.fields import describe
from intake.forms import RecordForm, Section, TypedField
from intake.ids import read_id
from intake.records import Data
from studies.exposure.site import Airport
from studies.exposure.station import StationSpec, Transmitter
from studies.exposure.study import PlaceSpec
from studies.models import Study
from studies.services.places import cell_field, distance_field, read_cell
from studies.services.typed_points import EXAMPLE

PICKER_ROWS = 30
ARRAY_POWER = "For an array: the highest at any scan angle, with its gain at boresight."


def picker(query: str = "", picked: str = "") -> Data:
    """The first antennas that match, with the one already picked on top."""
    ids = list(catalog.search(query).values_list("pk", flat=True)[: PICKER_ROWS + 1])
    chosen = read_id(picked)
    if query and chosen not in ids:
        chosen = ids[0] if len(ids) == 1 else None
    rows = Antenna.objects.filter(pk__in=[*ids[:PICKER_ROWS], *[chosen] * bool(chosen)])
    return {
        "antennas": [
            (row.pk, row.spec()) for row in sorted(rows, key=lambda row: row.pk != chosen)
        ],
        "picked": chosen,
        "more": len(ids) > PICKER_ROWS,
    }


class FaultsAtFields(forms.Form):
    def refuse(self, refusal: Refusal) -> None:
        for fault in refusal.faults:
            name = str(fault.path[-1]) if fault.path else None
            self.add_error(name if name in self.fields else None, fault.message)


class TransmitterForm(FaultsAtFields):
    power_w = TypedField(describe(Transmitter, "power_w"))
    eirp_dbw = TypedField(describe(Transmitter, "eirp_dbw"))
    frequency_mhz = TypedField(describe(Transmitter, "frequency_mhz"), optional=True)

    def transmitter(self) -> Data:
        return {name: self.cleaned_data[name] for name in ("power_w", "eirp_dbw", "frequency_mhz")}


class StationForm(TransmitterForm):
    array_power = ARRAY_POWER

    antenna = forms.ModelChoiceField(
        Antenna.objects.all(),
        error_messages=dict.fromkeys(
            ("required", "invalid_choice"), "Pick an antenna from the list."
        ),
    )
    efficiency = TypedField(describe(StationSpec, "efficiency"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["frequency_mhz"].help_text = "If empty, where the catalog lists the gain."
        self.fields["efficiency"].help_text = "Such as 65%."

    @property
    def asks_efficiency(self) -> bool:
        """Only once an antenna that lists no gain has been tried."""
        antenna = getattr(self, "cleaned_data", {}).get("antenna")
        spec = antenna.spec() if antenna else None
        return bool(self["efficiency"].value() or (spec and spec.aperture and not spec.bands))

    def picker(self) -> Data:
        return picker(picked=str(self["antenna"].value() or ""))


class _DistanceField(TypedField):
    """A length or "does not reach", as in the table of places."""

    def clean(self, value: Any) -> Any:
        try:
            return read_cell("distances.station", value or "")
        except Refusal as refusal:
            raise forms.ValidationError(refusal.faults[0].message) from None


class PlaceForm(FaultsAtFields):
    name = TypedField(describe(PlaceSpec, "name"))
    tier = TypedField(describe(PlaceSpec, "tier"))
    height_m = TypedField(describe(PlaceSpec, "height_m"))
    station = forms.TypedChoiceField(label="From station", coerce=int)
    distance_m = _DistanceField(distance_field())
    floor_m = TypedField(describe(PlaceSpec, "floor_m"))
    points = TypedField(cell_field("points"))

    def __init__(self, data: Any, study: Study) -> None:
        super().__init__(data, prefix="place", initial={"height_m": 2, "floor_m": 0})
        stations = study.live_stations().values_list("pk", "name")
        self.fields["station"].choices = list(stations)  # type: ignore[attr-defined]
        self.fields["distance_m"].help_text = "Along the ground, or “does not reach”."
        self.fields["distance_m"].widget = forms.TextInput({"autocomplete": "off"})
        self.fields[
            "points"
        ].help_text = f"Instead of a distance: east, north (m), as in {EXAMPLE}."

    def clean_distance_m(self) -> Any:
        if self.cleaned_data["distance_m"] is None and not self["points"].data:
            raise forms.ValidationError("State how far the place is from the station.")
        return self.cleaned_data["distance_m"]


class AirportsForm(RecordForm):
    record = StationSpec
    sections = (
        Section(
            "Airports and heliports within 6.10 km",
            ("site.airports",),
            tuple(Airport.model_fields),
            help="Measure to the nearest point of the runway. Elevations are above mean sea level.",
            add="Add an airport",
        ),
    )
