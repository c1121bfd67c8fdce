"""Forms for a study as a whole."""

import secrets
from typing import Any

from django import forms

from intake.fields import FieldInfo
from intake.forms import RecordForm, Section, TypedField
from intake.records import Data
from intake.values import Text
from studies.documents.wording import STANDARD_INTRODUCTION
from studies.exposure.measures import STANDARD_MEASURES
from studies.exposure.study import Filing
from studies.forms.details import OFFERED as OFFERED
from studies.forms.details import DetailsForm as DetailsForm
from studies.forms.details import NewStudyForm as NewStudyForm

_STANDARD = {"introduction": STANDARD_INTRODUCTION} | {
    f"measure_wording.{key}": measure.text for key, measure in STANDARD_MEASURES.items()
}
_BARRIER_STAYS = "Where a station says what restricts access, the exhibit adds that to your words."


class SearchForm(forms.Form):
    q = forms.CharField(label="Search", required=False, widget=forms.SearchInput)
    shelf = forms.ChoiceField(
        label="Show",
        required=False,
        choices=[("", "In use"), ("archived", "Archived"), ("deleted", "Deleted")],
    )

    def criteria(self) -> Data:
        self.is_valid()
        return {
            "query": self.cleaned_data.get("q", ""),
            "shelf": self.cleaned_data.get("shelf", ""),
        }


class WordingForm(RecordForm):
    """Shows the standard wording for editing, but stores only what departs from it."""

    record = Filing
    sections = (
        Section("Opening and closing", ("introduction", "closing")),
        Section(
            "Your own measures",
            ("custom_measures",),
            ("text", "serves", "label", "key"),
            help="Each is offered beside the standard ones. Clear a row to remove its measure.",
            add="Add a measure",
        ),
        Section(
            "Your own section of the appendix",
            ("appendix_title", "appendix_text"),
            help="For what belongs to this study alone, and not to an antenna in the catalog.",
        ),
        Section("Standard measures", tuple(key for key in _STANDARD if "." in key), folded=True),
    )

    def __init__(self, data: Any = None, *, stored: Data) -> None:
        super().__init__(data, stored=stored)
        for name, field in self.fields.items():
            if name.endswith(".key"):
                field.widget = forms.HiddenInput()
            if standard := _STANDARD.get(name):
                self.initial[name] = self.initial[name] or standard
                field.widget = forms.Textarea({"rows": 3, "data-standard": standard})
        for key, measure in STANDARD_MEASURES.items():
            self.fields[f"measure_wording.{key}"].label = measure.label
        self.fields["measure_wording.restricted_access"].help_text = _BARRIER_STAYS

    def edited(self) -> Data:
        for name in [name for name in self.cleaned_data if name.endswith(".key")]:
            row = name.removesuffix("key")
            if not self.cleaned_data[f"{row}text"] and not self.cleaned_data[f"{row}label"]:
                self.cleaned_data |= {name: None, f"{row}serves": None}
            elif not self.cleaned_data[name]:
                self.cleaned_data[name] = f"own_{secrets.token_hex(4)}"
        values = super().edited()
        for measure in values["custom_measures"]:
            measure["label"] = measure["label"] or ""
        unchanged = [key for key, standard in _STANDARD.items() if values[key] == standard]
        return values | {key: "" if key == "introduction" else None for key in unchanged}


class IssueForm(forms.Form):
    reviewed = forms.CharField(widget=forms.HiddenInput)
    note = TypedField(
        FieldInfo("Note", "Kept with the revision, not printed.", default="", reader=Text(500))
    )
