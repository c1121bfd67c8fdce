"""The filters of the list of studies, and the forms for issuing and for a grant."""

from typing import Any, get_args

from django import forms

from fleet.models import State
from fleet.services._listing import BLOCKED, NOTICE_DAYS, Sort
from intake.fields import FieldInfo, describe
from intake.forms import TypedField
from intake.records import Data
from intake.values import Text
from studies.exposure.study import Filing
from studies.forms.studies import IssueForm, SearchForm

_STATES = [(state.value, state.label) for state in State if state != State.CHECKING]


class FleetFilters(SearchForm):
    state = forms.ChoiceField(
        required=False, choices=[("", "Any"), *_STATES, (BLOCKED, "Issued, now with a blocker")]
    )
    expires = forms.TypedChoiceField(
        label="License expires",
        required=False,
        coerce=int,
        empty_value=None,
        choices=[("", "Any time"), (NOTICE_DAYS, "Within 90 days"), (366, "Within a year")],
    )
    sort = forms.ChoiceField(
        required=False,
        widget=forms.HiddenInput,
        choices=[(key, key) for key in get_args(Sort)],
    )

    def __init__(self, data: Any, has_many: bool = True) -> None:
        super().__init__(data)
        self.fields["q"].widget.attrs["placeholder"] = "Title, applicant, call sign or antenna"
        for name in ("state", "expires"):
            if not has_many and not data.get(name):
                del self.fields[name]

    def criteria(self) -> Data:
        """The arguments of `find_studies`."""
        return super().criteria() | {
            "state": self.cleaned_data.get("state", ""),
            "expires_within_days": self.cleaned_data.get("expires"),
            "sort": self.cleaned_data.get("sort") or "-edited",
        }


def _approver() -> TypedField:
    help_text = "Who agreed to its filing. Kept with the revision, not printed."
    return TypedField(FieldInfo("Approved by", help_text, default="", reader=Text(200)))


class ApprovedIssueForm(IssueForm):
    """`reused` says what the draft shares with a granted revision, which needs a tick."""

    approved_by = _approver()

    def __init__(self, data: Any = None, *, reused: list[str], **options: Any) -> None:
        super().__init__(data, **options)
        if reused:
            self.fields["despite_grant"] = forms.BooleanField(
                label="Issue it all the same",
                error_messages={"required": "Tick this, or change the filing details first."},
            )


class IssueManyForm(forms.Form):
    today = forms.BooleanField(
        label="Date each exhibit today", required=False, help_text="Otherwise each keeps its date."
    )
    note = IssueForm.base_fields["note"]
    approved_by = _approver()


class GrantForm(forms.Form):
    file_number = TypedField(
        FieldInfo("File number", "As on the license.", True, reader=Text(60, required=True))
    )
    call_sign = TypedField(describe(Filing, "call_sign"))
    expires = TypedField(describe(Filing, "license_expires"))


class LicenseForm(forms.Form):
    """What an old exhibit does not say about its license."""

    call_sign = TypedField(describe(Filing, "call_sign"))
    file_number = TypedField(
        FieldInfo("File number", "Of the license as it stands.", default="", reader=Text(60))
    )
