"""What a station's figures rest on, where its tables do not say it."""

import math
from collections.abc import Iterator

from antennas.spec import Design, Kind
from drawing.rounding import against, decibels, degrees, meters, paced, plain
from studies.documents.statements.phrases import (
    counted,
    listed,
    quoted,
    spelled,
    with_reason,
)
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Finding, Tier
from studies.exposure.off_axis import why_no_credit
from studies.exposure.regions import Region
from studies.exposure.results import StationResult
from studies.exposure.site_warnings import under_elevation_rule
from studies.exposure.source import ApertureSource
from studies.exposure.warnings import LOWEST_ELEVATION_DEG

UNDER_A_RAISED_ANTENNA = (
    "The figure between antenna and ground holds only within one diameter of the antenna, which "
    "is mounted too high for a person on the ground to come that near."
)

_NAMED_AFTER_PEOPLE = (Design.CASSEGRAIN, Design.GREGORIAN, Design.YAGI)


def identity(result: StationResult) -> list[tuple[str, str]]:
    """What the station is, as labels and values."""
    station, antenna = result.station, result.station.antenna
    kind = antenna.type
    if (aperture := antenna.aperture) and not aperture.circular:
        kind += f", {aperture.shape}"
    facts = {
        "Antenna": antenna.name,
        "Type": kind,
        "Platform": station.site.platform.label,
        "Antenna ID on Form 312": station.antenna_ids,
        "Number of terminals": f"{station.terminals:,}" if station.terminals else "",
    }
    return [(label, value) for label, value in facts.items() if value]


def introduction(result: StationResult) -> str:
    """The same facts, in sentences."""
    station, antenna, platform = (
        result.station,
        result.station.antenna,
        result.station.site.platform,
    )
    kind = antenna.type if antenna.design in _NAMED_AFTER_PEOPLE else antenna.type.lower()
    if antenna.aperture:
        kind = f"{antenna.aperture.shape} {kind}"
    on = f" on {_with_article(platform)}" if platform.moves else ""
    sentences = [f"Antenna: {antenna.name}, {_with_article(kind)}{on}."]
    if station.antenna_ids:
        sentences.append(f"Form 312 lists it as {station.antenna_ids}.")
    if station.terminals:
        sentences.append(f"The application covers {counted(station.terminals, 'such terminal')}.")
    return " ".join(sentences)


def notes(result: StationResult) -> list[str]:
    parts = (_power, _scanning, _averaging, _aperture, _pattern, _neighbors, _accepted)
    return [sentence for part in parts for sentence in part(result)]


def applicants_word(result: StationResult) -> list[str]:
    """The statements and reasons that lower a figure or clear a doubt, and cannot be checked."""
    return [*_scanning(result), *_averaging(result), *_pattern(result), *_accepted(result)]


def site_notes(result: StationResult, reaches_a_place: bool) -> Iterator[str]:
    yield from _mounting(result, reaches_a_place)
    yield from _elevation(result)
    yield from _credit(result, reaches_a_place)


def _mounting(result: StationResult, reaches_a_place: bool) -> Iterator[str]:
    site, around = result.station.site, result.surroundings
    matters = reaches_a_place or result.public_distance_m is not None
    if result.height_is_undertaken:
        yield "The heights and safe occupancy are those of a terminal at its least mounting height."
        if result.states_public_distance:
            yield "The distance to keep the public is for one that stands on the ground."
    elif not site.states_height and matters:
        center = f", with its center {meters(around.center_m)} up" if around.center_m else ""
        on_the_ground = site.platform.stands and not site.base_m and not site.is_on_building
        where = "on the ground" if on_the_ground else "where people stand"
        yield f"No height is stated, so the antenna is taken to rest {where}{center}."
    if _is_clear_of_an_excess_below(result):
        yield UNDER_A_RAISED_ANTENNA


def _is_clear_of_an_excess_below(result: StationResult) -> bool:
    """Of the occupational limit. Page one says the same of the general population's."""
    if not result.safe_occupancy or result.safe_occupancy[0].distance_m[Tier.OCCUPATIONAL]:
        return False
    on_page_one = result.public_distance_to_keep_m == 0 and not result.filing.occupational_only
    return Region.GROUND in result.regions_over(Tier.OCCUPATIONAL) and not on_page_one


def _elevation(result: StationResult) -> Iterator[str]:
    if (lowest := result.surroundings.elevation_deg) is None:
        return
    if under_elevation_rule(result.station.site, result.filing):
        rule = f"the {LOWEST_ELEVATION_DEG}° of {CITATIONS['elevation']}"
        if lowest < LOWEST_ELEVATION_DEG:
            yield f"The minimum elevation of {degrees(lowest)} is under {rule}."
        else:
            yield f"The minimum elevation meets {rule}."
    if lowest <= 0:
        yield (
            "The beam may point at or below the horizon. In the calculation, the ground does not "
            "stop it."
        )


def _credit(result: StationResult, reaches_a_place: bool) -> Iterator[str]:
    site, around = result.station.site, result.surroundings
    reason = why_no_credit(result.station)
    if reason and around.off_axis and reaches_a_place:
        yield f"Places get no off-axis credit, because {reason}."
    elif reason and result.station.antenna.kind is Kind.ARRAY:
        yield f"Ahead of the antenna there is no off-axis credit, because {reason}."
    if site.sector and around.limited_pointing:
        start, end = map(plain, site.sector)
        yield f"The antenna points only at azimuths from {start}° clockwise to {end}°."
    elif site.sector and not result.station.may_limit_pointing:
        yield "No credit is taken for the stated azimuths: the beam may face any way."
    if around.off_axis and around.off_axis.excess_db:
        yield (
            f"A measured pattern rises {decibels(around.off_axis.excess_db)} dB above the gain "
            "envelope, so that much is added to the off-axis gain at every angle."
        )


