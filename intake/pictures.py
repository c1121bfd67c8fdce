"""Uploaded pictures, made safe to store and print."""

import base64
import binascii
import io
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from typing import Annotated

from PIL import ExifTags, Image, ImageFile
from pydantic import PlainSerializer, WithJsonSchema

from intake._shrinking import shrunk_on_white
from intake.faults import Refusal
from intake.numbers import DecimalMark
from intake.text import MOST_BYTES
from intake.values import Reader

MOST_PIXELS = 50_000_000
LONGEST_SIDE = 2000  # 300 dots an inch across a Letter page's text

_TOO_MANY_PIXELS = "The picture has more than 50 megapixels. Scale it down."
_JPEG_HEADER = {"jfif", "jfif_version", "jfif_unit", "jfif_density", "dpi"}
_TO_UPRIGHT = {  # by EXIF orientation
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
# One thread, and not a lock, so that each large picture reuses the memory of the one before.
_ONE_AT_A_TIME = ThreadPoolExecutor(1, "pictures")

# Its complaints are about damaged EXIF data, which is dropped anyway.
warnings.filterwarnings("ignore", module=r"PIL\.TiffImagePlugin")


def clean_picture(content: bytes) -> bytes:
    """The picture upright, without metadata and no larger than print needs."""
    if len(content) > MOST_BYTES:
        raise Refusal("The picture is larger than 20 MB. Save it smaller.")
    try:
        image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "WEBP"))
        if image.width * image.height > MOST_PIXELS:
            raise Refusal(_TOO_MANY_PIXELS)
        ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on for everyone
        if max(image.size) > LONGEST_SIDE:
            return _ONE_AT_A_TIME.submit(_encode, image, content).result()
        image.load()
        return content if _is_clean(image, content) else _encode(image, content)
    except Refusal:
        raise
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise Refusal(_TOO_MANY_PIXELS) from None
    except Exception:  # Pillow has no one kind of error for a damaged file
        raise Refusal("This is not a whole PNG, JPEG or WebP picture. Save it as one.") from None


def media_type(content: bytes) -> str:
    return "image/png" if content.startswith(b"\x89PNG") else "image/jpeg"


def _is_clean(image: Image.Image, content: bytes) -> bool:
    """Whether encoding it again would only cost quality."""
    if max(image.size) > LONGEST_SIDE or image.mode not in ("RGB", "L"):
        return False
    if image.format == "PNG":
        chunks = getattr(image, "private_chunks", [])
        return not image.info and not chunks and content[-8:-4] == b"IEND"
    segments = [name for name, _ in getattr(image, "applist", [])]
    return (
        image.format == "JPEG"
        and segments in ([], ["APP0"])
        and set(image.info) <= _JPEG_HEADER
        and content.endswith(b"\xff\xd9")
    )


def _upright(shrunk: Image.Image, original: Image.Image) -> Image.Image:
    """Pillow's own function rewrites all the EXIF data, and fails if any of it is damaged."""
    try:
        return shrunk.transpose(_TO_UPRIGHT[original.getexif()[ExifTags.Base.Orientation]])
    except Exception:  # no orientation, or none that can be read
        return shrunk


def _encode(image: Image.Image, content: bytes) -> bytes:
    with closing(image):
        paper = _upright(shrunk_on_white(image, content, LONGEST_SIDE), image)
    output = io.BytesIO()
    paper.save(output, "PNG" if image.format == "PNG" else "JPEG", quality=88)
    return output.getvalue()


@dataclass(frozen=True)
class _Picture(Reader):
    def read(self, value: object, mark: DecimalMark) -> bytes:
        if isinstance(value, bytes):
            return clean_picture(value)
        try:
            content = base64.b64decode("".join(str(value).split(",")[-1].split()), validate=True)
        except (binascii.Error, ValueError):
            raise Refusal("A picture must be a PNG, JPEG or WebP file in base64.") from None
        return clean_picture(content)


def as_base64(content: bytes | memoryview) -> str:
    return base64.b64encode(content).decode()


Picture = Annotated[
    bytes,
    _Picture(),
    PlainSerializer(as_base64, when_used="json"),
    WithJsonSchema({"type": "string", "contentEncoding": "base64"}),
]
