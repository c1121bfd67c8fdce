"""What a station's figures rest on, where its tables do not say it."""

from collections.abc import Iterator

from antennas.spec import Design, Kind
from drawing.rounding import against, decibels, degrees, meters, paced, plain
from studies.documents.statements.phrases import counted, listed, quoted, spelled, without_advice
from studies.exposure.citations import CITATIONS
from studies.exposure.limits import Tier
from studies.exposure.off_axis import why_no_credit
from studies.exposure.results import StationResult
from studies.exposure.site_warnings import under_elevation_rule
from studies.exposure.source import ApertureSource
from studies.exposure.warnings import LOWEST_ELEVATION_DEG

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
    parts = (_power, _averaging, _aperture, _neighbors, _accepted)
    return [sentence for part in parts for sentence in part(result)]


def applicants_word(result: StationResult) -> list[str]:
    """The statements and reasons that lower a figure or clear a doubt, and cannot be checked."""
    return [*_averaging(result), *_accepted(result)]


def site_notes(result: StationResult, reaches_a_place: bool) -> Iterator[str]:
    site, around = result.station.site, result.surroundings
    lowest = around.elevation_deg
    if not site.states_height and (reaches_a_place or (around.off_axis and lowest is not None)):
        center = f", with its center {meters(around.center_m)} up" if around.center_m else ""
        where = "on the ground" if site.platform.stands else "where people stand"
        yield f"No height is stated, so the antenna is taken to rest {where}{center}."
    if lowest is not None and under_elevation_rule(site, result.filing):
        rule = f"the {LOWEST_ELEVATION_DEG}° of {CITATIONS['elevation']}"
        if lowest < LOWEST_ELEVATION_DEG:
            yield f"The minimum elevation of {degrees(lowest)} is under {rule}."
        else:
            yield f"The minimum elevation meets {rule}."
    reason = why_no_credit(result.station)
    if reason and around.off_axis and reaches_a_place:
        yield f"Places get no off-axis credit, because {reason}."
    elif result.station.antenna.kind is Kind.ARRAY:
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
    if (count := station.count_at_site) > 1:
        yield (
            f"There are {spelled(count)} identical antennas at the site. The power densities and "
            "distances given are for one of them."
        )
    if station.alternative_to:
        yield f"This is the same antenna as {station.alternative_to}, in another state."


def _accepted(result: StationResult) -> Iterator[str]:
    for warning, reason in result.accepted:
        yield f"{without_advice(warning)} The applicant gives this reason: {quoted(reason)}"
