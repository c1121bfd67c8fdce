"""What differs between a revision and the draft, in inputs and in findings."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace

from drawing.rounding import against, paced
from intake.changes import Difference, differences
from intake.faults import Refusal
from intake.records import Data, Record
from studies.exposure.evaluate import evaluate
from studies.exposure.limits import Finding, Tier
from studies.exposure.regions import Region
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, PlaceSpec, StudySpec
from studies.models import Revision, Study
from studies.services.drafts import draft_data
from studies.services.result_file import result_data
from studies.services.revisions import issued_spec


@dataclass(frozen=True)
class Comparison:
    inputs: list[Difference]
    findings: list[Difference]


def since(revision: Revision, study: Study) -> Comparison:
    """Findings are compared with those that were issued, not with a new calculation of them."""
    draft = draft_data(study)
    inputs = list(input_differences(issued_spec(revision).data(), draft))
    try:
        now = _findings(result_data(evaluate(StudySpec.read(draft))))
    except Refusal:
        return Comparison(inputs, [Difference("Results", "as issued", "none, until it is mended")])
    then = _findings(json.loads(revision.results))
    findings = [
        Difference(label, then.get(label, "none"), now.get(label, "none"))
        for label in then | now
        if then.get(label) != now.get(label)
    ]
    return Comparison(inputs, findings)


def input_differences(before: Data, after: Data) -> Iterator[Difference]:
    filings = ({name: data[name] for name in Filing.model_fields} for data in (before, after))
    yield from differences(Filing, *filings)
    yield from _parts(StationSpec, "Station", before["stations"], after["stations"])
    yield from _parts(PlaceSpec, "Place", before["places"], after["places"])


def _parts(
    record: type[Record], noun: str, before: list[Data], after: list[Data]
) -> Iterator[Difference]:
    old, new = ({part["name"]: part for part in parts} for parts in (before, after))
    for name in old | new:
        if name in old and name in new:
            found = differences(record, old[name], new[name])
            yield from (replace(d, label=f"{name}: {d.label}") for d in found)
        else:
            was, now = ("present", "absent") if name in old else ("absent", "present")
            yield Difference(f"{noun} {name}", was, now)
    orders = [[name for name in side if name in old and name in new] for side in (old, new)]
    if orders[0] != orders[1]:
        yield Difference(f"{noun} order", *(", ".join(order) for order in orders))


def _findings(result: Data) -> dict[str, str]:
    found = {}
    for station in result["stations"]:
        name, limits = station["name"], station["limits_mw_cm2"]
        for key, region in station["regions"].items():
            verdicts = ", ".join(f"{region[tier]} {tier}" for tier in Tier)
            level = against(region["mw_cm2"], limits.values())
            found[f"{name}: {Region(key).label}"] = f"{level} mW/cm², {verdicts}"
        for tier in Tier:
            found[f"{name}: Keep-out, {tier}"] = paced(station["keep_out_m"][tier])
            for row in station.get("safe_occupancy", [])[:1]:
                found[f"{name}: Safe occupancy, {tier}"] = paced(row[f"{tier}_m"])
        if "faa" in station:
            found[f"{name}: FAA notice"] = station["faa"].replace("_", " ")
    for place in result["places"]:
        percent = against(place["percent_of_limit"], [100])
        found[f"Place {place['name']}"] = f"{percent}%, {Finding(place['finding']).label.lower()}"
    return found
