"""Forms that take a file, or cells pasted in its place."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from intake.faults import Refusal
from intake.text import read_bounded


class BoundedFileField(forms.FileField):
    """Cleans to the file's name and bytes."""

    def clean(self, data: Any, initial: Any = None) -> tuple[str, bytes] | None:
        upload: UploadedFile[bytes] | None = super().clean(data, initial)
        try:
            return (upload.name or "", read_bounded(upload)) if upload else None
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class UploadForm(forms.Form):
    """A file, or cells pasted from a spreadsheet."""

    file = BoundedFileField(required=False)
    pasted = forms.CharField(
        label="Or paste cells from a spreadsheet",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "class": "font-monospace", "wrap": "off"}),
    )

    def clean(self) -> None:
        chosen, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if not self.errors and bool(chosen) == bool(pasted.strip()):
            self.add_error("file", "Choose a file or paste cells: one or the other.")

    def upload(self) -> tuple[str, bytes]:
        chosen: tuple[str, bytes] | None = self.cleaned_data["file"]
        return chosen or ("Pasted cells", self.cleaned_data["pasted"].encode())

    def refuse(self, refusal: Refusal) -> None:
        """Show the faults at whichever of the two fields was used."""
        add_faults(self, "file" if self.cleaned_data["file"] else "pasted", refusal)


def add_faults(form: forms.Form, name: str | None, refusal: Refusal) -> None:
    for fault in refusal.faults:
        form.add_error(name, str(fault))
