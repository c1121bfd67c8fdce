"""Keeping each station paired with the licensed station that it continues."""

from intake.faults import Refusal
from intake.records import Data
from studies.exposure.station import StationSpec
from studies.exposure.study import Licensed, replacement_faults
from studies.models import Station, Study


def licensed_names(study: Study) -> list[str]:
    return [station["name"] for station in study.licensed.get("stations", ())]


def with_identity(row: Station, data: Data) -> Data:
    """A renamed station goes on replacing the licensed one whose name it had."""
    licensed_as = data["replaces"]
    if data["name"] != row.name and not (licensed_as or row.replaces):
        licensed_as = row.name if row.name in licensed_names(row.study) else ""
    renamed_back = data["name"] != row.name and licensed_as == data["name"]
    return data | {"replaces": "" if renamed_back else licensed_as}


def objection(row: Station) -> str:
    """Why a saved station cannot have its name or its `replaces`; else nothing."""
    if not row.replaces and not row.study.licensed:
        return ""
    # Only names are compared, so a station that a catalog edit broke takes part too.
    others = row.study.live_stations().exclude(pk=row.pk).values_list("name", "replaces")
    pairs = [*others, (row.name, row.replaces)]
    stations = [_names_only(name, old) for name, old in pairs]
    frozen = tuple(map(_names_only, licensed_names(row.study)))
    faults = replacement_faults(stations, Licensed.model_construct(stations=frozen))
    own_names = {row.name, row.replaces}
    return next((f.message for f in faults if own_names & set(pairs[int(f.path[1])])), "")


def check(row: Station) -> None:
    if message := objection(row):
        if not row.replaces:
            message = "Another station replaces the licensed one of this name. Choose another name."
        raise Refusal.at("replaces" if row.replaces else "name", message=message)


def _names_only(name: str, replaces: str = "") -> StationSpec:
    names: Data = {"name": name, "replaces": replaces}
    return StationSpec.model_construct(**names)
