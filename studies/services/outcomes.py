"""What a result comes to, as labeled lines that two results can be compared by."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from drawing.rounding import against, paced
from intake.changes import Difference
from intake.records import Data
from studies.exposure.limits import Finding, Tier, judge
from studies.exposure.regions import Region

# A search may end this far from where another one ended, for the same true distance.
_SAME_DISTANCE = 0.001

_WHOSE = {Tier.GENERAL: "general population", Tier.OCCUPATIONAL: "occupational"}


@dataclass(frozen=True)
class Outcome:
    """`gist` is what a person acts on: a finding without its figure, or a distance in meters."""

    text: str
    gist: str | float

    def has_gist_of(self, other: "Outcome") -> bool:
        if isinstance(self.gist, str) or isinstance(other.gist, str):
            return self.gist == other.gist
        return math.isclose(self.gist, other.gist, rel_tol=_SAME_DISTANCE)


_NONE = Outcome("none", 0)


def outcome_differences(before: Data, after: Data, gist_only: bool = False) -> list[Difference]:
    """How two results, as JSON, differ. With `gist_only`, a figure alone makes no difference."""
    old, new = dict(_outcomes(before)), dict(_outcomes(after))
    old_distances, new_distances = dict(_newer_distances(before)), dict(_newer_distances(after))
    for label in old_distances:  # a result from an earlier version has none, which is no change
        if label in new_distances:
            old[label], new[label] = old_distances[label], new_distances[label]
    pairs = ((label, old.get(label, _NONE), new.get(label, _NONE)) for label in old | new)
    return [
        Difference(label, was.text, now.text)
        for label, was, now in pairs
        if was.text != now.text and not (gist_only and was.has_gist_of(now))
    ]


def _outcomes(result: Data) -> Iterator[tuple[str, Outcome]]:
    state = "a draft" if result["draft"] else "ready to file"
    yield "Exhibit", Outcome(state, state)
    for station in result["stations"]:
        for label, outcome in _station(station):
            yield f"{station['name']}: {label}", outcome
    for together in result.get("sets", []):
        for label, outcome in _set(together):
            yield f"{' + '.join(together['stations'])}: {label}", outcome
    for place in result["places"]:
        percent, finding = against(place["percent_of_limit"], [100]), Finding(place["finding"])
        settled = " by a reading" if place.get("measured", {}).get("settles") else ""
        text = f"{percent}%, {finding.label.lower()}{settled}"
        yield f"Place {place['name']}", Outcome(text, finding)


def _newer_distances(result: Data) -> Iterator[tuple[str, Outcome]]:
    labels = {"public_distance_m": "Distance to keep the public", "least_height_m": "Least height"}
    for station in result["stations"]:
        for key, label in labels.items():
            if key in station:
                yield f"{station['name']}: {label}", _distance(station[key])


def _set(together: Data) -> Iterator[tuple[str, Outcome]]:
    for key, percents in together["percent_of_limit"].items():
        for tier, whose in _WHOSE.items():
            percent, finding = against(percents[tier], [100]), judge(percents[tier], 100)
            text = f"{percent}%, {finding.label.lower()}"
            yield f"{Region(key).label}, {whose}", Outcome(text, finding)
    for tier, whose in _WHOSE.items():
        yield f"Keep-out, {whose}", _distance(together["keep_out_m"][tier])


def _station(station: Data) -> Iterator[tuple[str, Outcome]]:
    for key, region in station["regions"].items():
        findings = ", ".join(f"{region[tier]} {_WHOSE[tier]}" for tier in Tier)
        figure = f"{against(region['mw_cm2'], station['limits_mw_cm2'].values())} mW/cm²"
        shown = "feed size not stated" if region.get("presumed") else figure
        yield Region(key).label, Outcome(f"{shown}, {findings}", findings)
    for tier, whose in _WHOSE.items():
        yield f"Keep-out, {whose}", _distance(station["keep_out_m"][tier])
        for row in station.get("safe_occupancy", [])[:1]:
            yield f"Safe occupancy, {whose}", _distance(row[f"{tier}_m"])
    if "faa" in station:
        yield "FAA notice", Outcome(station["faa"].replace("_", " "), station["faa"])


def _distance(distance_m: float) -> Outcome:
    return Outcome(paced(distance_m), distance_m) if distance_m else _NONE
