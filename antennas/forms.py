from typing import Any

from django import forms

from antennas.aperture import Shape
from antennas.bands import LETTER_BANDS, Band
from antennas.patterns.cut import Cut
from antennas.patterns.reading import Scale, Trace
from antennas.spec import GEOMETRY, AntennaSpec, Design, Kind, Plot, geometry_fields
from intake.faults import Refusal
from intake.fields import describe
from intake.forms import BoundedFileField, RecordForm, Section, TypedField
from intake.pictures import clean_picture
from intake.records import Data

BAND_FIELDS = tuple(Band.model_fields)


class SearchForm(forms.Form):
    q = forms.CharField(label="Search", required=False, widget=forms.SearchInput)
    kind = forms.ChoiceField(
        required=False, choices=[("", "Any kind"), *((kind.value, kind.label) for kind in Kind)]
    )
    band = forms.ChoiceField(
        required=False, choices=[("", "Any band"), *((name, name) for name in LETTER_BANDS)]
    )
    archived = forms.BooleanField(required=False)

    def criteria(self) -> Data:
        self.is_valid()
        return {"query" if key == "q" else key: value for key, value in self.cleaned_data.items()}


class AntennaForm(RecordForm):
    record = AntennaSpec
    sections = (
        Section("Antenna", ("manufacturer", "model", "kind", "design")),
        Section("Size and losses", (*GEOMETRY, "radome_loss_db")),
        Section(
            "Transmit bands",
            ("bands",),
            BAND_FIELDS,
            help="The gain as the maker lists it, which is the one that Form 312 takes.",
            add="Add a band",
        ),
        Section("Source", ("source",)),
    )

    def __init__(self, data: Any = None, *, stored: Data) -> None:
        super().__init__(data, stored={"shape": Shape.CIRCULAR} | stored)
        for name in GEOMETRY:
            self.fields[name].widget.attrs["data-shown-for"] = " ".join(
                f"{kind}:{shape or ''}"
                for kind in Kind
                for shape in (*Shape, None)
                if name in geometry_fields(kind, shape or Shape.CIRCULAR)[1]
            )
        kinds = " ".join(f"{design}:{design.kind}" for design in Design)
        self.fields["design"].widget.attrs["data-kinds"] = kinds
        if self.is_bound:  # what was typed into a field that is now hidden does not count
            kind = Kind.named(self.data.get("kind", "")) or Kind.REFLECTOR
            shape = Shape.named(self.data.get("shape", "")) or Shape.CIRCULAR
            for name in set(GEOMETRY) - geometry_fields(kind, shape)[1]:
                self.data[name] = ""  # type: ignore[index]


class PictureField(BoundedFileField):
    widget = forms.FileInput({"accept": "image/png,image/jpeg,image/webp"})

    def clean(self, data: Any, initial: Any = None) -> Any:
        upload = super().clean(data, initial)
        try:
            return clean_picture(upload[1]) if upload else None
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


def _datasheet(*names: str) -> tuple[str, ...]:
    return tuple(f"datasheet.{name}" for name in names)


class DatasheetForm(RecordForm):
    record = AntennaSpec
    sections = (
        Section("Description", _datasheet("description")),
        Section(
            "Performance",
            _datasheet(
                "eirp_dbw",
                "g_over_t_db_k",
                "frequency_tolerance_khz",
                "polarization",
                "receive_aperture",
            ),
        ),
        Section("Receive bands", _datasheet("receive_bands"), BAND_FIELDS, add="Add a band"),
        Section(
            "Pointing",
            _datasheet(
                "steering",
                "pointing_error_deg",
                "mute_threshold_deg",
                "mute_time_ms",
                "scan_range_deg",
                "control_and_pointing",
            ),
        ),
    )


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
        error_messages={"required": "The file does not show whether these are dBi. Choose."},
    )
    peak_dbi = TypedField(describe(Band, "gain_dbi"), optional=True)

    def __init__(self, data: Any, prefix: str, trace: Trace, antenna: AntennaSpec) -> None:
        self.trace, self.antenna = trace, antenna
        if not data:  # start from what the header says, so that the first view has plots
            usual = antenna.bands[0].usual_mhz if antenna.bands else ""
            start = {"include": "on", "plane": "azimuth", "frequency_mhz": usual} | trace.hints
            data = {f"{prefix}-{key}": value for key, value in start.items()}
        super().__init__(data, prefix=prefix)
        self.fields["peak_dbi"].label = "Peak gain (dBi)"
        self.fields["peak_dbi"].help_text = "For relative gains. If empty, the catalog's is used."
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
        try:
            peak = self._peak_dbi(values) if self.cleaned_data["scale"] == Scale.RELATIVE else 0
            points = [(angle, round(gain + peak, 9)) for angle, gain in self.trace.points]
            return Cut.read(values | {"points": points})
        except Refusal as refusal:
            self.add_error("peak_dbi", refusal.faults[0].message)
            return None

    def _peak_dbi(self, values: Data) -> float:
        if (stated := self.cleaned_data["peak_dbi"]) is not None:
            return float(stated)
        band = self.antenna.band_at(values["frequency_mhz"])
        if band is None or values["scan_angle_deg"]:
            raise Refusal("The catalog has no gain for this frequency and scan angle. State it.")
        return band.gain_dbi
