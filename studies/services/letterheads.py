"""A letterhead is a logo and a preparer's block. One that a study has is offered to the others."""

import io
from dataclasses import dataclass

from PIL import Image

from intake.changes import fingerprint
from studies.models import StoredPicture, Study

MOST_OFFERED = 10
_STUDIES_SEARCHED = 500
_LOGO_PIXELS = (1000, 220)  # its box on the page, at 360 dots an inch


@dataclass(frozen=True)
class Letterhead:
    logo_digest: str
    preparer_block: str

    @property
    def key(self) -> str:
        return fingerprint([self.logo_digest, self.preparer_block])

    @property
    def logo(self) -> bytes | None:
        return StoredPicture.read(self.logo_digest)


def earlier_letterheads() -> dict[Letterhead, str]:
    """Those of the studies edited last, each with the title of one that has it."""
    having = Study.objects.filter(removed=False).exclude(logo_digest="", preparer_block="")
    found: dict[Letterhead, str] = {}
    rows = having.values_list("logo_digest", "preparer_block", "title")[:_STUDIES_SEARCHED]
    for logo_digest, preparer_block, title in rows:
        if len(found) < MOST_OFFERED:
            found.setdefault(Letterhead(logo_digest, preparer_block), title)
    return found


def print_sized(logo: bytes) -> bytes:
    """A cleaned picture, no larger than the page needs: every PDF and revision carries it."""
    image = Image.open(io.BytesIO(logo))
    size = image.size
    image.thumbnail(_LOGO_PIXELS)
    if image.size == size:
        return logo
    output = io.BytesIO()
    image.save(output, "PNG")
    return output.getvalue()
