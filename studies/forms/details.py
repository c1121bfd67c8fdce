"""The forms that start a study and hold its filing details."""

from collections.abc import Iterator
from typing import Any, ClassVar

from django import forms
from django.forms.boundfield import BoundField

from intake.faults import Refusal
from intake.fields import describe
from intake.forms import RecordForm, Section
from intake.records import Data
from studies.documents.wording import STANDARD_CERTIFICATION
from studies.exposure.coordinates import (
    LATITUDE,
    LONGITUDE,
    Coordinate,
    datum_warning,
    read_coordinates,
    show_latitude,
    show_longitude,
)
from studies.exposure.study import Filing
from studies.forms.letterheads import LetterheadField, LogoField
from studies.services.letterheads import Letterhead, earlier_letterheads
from studies.services.pictures import set_logo
from studies.services.studies import earlier_values

OFFERED = ("applicant", "preparer", "contact")

_LETTERHEAD = "Logo and preparer's block"
_COORDINATES = {"latitude_deg": LATITUDE, "longitude_deg": LONGITUDE}


class NewStudyForm(RecordForm):
    record = Filing
    sections: ClassVar[tuple[Section, ...]] = (
        Section("Study", ("title", "applicant", "preparer", "date")),
    )
    # Fields that are not the record's, by the legend of the section that they end.
    extras: ClassVar[dict[str, tuple[str, ...]]] = {"Study": ("letterhead",)}

    def __init__(self, data: Any = None, *, stored: Data, files: Any = None) -> None:
        super().__init__(data, files, stored=stored)
        self.offers = {name: earlier_values(name) for name in OFFERED if name in self.fields}
        for name in self.offers:
            self.fields[name].widget.attrs["list"] = f"earlier-{name}"
        self._offer_letterheads(earlier_letterheads())

    def layout(self) -> Iterator[tuple[Section, list[list[BoundField]], bool]]:
        """A folded section opens if it is at fault, or holds anything."""
        for section, [row], _ in super().layout():
            stated = any(self._is_stated(key) for key in section.keys)
            extras = self.extras.get(section.legend, ())
            row += [self[name] for name in extras if name in self.fields]
            has_logo = any(field.name == "remove_logo" for field in row)
            yield section, [row], stated or has_logo or any(field.errors for field in row)

    def _is_stated(self, key: str) -> bool:
        return self.stored.get(key) not in (None, describe(Filing, key).default)

    def edited(self) -> Data:
        values = super().edited()
        retyped = values.get("preparer_block") != self._seen().get("preparer_block")
        if (letterhead := self.cleaned_data.get("letterhead")) and not retyped:
            values["preparer_block"] = letterhead.preparer_block
        return values

    def save_logo(self, study_id: int) -> None:
        if logo := self.cleaned_data.get("logo"):
            set_logo(study_id, logo)
        elif letterhead := self.cleaned_data.get("letterhead"):
            set_logo(study_id, letterhead.logo)
        elif self.cleaned_data.get("remove_logo"):
            set_logo(study_id, None)

    def _offer_letterheads(self, earlier: dict[Letterhead, str]) -> None:
        if earlier:
            self.fields["letterhead"] = LetterheadField(earlier, _LETTERHEAD, "None")
            self.initial["letterhead"] = next(iter(earlier)).key


class DetailsForm(NewStudyForm):
    sections = (
        Section("Study", ("title", "applicant", "preparer", "contact", "date")),
        Section(
            "Application",
            (
                *("exhibit_label", "licence_type", "call_sign", "file_number"),
                *("purpose", "license_expires"),
            ),
            help="What you leave empty is not printed.",
        ),
        Section("Site", ("latitude_deg", "longitude_deg", "site_address", "coordinates")),
        Section(
            _LETTERHEAD,
            ("preparer_block",),
            help="They head the first page, and are offered to each new study.",
            folded=True,
        ),
        Section("Signature", ("signature_block", "signer_title", "certification"), folded=True),
        Section("Options", ("layout", "wavelength", "occupational_only"), folded=True),
    )
    extras = {"Site": ("read_coordinates",), _LETTERHEAD: ("logo", "letterhead", "remove_logo")}

    def __init__(
        self, data: Any = None, *, stored: Data, files: Any = None, logo_digest: str = ""
    ) -> None:
        self._own = Letterhead(logo_digest, stored.get("preparer_block", ""))
        super().__init__(data, stored=stored, files=files)
        self.fields["logo"] = LogoField(self._own.logo)
        if logo_digest:
            self.fields["remove_logo"] = forms.BooleanField(label="Remove the logo", required=False)
        for key, coordinate in _COORDINATES.items():
            self.initial[key] = _as_on_form_312(coordinate, self.initial[key])
        self._offer_to_read(self.initial["coordinates"])
        # The standard sentence is shown for rewording, but only a departure from it is stored.
        self.initial["certification"] = self.initial["certification"] or STANDARD_CERTIFICATION
        attributes = {"rows": 2, "data-standard": STANDARD_CERTIFICATION}
        self.fields["certification"].widget = forms.Textarea(attributes)
        self.fields["certification"].help_text = "The sentence above the signature."

    def edited(self) -> Data:
        values = super().edited()
        if values["certification"] == STANDARD_CERTIFICATION:
            values["certification"] = ""
        if self.cleaned_data.get("read_coordinates"):
            found = read_coordinates(values["coordinates"])
            if not found or any(values[key] is not None for key in _COORDINATES):
                message = "Clear this box, or leave the other coordinate fields as they were."
                raise Refusal.at("read_coordinates", message=message)
            values |= dict(zip(_COORDINATES, found, strict=True))
        return values

    def _offer_letterheads(self, earlier: dict[Letterhead, str]) -> None:
        earlier.pop(self._own, None)
        if earlier:
            self.fields["letterhead"] = LetterheadField(earlier, "Or use another study's", "No")

    def _offer_to_read(self, text: str) -> None:
        """Coordinates as free text are shown only to a study that has them."""
        field = self.fields["coordinates"]
        field.label = "Coordinates as text"
        field.help_text = "Printed only while the latitude and longitude are empty."
        if not text:
            field.widget = forms.HiddenInput()
        elif self.initial["latitude_deg"] is None and (found := read_coordinates(text)):
            label = f"Read that text as {show_latitude(found[0])}, {show_longitude(found[1])}"
            self.fields["read_coordinates"] = forms.BooleanField(
                label=label, help_text=datum_warning(text), required=False
            )
        elif warning := datum_warning(text):
            field.help_text = f"{field.help_text} {warning}"


def _as_on_form_312(coordinate: Coordinate, degrees: float | None) -> str | float | None:
    """In degrees, minutes and seconds, unless saving that would change the value."""
    if degrees is None:
        return None
    written = coordinate.sexagesimal(degrees)
    return written if coordinate.read(written, ".") == degrees else degrees
