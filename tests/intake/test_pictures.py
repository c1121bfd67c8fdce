import io
import random
import subprocess
import sys
from contextlib import suppress

import pytest
from PIL import Image, ImageOps, PngImagePlugin

from intake.faults import Refusal
from intake.pictures import clean_picture
from tests.builders import picture, refusal
from tests.servers import ROOT


def opened(content):
    return Image.open(io.BytesIO(content))


def test_a_photo_is_turned_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Secret camera"
    cleaned = clean_picture(picture((60, 40), "JPEG", exif=exif))
    assert opened(cleaned).size == (40, 60)
    assert b"Secret" not in cleaned


@pytest.mark.parametrize("orientation", range(1, 9))
def test_every_orientation_is_undone_as_a_viewer_would(orientation):
    exif, output = Image.Exif(), io.BytesIO()
    exif[0x0112] = orientation
    Image.frombytes("RGB", (3, 2), bytes(range(18))).save(output, "PNG", exif=exif)
    shown = ImageOps.exif_transpose(opened(output.getvalue()))
    assert opened(clean_picture(output.getvalue())).tobytes() == shown.tobytes()


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("format", ["PNG", "JPEG", "WEBP"])
def test_damaged_exif_data_does_not_cost_the_picture(format):
    exif, chance, kept = Image.Exif(), random.Random(1), 0
    exif.update({0x0112: 6, 0x010F: "Secret camera", 0x011A: 72.0, 0x0128: 2})
    exif.get_ifd(0x8769)[0x829A] = 0.5
    for _ in range(300):
        damaged = bytearray(exif.tobytes())
        for _ in range(3):
            damaged[chance.randrange(6, len(damaged))] = chance.choice([0, 1, 2, 5, 7, 255])
        with suppress(Refusal):  # Pillow cannot even open a few of the JPEGs
            kept += b"Secret" not in clean_picture(picture((6, 4), format, exif=bytes(damaged)))
    assert kept >= 290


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
def test_anything_else_is_refused(content, monkeypatch):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # as WeasyPrint leaves it
    assert "PNG, JPEG or WebP" in refusal(clean_picture, content)


def test_the_limits_are_refused_before_decoding():
    output = io.BytesIO()
    Image.new("1", (8000, 7000)).save(output, "PNG")
    assert "50 megapixels" in refusal(clean_picture, output.getvalue())
    assert "20 MB" in refusal(clean_picture, bytes(21 * 1024 * 1024))


@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP"])
def test_a_large_picture_is_shrunk_with_its_parts_in_place(format):
    image = Image.new("RGB", (4400, 1100), "blue")
    image.paste("red", (0, 0, 2200, 550))
    image.save(saved := io.BytesIO(), format)
    shrunk = Image.open(io.BytesIO(clean_picture(saved.getvalue())))
    assert shrunk.size == (2000, 500)
    assert shrunk.getpixel((980, 230)) == pytest.approx((255, 0, 0), abs=8)
    for spot in ((1020, 230), (980, 270), (1999, 499)):
        assert shrunk.getpixel(spot) == pytest.approx((0, 0, 255), abs=8)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak as Linux reports it")
@pytest.mark.parametrize(("format", "most_mb"), [("JPEG", 150), ("PNG", 300), ("WEBP", 330)])
def test_four_large_photos_at_once_take_the_memory_of_one(tmp_path, format, most_mb):
    """At full size, one copy of each would be 160 MB."""
    Image.new("RGB", (8000, 5000), "teal").save(
        tmp_path / "photo", format, method=0, compress_level=1
    )
    script = """
import re, sys
from concurrent.futures import ThreadPoolExecutor
from intake.pictures import clean_picture
list(ThreadPoolExecutor(4).map(clean_picture, [open(sys.argv[1], "rb").read()] * 4))
assert sys.platform == "linux"
print(re.search(r"VmHWM:\\s+(\\d+)", open("/proc/self/status").read())[1])
"""
    peak_kb = subprocess.check_output([sys.executable, "-c", script, tmp_path / "photo"], cwd=ROOT)
    assert int(peak_kb) / 1024 < most_mb
