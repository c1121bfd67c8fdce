"""The form for one survey: its facts, the power of each station, and a table of readings."""

import difflib
from collections.abc import Sequence
from typing import Any

from django import forms
from django.forms.boundfield import BoundField

from intake.faults import Fault, Refusal
from intake.fields import describe
from intake.forms import TypedField
from intake.numbers import split_number
from intake.records import Data
from intake.values import squash
from studies.exposure.meter_readings import MOST_READINGS, Reading, SurveySpec
from studies.models import Place, Station

_FACTS = ("date", "surveyor", "meter", "calibrated", "uncertainty_db")
_UNITS = ("mW/cm²", "µW/cm²", "W/m²", "V/m")
_SPARE_ROWS = 3
_NEARLY_THE_SAME = 0.85


class SurveyForm(forms.Form):
    """`stated` is the survey as a study file has it, and is empty for a new one."""

    version = forms.CharField(widget=forms.HiddenInput, required=False)
    unit = forms.ChoiceField(
        label="Unit of a bare number", choices=[(unit, unit) for unit in _UNITS], required=False
    )

    def __init__(
        self,
        data: Any,
        stated: Data,
        stations: Sequence[Station],
        places: Sequence[Place],
        version: str,
    ) -> None:
        super().__init__(data.copy() if data else None, initial={"version": version})
        self.stations, self.places = stations, {str(row.pk): row.name for row in places}
        self._filled: list[int] = []
        for key in (*_FACTS, "worst_case"):
            info = describe(SurveySpec, key)
            self.fields[key] = TypedField(info)
            self.initial[key] = stated.get(key, info.default)
        for row in stations:
            field = TypedField(describe(SurveySpec, "power_w.station"), optional=True)
            field.label, field.help_text = f"{row.name} (W)", ""
            self.fields[f"power-{row.pk}"] = field
            self.initial[f"power-{row.pk}"] = stated.get("power_w", {}).get(row.name)
        self._add_readings(stated.get("readings", [{"place": row.name} for row in places]))

    def facts(self) -> list[BoundField]:
        return [self[key] for key in _FACTS]

    def powers(self) -> list[BoundField]:
        return [self[f"power-{row.pk}"] for row in self.stations]

    def reading_rows(self) -> list[list[BoundField]]:
        names = ("place", "spot", "mw_cm2")
        return [[self[f"{name}-{index}"] for name in names] for index in range(self._rows)]

    def clean(self) -> None:
        self._readings = [self._reading(index) for index in range(self._rows)]
        if not self.errors and not any(self._readings):
            self.add_error(None, "Type at least one reading.")

    def survey(self) -> Data:
        values = self.cleaned_data
        powers = {row.name: values[f"power-{row.pk}"] for row in self.stations}
        self._filled = [index for index, reading in enumerate(self._readings) if reading]
        return {key: values[key] for key in (*_FACTS, "worst_case")} | {
            "power_w": {name: watts for name, watts in powers.items() if watts is not None},
            "readings": [self._readings[index] for index in self._filled],
        }

    def refuse(self, refusal: Refusal) -> None:
        for fault in refusal.faults:
            self.add_error(self._field_for(fault), fault.message)

    def see_again(self) -> None:
        """The statement of the worst case was about the site as it was, so it is asked anew."""
        self.data["version"] = self.initial["version"]  # type: ignore[index]
        self.data.pop("worst_case", None)  # type: ignore[attr-defined]

    def _add_readings(self, readings: Sequence[Data]) -> None:
        posted = [i + 1 for i in range(MOST_READINGS) if f"mw_cm2-{i}" in self.data]
        self._rows = max(posted, default=min(len(readings) + _SPARE_ROWS, MOST_READINGS))
        ids = {name: pk for pk, name in self.places.items()}
        choices = [("", "A spot, not a place"), *self.places.items()]
        level = describe(Reading, "mw_cm2")
        for index in range(self._rows):
            reading = readings[index] if index < len(readings) else {}
            row: dict[str, tuple[forms.Field, str, object]] = {
                "place": (
                    forms.ChoiceField(choices=choices, required=False),
                    "Place",
                    ids.get(reading.get("place", "")),
                ),
                "spot": (forms.CharField(required=False), "Spot", reading.get("spot")),
                "mw_cm2": (forms.CharField(required=False), "Reading", self._typed(level, reading)),
            }
            for name, (field, label, value) in row.items():
                style = (
                    "form-select form-select-sm"
                    if name == "place"
                    else "form-control form-control-sm"
                )
                field.widget.attrs |= {"aria-label": f"{label} {index + 1}", "class": style}
                field.widget.attrs["autocomplete"] = "off"
                self.fields[f"{name}-{index}"], self.initial[f"{name}-{index}"] = field, value

    @staticmethod
    def _typed(level: Any, reading: Data) -> str:
        """With its unit, so that choosing another for new rows does not change it."""
        return f"{level.typed(reading['mw_cm2'])} {level.unit}" if "mw_cm2" in reading else ""

    def _reading(self, index: int) -> Data | None:
        """A row with no reading is left out, since each place starts with one."""
        place, spot, text = (
            self.cleaned_data.get(f"{name}-{index}", "") for name in ("place", "spot", "mw_cm2")
        )
        if not text:
            if spot:
                self.add_error(f"mw_cm2-{index}", "Type the reading, or clear the spot.")
            return None
        if not place and (meant := self._place_like(spot)):
            message = (
                f"Is this the place “{meant}”? Choose it, or describe the spot in other words."
            )
            self.add_error(f"spot-{index}", message)
        try:
            level = describe(Reading, "mw_cm2").read(self._with_unit(text))
        except Refusal as refusal:
            self.add_error(f"mw_cm2-{index}", str(refusal))
            return None
        return {"place": self.places.get(place, ""), "spot": spot, "mw_cm2": level}

    def _with_unit(self, text: str) -> str:
        is_bare = not split_number(text, ".")[1]
        return f"{text} {self.cleaned_data.get('unit', '')}" if is_bare else text

    def _place_like(self, spot: str) -> str:
        """A misspelled place would become a spot, whose reading blocks nothing."""
        names = {squash(name): name for name in self.places.values()}
        near = difflib.get_close_matches(squash(spot[:200]), names, 1, _NEARLY_THE_SAME)
        return names[near[0]] if spot and near else ""

    def _field_for(self, fault: Fault) -> str | None:
        match fault.path:
            case ("readings", int(index), str(name)):
                return f"{name}-{self._filled[index]}"
            case (str(name),) if name in self.fields:
                return name
        return None
