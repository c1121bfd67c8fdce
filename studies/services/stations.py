"""Adding, changing, ordering and removing a study's stations."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import cache
from itertools import count
from typing import Any

from django.db.models import F, Max

from antennas.models import Antenna
from antennas.outline import catalog_entry
from antennas.spec import AntennaSpec, Kind
from drawing.rounding import plain
from intake.changes import merge, value_at, with_value
from intake.faults import Fault, Refusal, refuse_any, within
from intake.fields import FieldInfo, describe
from intake.records import Data
from studies.exposure.station import StationSpec
from studies.exposure.study import MOST_STATIONS, name_taken, position_faults
from studies.models import Station, Study
from studies.services import alternatives, identities, reasons
from studies.services.consequences import unfit_site, with_consequences
from studies.services.drafts import (
    changing,
    filing_of,
    held_station,
    own_fields,
    read_station,
    station_state,
)
from studies.services.history import note_order
from studies.services.questions import ask_about_fraction
from studies.services.typed_points import EXAMPLE, TypedPoints

_POSITIONS = "site.positions"
_OF_THE_OLD_ANTENNA: Data = {"meets_25_209": False} | dict.fromkeys(
    (
        "gain_dbi",
        "efficiency",
        "area_m2",
        "nearest_approach_m",
        "side_lobe_db",
        "side_lobe_from_deg",
    )
)


def add_station(
    study_id: int, antenna: Antenna, transmitter: Data, efficiency: float | None = None
) -> Station:
    """With no frequency stated, the station takes the one at which the gain is listed."""
    spec = antenna.spec()
    if not spec.bands:
        refuse_any(_lacking_without_band(spec, transmitter, efficiency))
    elif transmitter.get("frequency_mhz") is None:
        transmitter = transmitter | {"frequency_mhz": spec.bands[0].usual_mhz}
    with changing(study_id) as study:
        data = {"name": free_name(study, spec.name), "transmitter": transmitter}
        return append(study, antenna, data | {"efficiency": efficiency})


def add_with_antenna(
    study_id: int, spec: AntennaSpec, transmitter: Data, efficiency: float | None
) -> Station:
    """Add a station on an antenna that joins the catalog with it, or add neither."""
    with changing(study_id):
        return add_station(study_id, catalog_entry(spec), transmitter, efficiency)


def append(study: Study, antenna: Antenna, data: Data) -> Station:
    """Validate a station and put it last. The caller holds the study."""
    row = _append(study, antenna, data)
    alternatives.check(row)
    _check_in_study(row)
    reasons.bind_arrivals(study)
    return row


def append_all(study: Study, incoming: Sequence[tuple[Antenna, Data]]) -> list[Station]:
    """Append a file's stations. A name in use is numbered, and the links to it follow."""
    taken, names, rows = _reserved(study), {}, []
    for _, data in incoming:
        names[data["name"]] = unused_name(data["name"], taken)
        taken.add(names[data["name"]])
    for antenna, data in incoming:
        heads = {link: data.get(link) or "" for link in alternatives.LINKS}
        renamed = {link: names.get(head, head) for link, head in heads.items()}
        renamed["name"] = names[data["name"]]
        with within(data["name"]):
            rows.append(_append(study, antenna, data | renamed))
    for row in rows:
        with within(row.name):
            alternatives.check(row)
            _check_in_study(row)
    reasons.bind_arrivals(study)
    return rows


def edit_station(
    study_id: int,
    station_id: int,
    seen: Data,
    edited: Data,
    typed: bool = False,
    ticks: Mapping[str, bool] | None = None,
) -> Station:
    """Change some fields, by dotted key, unless someone else has changed one of them since.

    `ticks` turns measures on or off by key, and leaves the station's other measures as they are.
    """
    with changing(study_id) as study:
        row = live_station(study, station_id)
        before = row.data()
        if ticks:
            chosen = dict.fromkeys(row.measures, True) | dict(ticks)
            edited = edited | {"measures": [key for key in chosen if chosen[key]]}
        data = merge(StationSpec, before, seen, edited, typed)
        data = with_consequences(before, data, row.antenna.kind, edited)
        for name in ("notes", "accepted_warnings"):
            data[name] = {key: text for key, text in data[name].items() if text}
        if data["name"] != row.name and data["name"].casefold() in _names(study, but=row):
            raise Refusal.at("name", message=name_taken("station"))
        if data != before:
            only_renamed = data | {"name": row.name} == before
            with reasons.kept_through_rename(study, row) if only_renamed else nullcontext():
                _save_mending(row, identities.with_identity(row, data), edited)
                alternatives.follow_edit(row, before)
            _check_in_study(row, before)
        reasons.give_anew(study, row, reasons.given_codes(before, data, edited))
        return row


