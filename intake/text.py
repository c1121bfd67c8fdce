"""Uploaded bytes as text, whichever way the editor or spreadsheet saved them."""

import codecs
import json
from pathlib import Path
from typing import IO, Any

from intake.faults import Refusal, quoted

MOST_BYTES = 20 * 1024 * 1024

_MARKS = (  # UTF-32's mark begins with UTF-16's, so it is tried first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(0x80, 0x100)}


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise Refusal("The file is larger than 20 MB. Split it into smaller files.")


def read_bounded(stream: IO[bytes]) -> bytes:
    content = stream.read(MOST_BYTES + 1)
    check_size(len(content))
    return content


def read_path(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return read_bounded(stream)
    except OSError as error:
        raise Refusal(f"Cannot read {path}: {error.strerror}. Check the file's name.") from None


def decode(content: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be assumed."""
    check_size(len(content))
    marked, notes = _marked_encoding(content), []
    try:
        text = content.decode(marked or "utf-8")
    except UnicodeDecodeError:
        # Only the bytes that are not UTF-8 are mapped, so a file pasted together from both reads.
        escaped = content.decode(errors="surrogateescape")
        text = escaped.translate(_WINDOWS_1252) if marked in (None, "utf-8-sig") else "\x00"
        notes = ["The file is not UTF-8, so it was read as Windows-1252. Check accented letters."]
    if "\x00" in text:
        raise Refusal("This file is not text, or is damaged. Save it as CSV (UTF-8) or XLSX.")
    return text.lstrip("\ufeff").rstrip("\x1a"), notes


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:400]  # without a mark, UTF-16 shows as a zero in every other byte
    if head[1::2].count(0) > len(head) / 4:
        return "utf-16-le"
    return "utf-16-be" if head[::2].count(0) > len(head) / 4 else None


def is_json(content: bytes) -> bool:
    return content[:4096].lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith((b"{", b"["))


def parse_json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise Refusal(
            f"This is not valid JSON: {error.msg.removesuffix(' at')} at line {error.lineno}, "
            f"column {error.colno}. Correct it there."
        ) from None
    except Refusal:
        raise
    except (RecursionError, ValueError):
        raise Refusal("This JSON is nested too deeply or holds an overlong number.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise Refusal(f"The key {quoted(key)} stands twice in one object. Remove one.")
        found[key] = value
    return found
