"""Bringing an exhibit, and correcting what was read from it."""

from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict

from antennas.spec import AntennaSpec, Kind
from intake.faults import Fault, Refusal
from intake.fields import FieldInfo, describe
from intake.uploads import BoundedFileField, add_faults
from review.bulletin import PARTS
from review.exhibit import Certainty, Input, Spot, Stated, Station
from studies.exposure.station import StationSpec

InputRow = tuple[forms.BoundField, Stated | None, bool]

_TEXTS = {
    "name": describe(StationSpec, "name"),
    "manufacturer": replace(describe(AntennaSpec, "manufacturer"), required=False, default=""),
    "model": replace(describe(AntennaSpec, "model"), required=False, default=""),
}
_USUAL = (Input.FREQUENCY, Input.GAIN, Input.FEED_POWER)
_STUDY_KEYS = {
    "power_w": Input.FEED_POWER.value,
    "shape": Input.DIAMETER.value,
    "low_mhz": "frequency_mhz",
}


class ExhibitForm(forms.Form):
    file = BoundedFileField(label="Exhibit", required=False)
    pasted = forms.CharField(
        label="Or paste its text",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 10, "class": "font-monospace", "wrap": "off"}),
    )

    def clean(self) -> None:
        chosen, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if not self.errors and bool(chosen) == bool(pasted.strip()):
            self.add_error("file", "Choose a file or paste its text: one or the other.")

    def upload(self) -> tuple[str, bytes]:
        chosen: tuple[str, bytes] | None = self.cleaned_data["file"]
        return chosen or ("Pasted exhibit", self.cleaned_data["pasted"].encode())

    def refuse(self, refusal: Refusal) -> None:
        add_faults(self, "file" if self.cleaned_data["file"] else "pasted", refusal)


class SpotForm(forms.Form):
    """The query by which the page asks for a crop."""

    line = forms.IntegerField(min_value=0)
    digits = forms.CharField(max_length=40)
    nth = forms.IntegerField(min_value=0)

    def spot(self) -> Spot:
        return Spot(**self.cleaned_data)


class _TypedField(forms.CharField):
    """Reads what was typed as the study's own field would, units and all."""

    def __init__(self, info: FieldInfo, label: str, value: object) -> None:
        widget = forms.TextInput({"class": "form-control form-control-sm", "autocomplete": "off"})
        super().__init__(label=label, initial=info.typed(value), required=False, widget=widget)
        self.info = info

    def clean(self, value: Any) -> Any:
        try:
            return self.info.read(value or "")
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class StationForm(forms.Form):
    kind = forms.TypedChoiceField(
        choices=[(kind.value, kind.label) for kind in Kind],
        coerce=Kind,
        widget=forms.Select({"class": "form-select form-select-sm"}),
    )

    def __init__(self, station: Station, index: int, data: QueryDict | None) -> None:
        super().__init__(data, prefix=str(index), initial={"kind": station.kind.value})
        self.station = station
        for name, info in _TEXTS.items():
            self.fields[name] = _TypedField(info, info.label, getattr(station, name))
        for key in Input:
            label = replace(key.field, label=key.label).heading
            self.fields[key] = _TypedField(key.field, label, station.values.get(key))

    def clean(self) -> None:
        given = {key for key in Input if self.cleaned_data.get(key) is not None}
        if Input.DIAMETER in given and given & {Input.WIDTH, Input.HEIGHT}:
            message = "State a diameter, or a width and a height. Clear one or the other."
            self.add_error(Input.DIAMETER, message)

    def corrected(self) -> Station:
        """The station with each correction that could be read."""
        if not self.is_bound:
            return self.station
        self.is_valid()
        typed = self.cleaned_data
        inputs = {key: stated for key in Input if (stated := self._stated(key, typed))}
        texts = {name: typed[name] for name in (*_TEXTS, "kind") if name in typed}
        return replace(self.station, inputs=inputs, **texts)

    def _stated(self, key: Input, typed: dict[str, Any]) -> Stated | None:
        read = self.station.inputs.get(key)
        if key not in typed or (read and read.value == typed[key]):
            return read
        if typed[key] is None:
            return None
        if read is None:
            return Stated(typed[key], "", "Entered by the reviewer.", vouched=True, is_typed=True)
        note = f"Corrected from {key.field.show(read.value)}."
        return replace(read, value=typed[key], note=note, vouched=True, is_typed=True)

    def refuse(self, fault: Fault) -> None:
        """Show a study's fault at the field that it came from."""
        last = str(fault.path[-1])
        name = _STUDY_KEYS.get(last, last)
        self.add_error(name if name in self.fields else None, fault.message)

    def rows(self, station: Station) -> dict[str, list[InputRow]]:
        """Each input with its line and whether it is missing. Those not needed are folded away."""
        rows: dict[str, list[InputRow]] = {"shown": [], "folded": []}
        missing = [*station.missing, *_unsized_parts(station)]
        shown = {*missing, *_USUAL, *station.inputs, *self.station.inputs}
        for key in Input:
            place = "shown" if key in shown or self[key].errors else "folded"
            rows[place].append((self[key], station.inputs.get(key), key in missing))
        return rows

    @property
    def has_a_fault_in_its_names(self) -> bool:
        return any(field.errors for field in self.names)

    @property
    def names(self) -> list[forms.BoundField]:
        return [self[name] for name in (*_TEXTS, "kind")]


def _unsized_parts(station: Station) -> list[Input]:
    """A feed or subreflector that has a printed figure, and no size to check it by."""
    printed = {row.figure for row in station.printed if row.certainty > Certainty.GUESS}
    unsized = [key for part, key in PARTS.items() if part in printed and key not in station.inputs]
    # One row may serve for either part, and then for the one whose size is stated.
    serves_the_other = len(printed & PARTS.keys()) == 1 and station.inputs.keys() & PARTS.values()
    return [] if serves_the_other else unsized
