"""Forms for the parts of a study that are not edited cell by cell."""

from typing import Any

from django import forms

from antennas import catalog
from antennas.models import Antenna
from intake.faults import Refusal
from intake.fields import describe
from intake.forms import RecordForm, Section, TypedField
from intake.records import Data
from studies.exposure.site import Airport
from studies.exposure.station import StationSpec, Transmitter
from studies.exposure.study import PlaceSpec
from studies.models import Study
from studies.services.places import distance_field

PICKER_ROWS = 30


def picker(query: str = "", picked: str = "") -> Data:
    """The first antennas that match, with the one already picked on top."""
    ids = list(catalog.search(query).values_list("pk", flat=True)[: PICKER_ROWS + 1])
    chosen = int(picked) if picked.isascii() and picked.isdigit() and len(picked) < 10 else None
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


class StationForm(FaultsAtFields):
    antenna = forms.ModelChoiceField(
        Antenna.objects.all(),
        error_messages=dict.fromkeys(
            ("required", "invalid_choice"), "Pick an antenna from the list."
        ),
    )
    power_w = TypedField(describe(Transmitter, "power_w"))
    frequency_mhz = TypedField(describe(Transmitter, "frequency_mhz"), optional=True)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["frequency_mhz"].help_text = "If empty, where the catalog lists the gain."

    def transmitter(self) -> Data:
        return {name: self.cleaned_data[name] for name in ("power_w", "frequency_mhz")}

    def picker(self) -> Data:
        return picker(picked=str(self["antenna"].value() or ""))


class PlaceForm(FaultsAtFields):
    name = TypedField(describe(PlaceSpec, "name"))
    tier = TypedField(describe(PlaceSpec, "tier"))
    height_m = TypedField(describe(PlaceSpec, "height_m"))
    station = forms.TypedChoiceField(label="From station", coerce=int)
    distance_m = TypedField(distance_field())

    def __init__(self, data: Any, study: Study) -> None:
        super().__init__(data, prefix="place", initial={"height_m": 2})
        stations = study.live_stations().values_list("pk", "name")
        self.fields["station"].choices = list(stations)  # type: ignore[attr-defined]
        self.fields["distance_m"].help_text = "Along the ground."

    def clean_distance_m(self) -> Any:
        if self.cleaned_data["distance_m"] is None:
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