def _with_article(words: str) -> str:
    return f"{'an' if words[0] in 'aeiou' else 'a'} {words}"


def _power(result: StationResult) -> Iterator[str]:
    station, source = result.station, result.source
    transmitter = station.transmitter
    if source.scaling_db:
        yield (
            f"The gain is listed as {plain(source.listed_gain_dbi)} dBi at "
            f"{plain(station.listed_at_mhz, 9)} MHz. An aperture's gain rises with frequency, so "
            f"the calculation uses {decibels(source.gain_dbi)} dBi."
        )
    if transmitter.eirp_dbw is not None:
        yield "The power at the feed is derived from the stated EIRP, the total of all carriers."


def _scanning(result: StationResult) -> Iterator[str]:
    station = result.station
    if station.antenna.kind is Kind.ARRAY and station.transmitter.power_w is not None:
        yield (
            "The power is stated as the array's highest at any scan angle, and the gain as that "
            "at boresight."
        )


def _pattern(result: StationResult) -> Iterator[str]:
    station = result.station
    if station.meets_25_209:
        yield (
            f"The applicant states that the antenna meets the gain envelope of "
            f"{CITATIONS['envelope']}. Beside the beam and short of the far field, this exhibit "
            "takes credit for that envelope, which goes beyond the bulletin's 20\u00a0dB."
        )
    if station.side_lobe_db is None or station.side_lobe_from_deg is None:
        return
    scanned = " and at every scan angle" * (station.antenna.kind is Kind.ARRAY)
    yield (
        f"The applicant states that the gain is at least {plain(station.side_lobe_db)}\u00a0dB "
        f"under its peak at {plain(station.side_lobe_from_deg)}° from the beam and beyond, in "
        f"every plane{scanned}."
    )
    if lobes := result.surroundings.side_lobes:
        yield f"This exhibit takes credit for {plain(-10 * math.log10(lobes.factor), 4)}\u00a0dB."
    else:
        yield "With no minimum elevation stated, this exhibit takes no credit for it."


def _averaging(result: StationResult) -> Iterator[str]:
    transmitter = result.station.transmitter
    if transmitter.duty_cycle_percent < 100:
        duty = f"a duty cycle of {plain(transmitter.duty_cycle_percent)}%"
        if basis := transmitter.duty_cycle_basis:
            yield (
                f"The power is averaged over {duty}, under {CITATIONS['averaging']}. The applicant "
                f"gives this basis: {quoted(basis)}"
            )
        else:
            yield (
                "The applicant relies on source-based time averaging under "
                f"{CITATIONS['averaging']}, at {duty}."
            )


def _aperture(result: StationResult) -> Iterator[str]:
    source = result.source
    if not isinstance(source, ApertureSource):
        yield (
            "The formula does not hold within λ/2π or 0.2\u00a0m of the antenna, so no keep-out "
            f"distance is given as less than {paced(result.least_distance_m)}."
        )
        return
    if source.presumed_feed_m:
        size = "one wavelength" if source.presumed_feed_m == source.wavelength_m else "the dish"
        yield (
            "With the feed size not stated, the feed is given a finding but no figure. The finding "
            f"presumes a feed as wide as {size}."
        )
    if source.by_area:
        yield "The near field is estimated by the area method."
    elif beam := result.area_beam:
        keep_outs = [
            f"{paced(beam.keep_out_m(result.limits[tier])).lower()} for the {tier.label.lower()} "
            "limit"
            for tier in Tier
        ]
        yield (
            "The near field is estimated by the major-axis method, which takes the longer axis as "
            "a diameter and gives a lower power density than the true area does. The area method "
            f"gives {against(beam.near_level, result.limits.values())}\u00a0mW/cm² in the near "
            f"field, and keep-out distances of {listed(keep_outs)}."
        )


def _neighbors(result: StationResult) -> Iterator[str]:
    station = result.station
    if result.count > 1:
        placed = ", each at its position on the site plan" * bool(station.site.positions)
        yield (
            f"There are {spelled(result.count)} identical antennas at the site{placed}. The power "
            "densities and distances given are for one of them; places, and the distance at which "
            "the public may stand, count them all."
        )
    if station.alternative_to:
        yield (
            f"This is the same antenna as {station.alternative_to}, in another state: the two "
            "never transmit at the same time."
        )
    if result.together.is_set:
        yield (
            f"{listed(result.together.names)} are one source: they transmit at the same time. "
            "Power densities, keep-out distances and highest powers are given here for each "
            "alone, and their sum follows in a section of its own."
        )
    if any(_exceeds_only_when_added(result, tier) for tier in result.filing.tiers):
        yield "Where “Meets alone” is shaded, the sum exceeds the limit."


def _exceeds_only_when_added(result: StationResult, tier: Tier) -> bool:
    own = (result.regions[region].findings[tier] for region in result.regions_over(tier))
    return Finding.MEETS in own


def _accepted(result: StationResult) -> Iterator[str]:
    return (with_reason(warning, reason) for warning, reason in result.accepted)
