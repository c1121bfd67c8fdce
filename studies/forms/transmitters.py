"""Forms that put more than one transmitter on an antenna."""

from typing import Any

from django import forms
from django.http import QueryDict

from antennas.bands import Band
from antennas.models import Antenna
from intake.fields import describe
from intake.forms import TypedField
from intake.records import Data
from studies.exposure.station import StationSpec, Transmitter
from studies.forms.stations import StationForm, TransmitterForm

_UNANSWERED = "Say whether they transmit at the same time."


def _together_field(required: bool) -> forms.TypedChoiceField:
    """Neither answer is ticked at first, since "no" can turn an excess into a pass."""
    return forms.TypedChoiceField(
        label="Do they transmit at the same time?",
        choices=[("yes", "Yes, or they may: add them up"), ("no", "Never: count the greater")],
        coerce=lambda answer: answer == "yes",
        empty_value=None,
        required=required,
        widget=forms.RadioSelect,
        error_messages=dict.fromkeys(("required", "invalid_choice"), _UNANSWERED),
    )


class AddStationForm(StationForm):
    """Asks which bands, once an antenna with several has been picked and no frequency typed."""

    together = _together_field(required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.offered: dict[str, Band] = {}
        self.bands: list[Band] = []

    def clean(self) -> None:
        antenna: Antenna | None = self.cleaned_data.get("antenna")
        if antenna is None or self.cleaned_data.get("frequency_mhz", 0) is not None:
            return
        if len(bands := antenna.spec().bands) < 2:
            return
        # A tick names its antenna and its band, so that it never passes to another one.
        self.offered = {f"{antenna.pk}:{band.span}": band for band in bands}
        self.bands = [band for key, band in self.offered.items() if key in self._ticked()]
        if not self.bands:
            self.add_error(None, f"{antenna} has several bands. Tick those that it transmits in.")
        elif len(self.bands) > 1 and self.cleaned_data.get("together") is None:
            self.add_error("together", _UNANSWERED)

    def band_choices(self) -> list[tuple[str, Band, bool]]:
        return [(key, band, key in self._ticked()) for key, band in self.offered.items()]

    def _ticked(self) -> list[str]:
        return self.data.getlist("bands") if isinstance(self.data, QueryDict) else []


class AnotherTransmitterForm(TransmitterForm):
    frequency_mhz = TypedField(describe(Transmitter, "frequency_mhz"))
    gain_dbi = TypedField(describe(StationSpec, "gain_dbi"))
    efficiency = TypedField(describe(StationSpec, "efficiency"))
    together = _together_field(required=True)

    def __init__(self, data: Any, antenna: Antenna, offered: Band | None) -> None:
        super().__init__(data, initial={"frequency_mhz": offered.usual_mhz if offered else None})
        spec = antenna.spec()
        self.has_aperture = spec.aperture is not None
        if spans := ", ".join(band.span for band in spec.bands):
            self.fields["frequency_mhz"].help_text = f"The catalog lists {spans}."
        self.fields[
            "gain_dbi"
        ].help_text = "Only where the catalog lists no gain at that frequency."
        self.fields["efficiency"].label = "Or efficiency"
        self.fields["efficiency"].help_text = "Such as 65%."

    def own(self) -> Data:
        stated = {key: self.cleaned_data[key] for key in ("gain_dbi", "efficiency")}
        return stated | {"transmitter": self.transmitter()}
