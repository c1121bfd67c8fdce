"""Finding an antenna, and stating its figures and its datasheet."""

from typing import Any

from django import forms

from antennas.aperture import Shape
from antennas.bands import LETTER_BANDS, Band
from antennas.spec import GEOMETRY, AntennaSpec, Design, Kind, geometry_fields
from intake.forms import RecordForm, Section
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


class DuplicateSearchForm(forms.Form):
    q = forms.CharField(label="Search", required=False, widget=forms.SearchInput)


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
            "Transmit band with no listed gain", _datasheet("nominal_low_mhz", "nominal_high_mhz")
        ),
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
