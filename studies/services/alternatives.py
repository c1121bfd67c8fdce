"""Keeping the stations that are one antenna linked and in agreement, whatever is done to one.

A set has a head, which its other members name in `transmits_with`. Any member may have
alternatives, which name it in `alternative_to`. A removed station keeps its link, so that it
rejoins the antenna when it is restored. The caller holds the study.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from django.db.models import Q, QuerySet

from intake.changes import value_at, with_value
from intake.faults import Refusal
from intake.records import Data
from studies.exposure.alternatives import alternative_faults
from studies.exposure.site import SITE_TRAITS, Site
from studies.exposure.station import StationSpec
from studies.models import Station
from studies.services.consequences import unfit_site
from studies.services.drafts import station_data

# One antenna stands in one spot, so an edit of these reaches every state of it.
SHARED_SITE = tuple(key for key, traits in SITE_TRAITS.items() if traits.shared_by_alternatives)
LINKS = ("alternative_to", "transmits_with")

_SPOT = [f"site.{name}" for name in SHARED_SITE]
# What transmits together also points together, and is as many.
_SET_ONLY = [
    *(
        f"site.{k}"
        for k, traits in SITE_TRAITS.items()
        if traits.shared_by_set and k not in SHARED_SITE
    ),
    "identical_at_site",
]


def shared_keys(link: str) -> list[str]:
    """The dotted keys in which two stations must agree, to be linked in this way."""
    return _SPOT + _SET_ONLY if link == "transmits_with" else _SPOT


def on_antenna(row: Station) -> list[Station]:
    """The station and all that are linked to it at any remove, removed ones too."""
    stations = Station.objects.filter(study=row.study_id)
    linked = stations.exclude(alternative_to="", transmits_with="").values_list("name", *LINKS)
    links = [{name, alternative or together} for name, alternative, together in linked]
    names = _connected(row.name, links)
    found = Q(pk=row.pk) | Q(name__in=names) if len(names) > 1 else Q(pk=row.pk)
    return list(stations.filter(found).select_related("antenna"))


def companions(row: Station) -> list[Station]:
    """The other stations in use that are the same antenna."""
    others = [other for other in on_antenna(row) if other != row and not other.removed]
    links = [{each.name, _named_by(each)} for each in (row, *others) if _named_by(each)]
    names = _connected(row.name, links)
    return [other for other in others if other.name in names]


def follow_edit(row: Station, before: Data) -> None:
    """Carry a saved station's new name or site to its antenna; refuse what would split that."""
    if row.name != before["name"]:
        claim_name(row)
        _redirect(row.study.stations.all(), before["name"], row.name)
    after = row.data()
    moved = [key for key in _SPOT + _SET_ONLY if value_at(after, key) != value_at(before, key)]
    if any(after[link] != before[link] for link in LINKS):
        _bring_along(row)
        check(row)
    elif moved and (others := companions(row)):
        leads_a_set = not row.alternative_to and any(o.transmits_with for o in (row, *others))
        for other in others:
            keys = _SPOT + _SET_ONLY if leads_a_set and _aims_with(other, before) else _SPOT
            _take_from(other, row, keys)


def _bring_along(row: Station) -> None:
    """A station that joins a set brings its own partners and alternatives into it."""
    if not row.transmits_with or row.transmits_with == row.name:
        return
    for other in row.study.live_stations().filter(transmits_with=row.name):
        if other.name != row.transmits_with:
            _link(other, "transmits_with", row.transmits_with)
            _take_from(other, row, _SPOT + _SET_ONLY)
    for other in companions(row):
        if other.alternative_to:
            _take_from(other, row, _SPOT)


def claim_name(row: Station) -> None:
    """A removed station's link to this name meant some earlier station, not this one."""
    _redirect(row.study.stations.filter(removed=True), row.name, "")


def check(row: Station) -> None:
    """Refuse a saved station that cannot be one antenna with those that it is linked to."""
    rows = [row, *companions(row)]
    if len(rows) == 1 and not _named_by(row):
        return
    if _named_by(row) and _named_by(row) not in (other.name for other in rows):
        rows = list(row.study.live_stations())  # so that the refusal can suggest a name
    specs = _readable(rows)
    broken = {other.name for other in rows} - {spec.name for spec in specs}
    for fault in alternative_faults(specs):
        spec = specs[int(fault.path[1])]
        named = spec.alternative_to or spec.transmits_with
        if row.name in (spec.name, named) and named not in broken:
            key = "transmits_with" if row.transmits_with else "alternative_to"
            raise Refusal.at(key, message=fault.message)


