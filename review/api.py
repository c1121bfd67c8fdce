"""The API's route for a review."""

import base64
from typing import Any

from django.http import HttpRequest, JsonResponse
from ninja import Schema
from pydantic import ConfigDict, Field

from intake.faults import Refusal
from review.apart import reader
from review.result_file import review_data
from review.study import study_of
from studies.api.base import Problems, api
from studies.services.study_file import study_data


class OldExhibit(Schema):
    model_config = ConfigDict(extra="forbid")

    file: str = Field("", description="A PDF, Word, workbook or text file, in Base64.")
    text: str = Field("", description="Instead of a file: the exhibit's text.")
    name: str = Field("", description="The file's name, which becomes the study's title.")

    def content(self) -> bytes:
        if bool(self.file) == bool(self.text):
            raise Refusal.at("file", message="Send a file or a text: one or the other.")
        if self.text:
            return self.text.encode(errors="replace")
        try:
            return base64.b64decode("".join(self.file.split()), validate=True)
        except ValueError:
            raise Refusal.at(
                "file", message="This is not Base64. Encode the file's bytes."
            ) from None


@api.post("/review", response={200: dict[str, Any], 422: Problems})
def review(request: HttpRequest, body: OldExhibit, study: bool = False) -> Any:
    """The review of an old exhibit, and with `study=true` its study file. Nothing is stored."""
    exhibit = reader().read(body.content())
    made = {"study": study_data(study_of(exhibit, body.name))} if study else {}
    return JsonResponse(review_data(exhibit) | made)
