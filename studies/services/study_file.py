"""The study file: one JSON document that holds everything a study does."""

import json
import re

from intake.faults import Refusal
from intake.records import Data
from intake.text import decode, parse_json
from studies.exposure.study import FORMAT, StudySpec

_PAIR = re.compile(r"\[\n\s+(-?[\d.e+-]+),\n\s+(-?[\d.e+-]+)\n\s+\],?\n\s*")


def read_study(content: bytes) -> tuple[StudySpec, list[str]]:
    """The study, and any notes on how the file was read."""
    text, notes = decode(content)
    return study_from(parse_json(text)), notes


def study_from(data: object) -> StudySpec:
    if not isinstance(data, dict):
        raise Refusal("A study file holds one JSON object, in braces.")
    if data.get("format") != FORMAT:
        message = f'This must be "{FORMAT}". A file from a newer Radhaz needs that version.'
        raise Refusal.at("format", message=message)
    return StudySpec.read(data, mark=None)


def study_data(study: StudySpec) -> Data:
    """The study as a file states it: defaults are left out, but for each antenna's kind."""
    data: Data = {"format": FORMAT} | study.stated()
    for written, station in zip(data.setdefault("stations", []), study.stations, strict=True):
        written["antenna"]["kind"] = station.antenna.kind.value
    return data


def write_study(data: Data) -> bytes:
    """Indented for people to read, but with a pattern's points run together to stay small."""
    text = json.dumps(data, indent=2, ensure_ascii=False)
    packed = _PAIR.sub(lambda pair: "".join(pair[0].split()), text)
    return f"{packed}\n".encode()