def hand_over(row: Station) -> None:
    """Before a station that others name is removed, the next of them takes its place."""
    others = companions(row)
    stations = row.study.stations.exclude(pk=row.pk)
    if heir := next((other for other in others if other.alternative_to == row.name), None):
        in_a_set = any(each.transmits_with for each in (row, *others))
        if in_a_set and _differs(heir, row, _SET_ONLY):
            raise Refusal(
                f"{heir} would take its place beside the antenna's other transmitters, but it "
                f"differs from them in pointing or number. Make them agree, or remove {heir} first."
            )
        _link(heir, "transmits_with", row.transmits_with)
        row.alternative_to, row.transmits_with = heir.name, ""
    elif heir := next((other for other in others if other.transmits_with == row.name), None):
        _link(heir, "transmits_with", "")
        row.transmits_with = heir.name
        stations = stations.exclude(alternative_to=row.name)
    else:
        return
    _redirect(stations, row.name, heir.name)


def rejoin(row: Station) -> None:
    """Link a station that was just restored. One that no longer fits counts by itself."""
    if not _named_by(row):
        return
    live = {other.name: other for other in row.study.live_stations().exclude(pk=row.pk)}
    if (head := live.get(_named_by(row))) is None:
        _take_the_lead(row)
        return
    link = "alternative_to" if row.alternative_to else "transmits_with"
    head = live.get(head.alternative_to, head)
    if link == "transmits_with":
        head = live.get(head.transmits_with, head)
    try:
        _link(row, link, head.name)
        _take_from(row, head, shared_keys(link))
        check(row)
    except Refusal:
        _link(row, link, "")


def _take_the_lead(row: Station) -> None:
    """The station that it names is still removed, and will rejoin this one."""
    removed, old_name = row.study.stations.filter(removed=True), _named_by(row)
    old_head = removed.filter(name=old_name).order_by("-pk").first()
    link = "alternative_to" if row.alternative_to else "transmits_with"
    stands_in = link == "alternative_to"
    _link(row, "transmits_with", old_head.transmits_with if old_head and stands_in else "")
    if old_head:
        _link(old_head, link, row.name)
    _redirect(
        removed if stands_in else removed.exclude(alternative_to=old_name), old_name, row.name
    )
    rejoin(row)


def _named_by(row: Station) -> str:
    return row.alternative_to or row.transmits_with


def _connected(name: str, links: Sequence[set[str]]) -> set[str]:
    names = {name}
    while reached := [link for link in links if link & names and link - names]:
        names = names.union(*reached)
    return names


def _aims_with(other: Station, member: Data) -> bool:
    """A member always points with its set. An alternative does if it has so far."""
    own = other.data()
    return not other.alternative_to or all(
        value_at(own, key) == value_at(member, key) for key in _SET_ONLY
    )


def _differs(one: Station, other: Station, keys: Iterable[str]) -> bool:
    first, second = one.data(), other.data()
    return any(value_at(first, key) != value_at(second, key) for key in keys)


def _take_from(row: Station, leader: Station, keys: Sequence[str]) -> None:
    if not _differs(row, leader, keys):
        return
    data, led = row.data(), leader.data()
    for key in keys:
        data = with_value(data, key, value_at(led, key))
    if data["site"]["positions"] != row.site.get("positions") and data["site"]["positions"]:
        data["identical_at_site"] = leader.identical_at_site
    if data["site"]["platform"] != row.site["platform"]:
        for key, empty in unfit_site(data["site"], row.antenna.kind).items():
            data = with_value(data, key, empty)
    try:
        Site.read(data["site"])
        if _readable([row]):
            StationSpec.read(data | {"antenna": row.antenna.data()})
    except Refusal as refusal:
        reason = refusal.faults[0].message
        raise Refusal(f"{row} is the same antenna, and cannot follow. {reason}") from None
    row.fill(data)
    row.save()


def _link(row: Station, link: str, name: str) -> None:
    """Give a station this one link, or none."""
    wanted = {key: name if key == link else "" for key in LINKS}
    if wanted != {key: getattr(row, key) for key in LINKS}:
        row.fill(wanted)
        row.save()


def _redirect(stations: QuerySet[Station], old_name: str, new_name: str) -> None:
    for row in stations.filter(Q(alternative_to=old_name) | Q(transmits_with=old_name)):
        _link(row, "alternative_to" if row.alternative_to else "transmits_with", new_name)


def _readable(rows: Iterable[Station]) -> list[StationSpec]:
    """A station that a catalog edit broke is left out: it has its own item in the checklist."""
    specs = []
    for row in rows:
        with suppress(Refusal):
            specs.append(StationSpec.read(station_data(row)))
    return specs
