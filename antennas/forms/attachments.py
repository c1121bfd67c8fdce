"""An antenna's photo, gain patterns and pictures of plots."""

from collections.abc import Sequence
from typing import Any

from django import forms

from antennas.aperture import ask_about_ghz
from antennas.bands import Band
from antennas.patterns.cut import Cut
from antennas.patterns.scaling import UNKNOWN_SCALE, in_dbi, peak_question, with_peaks_set
from antennas.patterns.traces import Scale, Trace
from antennas.spec import AntennaSpec, Plot
from drawing.rounding import plain
from intake.faults import Refusal
from intake.fields import describe
from intake.forms import TypedField
from intake.pictures import clean_picture
from intake.records import Data
from intake.uploads import BoundedFileField

_ABOUT_THE_PEAK = [("", "Choose…"), ("set", "Set it to the listed gain"), ("keep", "Keep it")]


class PictureField(BoundedFileField):
    widget = forms.FileInput({"accept": "image/png,image/jpeg,image/webp"})

    def clean(self, data: Any, initial: Any = None) -> Any:
        upload = super().clean(data, initial)
        try:
            return clean_picture(upload[1]) if upload else None
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class PhotoForm(forms.Form):
    image = PictureField(label="Photo", help_text="PNG, JPEG or WebP, up to 20 MB.")


class PlotForm(forms.Form):
    image = PictureField(label="Picture of the plot", help_text="PNG, JPEG or WebP, up to 20 MB.")
    caption = TypedField(describe(Plot, "caption"))


class CutForm(forms.Form):
    """What the user says about one gain column of an uploaded pattern."""

    include = forms.BooleanField(label="Save this cut", required=False, initial=True)
    scale = forms.ChoiceField(
        label="The gains are in",
        choices=[("", "Choose…"), *((scale.value, scale.label) for scale in Scale)],
        error_messages={"required": f"{UNKNOWN_SCALE} Choose."},
    )
    peak_dbi = TypedField(describe(Band, "gain_dbi"), optional=True)
    disagreement = forms.ChoiceField(
        label="The peak",
        required=False,
        choices=_ABOUT_THE_PEAK,
        help_text="Setting it shifts the file's cross-polar cuts equally.",
        widget=forms.HiddenInput,
    )

    def __init__(self, data: Any, prefix: str, trace: Trace, antenna: AntennaSpec) -> None:
        self.trace, self.antenna = trace, antenna
        if not data:  # start from what the header says, so that the first view has plots
            receives = trace.hints.get("receive") == "yes"
            bands = antenna.datasheet.receive_bands if receives else antenna.bands
            usual = bands[0].usual_mhz if bands else ""
            start = {"include": "on", "plane": "azimuth", "frequency_mhz": usual} | trace.hints
            start["receive"] = "on" if receives else ""
            data = {f"{prefix}-{key}": value for key, value in start.items()}
        super().__init__(data, prefix=prefix)
        self.fields["peak_dbi"].label = "Peak gain (dBi)"
        self.fields["peak_dbi"].help_text = "If they count from it. If empty, the catalog's."
        for name in Cut.model_fields:
            if name != "points":
                self.fields[name] = TypedField(describe(Cut, name))

    @property
    def included(self) -> bool:
        return bool(self["include"].data)

    def cut(self) -> Cut | None:
        if not self.is_valid():
            return None
        values = {name: self.cleaned_data.get(name) for name in Cut.model_fields}
        if doubt := self._doubt_about(self.cleaned_data["frequency_mhz"]):
            self.add_error("frequency_mhz", doubt)
            return None
        try:
            scale = Scale(self.cleaned_data["scale"])
            points = in_dbi(self.trace.points, scale, lambda: self._peak_dbi(values))
            return Cut.read(values | {"points": points})
        except Refusal as refusal:
            fault = refusal.faults[0]
            self.add_error("peak_dbi" if fault.key == "peak_dbi" else "scale", fault.message)
            return None

    def peak_to_set(self, cut: Cut) -> float | None:
        """The listed gain, if the peak disagrees and the user wants it set. Asks if need be."""
        band = self.antenna.band_at(cut.frequency_mhz)
        if band is None or not cut.peak_disagrees(band.gain_dbi):
            return None
        field, answer = self.fields["disagreement"], self.cleaned_data["disagreement"]
        field.widget = forms.Select(choices=_ABOUT_THE_PEAK)
        if not answer:
            self.add_error("disagreement", peak_question(cut, band.gain_dbi))
        return band.gain_dbi if answer == "set" else None

    def _doubt_about(self, frequency_mhz: float) -> str:
        """A frequency in GHz, typed without its unit."""
        antenna = self.antenna
        bands = (*antenna.bands, *antenna.datasheet.receive_bands)
        is_listed = any(band.holds(frequency_mhz) for band in bands)
        is_microwave = antenna.aperture or any(band.holds(frequency_mhz * 1000) for band in bands)
        if is_microwave and not is_listed and (question := ask_about_ghz(frequency_mhz)):
            return f"This antenna does not work at {plain(frequency_mhz)} MHz. {question}"
        return ""

    def _peak_dbi(self, values: Data) -> float:
        if (stated := self.cleaned_data["peak_dbi"]) is not None:
            return float(stated)
        frequency, receiving = values["frequency_mhz"], self.antenna.datasheet.receive_bands
        band = self.antenna.band_at(frequency)
        band = band or next((listed for listed in receiving if listed.holds(frequency)), None)
        if band is None or values["scan_angle_deg"]:
            message = "The catalog has no gain for this frequency and scan angle. State it."
            raise Refusal.at("peak_dbi", message=message)
        return band.gain_dbi


def settled_cuts(forms: Sequence[CutForm]) -> list[Cut | None]:
    """Each form's cut, with the peaks set as the user chose. A form with errors is unsettled."""
    cuts = {form: cut for form in forms if (cut := form.cut())}
    peaks = {at: form.peak_to_set(cut) for at, (form, cut) in enumerate(cuts.items())}
    chosen = {at: peak for at, peak in peaks.items() if peak is not None}
    settled = dict(zip(cuts, with_peaks_set(list(cuts.values()), chosen), strict=True))
    return [settled.get(form) for form in forms]