@cache
def _positions_field() -> FieldInfo:
    hint = f"Instead of east and north, for several like antennas: {EXAMPLE}."
    return replace(describe(StationSpec, _POSITIONS), reader=TypedPoints(), default=[], help=hint)


def cell_field(key: str) -> FieldInfo:
    return _positions_field() if key == _POSITIONS else describe(StationSpec, key)


def read_cell(key: str, text: str) -> Any:
    with within(*key.split(".")):
        value = cell_field(key).read(text)
    ask_about_fraction(key, text, value)
    return value


def set_measure(study_id: int, station_id: int, key: str, chosen: bool) -> Station:
    return edit_station(study_id, station_id, {}, {}, ticks={key: chosen})


def share_measures(study_id: int, station_id: int) -> None:
    """Give every station the means of compliance of this one."""
    with changing(study_id) as study:
        measures = live_station(study, station_id).measures
        for row in study.live_stations():
            edit_station(study_id, row.pk, {}, {"measures": measures})


def change_antenna(
    study_id: int,
    station_id: int,
    antenna: Antenna,
    transmitter: Data,
    efficiency: float | None = None,
) -> Station:
    """What described the old antenna, such as the station's own gain, is cleared.

    The other transmitters on the same aperture move to the new antenna too.
    """
    with changing(study_id) as study:
        row = live_station(study, station_id)
        others = alternatives.companions(row)
        is_one_aperture = row.antenna.kind != Kind.OTHER and antenna != row.antenna
        in_a_set = any(each.transmits_with for each in (row, *others))
        moving = [other.pk for other in others] if is_one_aperture and in_a_set else []
        _move_to(antenna, row, transmitter, efficiency)
        for pk in moving:
            other = live_station(study, pk)  # read afresh, since a rename may have relinked it
            try:
                _move_to(antenna, other, {}, efficiency)
            except Refusal as refusal:
                reason = refusal.faults[0].message
                raise Refusal(f"{other} is the same antenna, and cannot follow. {reason}") from None
        row.refresh_from_db()
        alternatives.check(row)
        return row


def _move_to(antenna: Antenna, row: Station, transmitter: Data, efficiency: float | None) -> None:
    before, data = row.data(), row.data()
    if antenna != row.antenna:
        data |= _OF_THE_OLD_ANTENNA | {"accepted_warnings": {}}
        row.answered = {}
        for key, empty in unfit_site(row.site, antenna.kind).items():
            data = with_value(data, key, empty)
        if row.name in (str(row.antenna), row.antenna.spec().name):
            data["name"] = unused_name(antenna.spec().name, _reserved(row.study, but=row))
    row.antenna = antenna
    if efficiency is not None:
        data["efficiency"] = efficiency
    stated = {key: value for key, value in transmitter.items() if value is not None}
    data["transmitter"] = data["transmitter"] | stated
    _save(row, identities.with_identity(row, with_consequences(before, data, antenna.kind, {})))
    alternatives.follow_edit(row, before)


def copy_station(study_id: int, station_id: int) -> Station:
    with changing(study_id) as study:
        row = live_station(study, station_id)
        name = free_name(study, row.name)
        return add_beside(study, row, row, row.data() | {"name": name})


def split_at_band_edges(study_id: int, station_id: int) -> Station:
    """Move the station to its band's lower edge, and add an alternative at the upper one."""
    with changing(study_id) as study:
        row = live_station(study, station_id)
        edges = row.antenna.spec().edges_at(row.transmitter["frequency_mhz"])
        if edges is None or edges[0] == edges[1]:
            raise Refusal("The catalog has no band edges for this frequency. Add the band there.")

        def at(frequency_mhz: float) -> Data:
            name = unused_name(f"{row.name[:80]} at {plain(frequency_mhz, 9)} MHz", _names(study))
            return {"name": name, "transmitter.frequency_mhz": frequency_mhz}

        lower, upper = map(at, edges)
        row = edit_station(study_id, station_id, {}, lower)
        twin = merge(StationSpec, row.data(), {}, upper)
        links = {"alternative_to": row.alternative_to or row.name, "transmits_with": ""}
        add_beside(study, row, row, twin | links)
        return row


def move_station(study_id: int, station_id: int, steps: int) -> Station:
    with changing(study_id) as study:
        rows, row = list(study.live_stations()), live_station(study, station_id)
        target = rows.index(row) + steps
        if 0 <= target < len(rows):
            other = rows[target]
            row.position, other.position = other.position, row.position
            Station.objects.bulk_update([row, other], ["position"])
            note_order(study, [each.name for each in rows])
        return row


def remove_station(study_id: int, station_id: int) -> Station:
    with changing(study_id) as study:
        row = live_station(study, station_id)
        alternatives.hand_over(row)
        row.removed = True
        row.save()
        return row


