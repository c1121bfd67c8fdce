"""The one line that describes an antenna which the catalog lacks, with its station's power."""

from typing import Any

from django import forms

from antennas.bands import Band
from antennas.outline import AntennaType, Outline, read_sides
from antennas.spec import AntennaSpec
from antennas.uplinks import UPLINKS
from drawing.rounding import plain
from intake.faults import Fault, Refusal
from intake.fields import describe
from intake.forms import TypedField
from intake.records import Data
from studies.exposure.station import StationSpec
from studies.forms.stations import TransmitterForm

_SIDES = ("diameter_m", "width_m", "height_m")


class NewAntennaForm(TransmitterForm):
    prefix = "new"

    size = forms.CharField(
        label="Size (m)",
        max_length=64,
        help_text="1.2, 84 cm or 0.6 x 0.3.",
        error_messages={"required": "Type the diameter, or the width and the height."},
    )
    band = forms.ChoiceField(
        choices=[("", "Choose…"), *((name, str(uplink)) for name, uplink in UPLINKS.items())],
        error_messages=dict.fromkeys(("required", "invalid_choice"), "Choose the uplink band."),
    )
    gain_dbi = TypedField(describe(Band, "gain_dbi"), optional=True)
    efficiency = TypedField(describe(StationSpec, "efficiency"))
    type = forms.TypedChoiceField(
        choices=[(choice.value, choice.label) for choice in AntennaType], coerce=AntennaType
    )
    feed_diameter_cm = TypedField(describe(AntennaSpec, "feed_diameter_cm"))
    manufacturer = TypedField(describe(AntennaSpec, "manufacturer"), optional=True)
    model = TypedField(describe(AntennaSpec, "model"), optional=True)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["efficiency"].label = "Or efficiency"
        for name, text in (
            ("gain_dbi", "At mid-band."),
            ("efficiency", "Such as 65%."),
            ("feed_diameter_cm", "Of a dish, if known."),
            ("manufacturer", "Optional."),
            ("model", "Optional."),
            ("frequency_mhz", "If empty, mid-band."),
        ):
            self.fields[name].help_text = text
        for name in ("size", "band", "type"):
            self.fields[name].widget.attrs["autocomplete"] = "off"

    def clean_size(self) -> list[float]:
        try:
            return read_sides(self.cleaned_data["size"])
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("gain_dbi", 0) is None and data.get("efficiency", 0) is None:
            self.add_error("gain_dbi", "Type the gain or, if it is not known, an efficiency.")
        uplink, frequency = UPLINKS.get(data.get("band", "")), data.get("frequency_mhz")
        if uplink and frequency and not uplink.low_mhz <= frequency <= uplink.high_mhz:
            message = f"{plain(frequency, 9)} MHz is outside the band ({uplink}). Change either."
            self.add_error("frequency_mhz", message)

    def outline(self) -> Outline:
        data = self.cleaned_data
        names = data["manufacturer"] or "", data["model"] or ""
        figures = data["type"], data["size"], UPLINKS[data["band"]], data["gain_dbi"]
        return Outline(*figures, *names, data["feed_diameter_cm"])

    def transmitter(self) -> Data:
        stated = super().transmitter()
        middle_mhz = UPLINKS[self.cleaned_data["band"]].middle_mhz
        return stated | {"frequency_mhz": stated["frequency_mhz"] or middle_mhz}

    def refuse(self, refusal: Refusal) -> None:
        def placed(fault: Fault) -> Fault:
            return Fault(("size",), fault.message) if fault.key in _SIDES else fault

        super().refuse(Refusal(map(placed, refusal.faults)))
