"""The ways in which a place can meet its limit and still hide an excess, or fail for nothing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from antennas.spec import Kind
from drawing.rounding import plain
from studies.exposure._areas import excess_outside
from studies.exposure._judging import physics_of
from studies.exposure._remembering import SlowSearches
from studies.exposure.enclosures import outlines_level_with
from studies.exposure.limits import Finding, Tier
from studies.exposure.off_axis import DEEPEST_SIDE_LOBES_DB, least_side_lobe_deg
from studies.exposure.places import estimate_places
from studies.exposure.remarks import Cure, Remark, percent_text, ruled
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.site import PERSON_M
from studies.exposure.study import PlaceSpec
from studies.exposure.survey import Survey

_Stations = Mapping[str, StationResult | None]

_MOST_ADVISED_PLACES = 10


def hidden_excesses(
    passing: Sequence[PlaceSpec], stations: _Stations
) -> Iterator[tuple[str, Remark]]:
    """Each place is tried as tall as a person, by its points alone, and with both changes."""
    positioned = {name for name, r in stations.items() if r and r.station.site.all_positions}
    trials = [(place, edits) for place in passing for edits in _changes(place, positioned)]
    changed = [place.model_copy(update=edits) for place, edits in trials]
    doubted = set()
    for (place, edits), (tried, _) in zip(trials, estimate_places(changed, stations), strict=True):
        if tried.estimate is not Finding.EXCEEDS or (len(edits) > 1 and place.name in doubted):
            continue
        doubted.add(place.name)
        doubt = _typed_distances if "distance_m" in edits else _too_low
        yield place.name, doubt(place, percent_text(tried.percent_of_limit), edits)


def _changes(place: PlaceSpec, positioned: set[str]) -> list[dict[str, object]]:
    changes: list[dict[str, object]] = []
    if place.tier is Tier.GENERAL and place.height_m < PERSON_M:
        changes.append({"height_m": PERSON_M})
    if place.points and not positioned.isdisjoint(place.distance_m):
        kept = {name: far for name, far in place.distance_m.items() if name not in positioned}
        changes.append({"distance_m": kept})
    return [*changes, changes[0] | changes[1]] if len(changes) == 2 else changes


def _too_low(place: PlaceSpec, percent: str, edits: dict[str, object]) -> Remark:
    return ruled(
        "place_too_low",
        "height_m",
        f"It meets the limit up to its height of {plain(place.height_m)} m, but a person "
        f"{plain(PERSON_M)} m tall gets {percent} there. State the height of a head, not of a "
        "fence.",
        Cure(f"Use {plain(PERSON_M)} m", edits),
    )


def _typed_distances(place: PlaceSpec, percent: str, edits: dict[str, object]) -> Remark:
    who = f"a person {plain(PERSON_M)} m tall" if "height_m" in edits else "it"
    return ruled(
        "typed_distance_hides_excess",
        "distance_m",
        f"It meets the limit by what is typed for its distances, but by the site plan {who} gets "
        f"{percent}. Clear the typed distances, or correct the plan.",
        Cure("Take the distances from the plan", edits),
    )


def outside_fence(
    place: PlaceSpec,
    enclosures: Sequence[PlaceSpec],
    stations: Sequence[StationResult],
    searches: SlowSearches,
) -> Iterator[Remark]:
    site = Survey(stations, Tier.GENERAL, place.floor_m, PERSON_M).sum
    outlines = outlines_level_with(place.floor_m, enclosures)
    if excess := searches.find(excess_outside, site, outlines):
        yield ruled(
            "exceeds_outside_fence",
            "points",
            f"It meets the limit, but a person outside it gets {excess}. Move the fence out to "
            "take in that ground.",
        )


def helpful_statements(
    failing: Sequence[PlaceSpec], stations: _Stations
) -> Iterator[tuple[str, Remark]]:
    """The places that would meet their limit if stations made the best statement open to them."""
    if not failing:
        return
    stated = {name: found for name, r in stations.items() if r and (found := _with_statement(r))}
    tried = (
        estimate_places(failing[:_MOST_ADVISED_PLACES], {**stations, **stated}) if stated else []
    )
    for result, _ in tried:
        if result.estimate is not Finding.EXCEEDS and (station := _first_stating(result, stated)):
            yield result.place.name, _mention(station)


def _first_stating(
    result: PlaceResult, stated: Mapping[str, StationResult]
) -> StationResult | None:
    shares = [share for share in result.shares if share.station in stated]
    return stated[max(shares, key=lambda share: share.percent).station] if shares else None


def _mention(result: StationResult) -> Remark:
    name = result.station.name
    if result.station.meets_25_209:
        field, condition = "meets_25_209", f"the antenna of {name} meets 25.209"
    else:
        field, condition = "side_lobe_db", f"the pattern of {name} shows low side lobes"
    message = (
        f"If {condition}, stating so for each such antenna may bring this place within the limit. "
        "State it only if the maker's data support it."
    )
    return ruled("statement_may_clear", field, message, other=name)


def _with_statement(result: StationResult) -> StationResult | None:
    def work() -> StationResult | None:
        if not (edits := _best_statement(result)):
            return None
        found = physics_of(result.station.model_copy(update=edits), result.filing)
        around = replace(found.surroundings, centre_height_m=result.surroundings.centre_height_m)
        return replace(found, surroundings=around, linked=result.linked)

    return result.memo.get("with the best statement", work)


def _best_statement(result: StationResult) -> dict[str, object]:
    station = result.station
    if result.surroundings.elevation_deg is None or station.meets_25_209 or station.side_lobe_db:
        return {}
    if station.antenna.kind is Kind.REFLECTOR:
        return {} if station.why_no_envelope else {"meets_25_209": True}
    from_deg = max(least_side_lobe_deg(DEEPEST_SIDE_LOBES_DB, result.source.gain), 1)
    best = {"side_lobe_db": DEEPEST_SIDE_LOBES_DB, "side_lobe_from_deg": from_deg}
    return dict(best) if from_deg <= 90 else {}
