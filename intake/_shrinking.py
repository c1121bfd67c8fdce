"""Scaling a picture down while holding as little of it at full size as its format allows."""

import ctypes
from importlib import import_module

from PIL import Image

_STRIP_ROWS = 256


def shrunk_on_white(image: Image.Image, content: bytes, longest_side: int) -> Image.Image:
    """An RGB copy, at most this long, of an opened picture. `content` is its file."""
    scale = min(1, longest_side / max(image.size))
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    image.draft(None, size)  # a JPEG can be decoded at a half, a quarter or an eighth of its size
    if image.format == "WEBP" and scale < 1:
        image = _webp_in_one_buffer(content, image.size) or image
    narrow = Image.new("RGB", (size[0], image.height))
    for top in range(0, image.height, _STRIP_ROWS):
        strip = _on_white(image.crop((0, top, image.width, min(top + _STRIP_ROWS, image.height))))
        narrow.paste(strip.resize((size[0], strip.height)), (0, top))
    return narrow.resize(size)


def _on_white(strip: Image.Image) -> Image.Image:
    if strip.mode.startswith("I"):  # 16-bit gray would otherwise clip to white
        strip = strip.point(lambda level: level / 256)
    strip = strip.convert("RGBA")
    paper = Image.new("RGB", strip.size, "white")
    paper.paste(strip, mask=strip)
    return paper


def _webp_in_one_buffer(content: bytes, size: tuple[int, int]) -> Image.Image | None:
    """Pillow decodes every WebP as an animation, in four copies. Its own libwebp needs only one.

    Returns None where the system does not expose that library, or the file is no still picture.
    """
    try:
        decode = ctypes.CDLL(import_module("PIL._webp").__file__).WebPDecodeRGBAInto
    except (OSError, AttributeError):
        return None
    decode.restype = ctypes.c_void_p
    buffer = (ctypes.c_char_p, ctypes.c_size_t)
    decode.argtypes = (*buffer, *buffer, ctypes.c_int)
    row_bytes = 4 * size[0]
    pixels = bytearray(row_bytes * size[1])
    target = (ctypes.c_char * len(pixels)).from_buffer(pixels)
    if not decode(content, len(content), target, len(pixels), row_bytes):
        return None
    return Image.frombuffer("RGBA", size, pixels, "raw", "RGBA", 0, 1)
