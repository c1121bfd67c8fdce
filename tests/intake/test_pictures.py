import io

import pytest
from PIL import Image, PngImagePlugin

from intake.pictures import clean_picture
from tests.builders import picture, refusal


def opened(content):
    return Image.open(io.BytesIO(content))


def test_a_photo_is_turned_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Secret camera"
    cleaned = clean_picture(picture((60, 40), "JPEG", exif=exif))
    assert opened(cleaned).size == (40, 60)
    assert b"Secret" not in cleaned


def test_text_in_a_png_is_dropped():
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Author", "Secret")
    assert b"Secret" not in clean_picture(picture(pnginfo=notes))


def test_a_large_picture_is_scaled_down_for_print():
    assert opened(clean_picture(picture((4000, 1000)))).size == (2000, 500)


@pytest.mark.parametrize("format", ["PNG", "JPEG", "WEBP"])
def test_a_picture_that_is_already_clean_stays_as_it_is(format):
    once = clean_picture(picture((2400, 100), format))
    assert clean_picture(once) == once


def test_transparency_becomes_white_paper():
    output = io.BytesIO()
    Image.new("RGBA", (4, 4), (0, 0, 0, 0)).save(output, "PNG")
    assert opened(clean_picture(output.getvalue())).getpixel((0, 0)) == (255, 255, 255)


@pytest.mark.parametrize("content", [picture(format="GIF"), b"<svg/>", picture()[:60], b""])
def test_anything_else_is_refused(content):
    assert "PNG, JPEG or WebP" in refusal(clean_picture, content)


def test_the_limits_are_refused_before_decoding():
    output = io.BytesIO()
    Image.new("1", (8000, 7000)).save(output, "PNG")
    assert "50 megapixels" in refusal(clean_picture, output.getvalue())
    assert "20 MB" in refusal(clean_picture, bytes(21 * 1024 * 1024))