def restore_station(study_id: int, station_id: int) -> Station:
    """It returns to its old position, and its distances to places count again."""
    with changing(study_id) as study:
        row = study.stations.get(pk=station_id)
        if row.removed:
            _check_room(study)
            offered = {measure.key for measure in filing_of(study).measures}
            row.measures = [key for key in row.measures if key in offered]
            row.name, row.removed = free_name(study, row.name), False
            if identities.objection(row):  # another station has since taken its licensed one
                row.replaces = ""
            row.save()
            alternatives.rejoin(row)
            _check_in_study(row)
            reasons.bind_arrivals(study)
        return row


def free_name(study: Study, name: str) -> str:
    return unused_name(name, _reserved(study))


def unused_name(name: str, taken: Iterable[str]) -> str:
    used = {other.casefold() for other in taken}
    if len(name) <= 100 and name.casefold() not in used:
        return name
    numbered = (f"{name[:93].strip()} ({number})" for number in count(2))
    return next(candidate for candidate in numbered if candidate.casefold() not in used)


def _lacking_without_band(
    spec: AntennaSpec, transmitter: Data, efficiency: float | None
) -> Iterator[Fault]:
    if spec.aperture is None:
        yield Fault(("antenna",), "It lists no gain. Add one in the catalog.")
        return
    if transmitter.get("frequency_mhz") is None:
        yield Fault(("frequency_mhz",), "This antenna lists no band. Type the frequency.")
    if efficiency is None:
        yield Fault(("efficiency",), "This antenna lists no gain. Type its efficiency.")


def _names(study: Study, but: Station | None = None) -> set[str]:
    others = study.live_stations().exclude(pk=but.pk if but else 0)
    return {name.casefold() for name in others.values_list("name", flat=True)}


def _reserved(study: Study, but: Station | None = None) -> set[str]:
    """A name given unasked must not claim a licensed station that another one replaces."""
    others = study.live_stations().exclude(pk=but.pk if but else 0)
    return {name.casefold() for pair in others.values_list("name", "replaces") for name in pair}


def _check_in_study(row: Station, before: Data | None = None) -> None:
    """The rules that a saved station must keep with all the others, as far as it has changed."""
    after = row.data()

    def changed(*keys: str) -> bool:
        return before is None or any(value_at(before, key) != value_at(after, key) for key in keys)

    if changed("name", "replaces"):
        identities.check(row)
    if _positions(row.site) and changed("site.positions", "site.east_m", *alternatives.LINKS):
        rows = row.study.live_stations().values_list("site", "alternative_to", "transmits_with")
        antennas = sum(_positions(site) for site, *links in rows if not any(links))
        faults = position_faults(antennas, sum(_positions(site) for site, *_ in rows))
        refuse_any(Fault(("site", "positions"), fault.message) for fault in faults)


def _positions(site: Data) -> int:
    return len(site.get("positions") or ()) or int(site.get("east_m") is not None)


def live_station(study: Study, station_id: int) -> Station:
    row = held_station(study, station_id)
    if row.removed:
        raise Refusal("Someone has removed this station. Reload the page to restore it.")
    return row


def _check_room(study: Study) -> None:
    if study.live_stations().count() >= MOST_STATIONS:
        raise Refusal(f"A study holds at most {MOST_STATIONS} stations. Start another study.")


def _save(row: Station, data: Data) -> Station:
    station = read_station(data | {"antenna": row.antenna.data()}, filing_of(row.study))
    is_new = row.pk is None
    row.fill(own_fields(station))
    row.save()
    if is_new:
        alternatives.claim_name(row)
    return row


def _save_mending(row: Station, data: Data, edited: Data) -> None:
    """A station that a catalog edit broke may take several edits to mend."""
    try:
        _save(row, data)
    except Refusal as refusal:
        known = station_state(row, filing_of(row.study)).faults
        refuse_any(f for f in refusal.faults if f not in known or f.key in edited)
        row.fill(data)
        row.save()


def _append(study: Study, antenna: Antenna, data: Data) -> Station:
    _check_room(study)
    last = study.stations.aggregate(last=Max("position"))["last"] or 0
    return _save(Station(study=study, antenna=antenna, position=last + 1), data)


def add_beside(study: Study, model: Station, after: Station, data: Data) -> Station:
    """Add a station on the antenna of `model`, next after another. The caller holds the study."""
    _check_room(study)
    study.stations.filter(position__gt=after.position).update(position=F("position") + 1)
    added = Station(study=study, antenna=model.antenna, position=after.position + 1)
    reasons_copied = data.get("accepted_warnings", {})
    added.answered = {code: said for code, said in model.answered.items() if code in reasons_copied}
    _check_in_study(_save(added, data | {"replaces": ""}))
    if added.alternative_to or added.transmits_with:  # the same antenna is as far from each place
        alternatives.check(added)
        for place in study.places.all():
            if far := place.distances.get(str(model.pk)):
                place.distances[str(added.pk)] = far
                place.save()
    return added
