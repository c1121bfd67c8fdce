"""Working out each study before and after a change to its antennas. Nothing is stored or locked."""

import secrets
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from copy import copy
from datetime import datetime
from typing import TypeVar

from django.db.models import Count, Exists, OuterRef, QuerySet

from antennas.effects import Effects, Proposal, StudyEffect
from antennas.models import Antenna, supposing_cuts
from intake.changes import Difference
from intake.faults import Refusal
from intake.records import Data
from studies.exposure.evaluate import evaluate
from studies.models import Place, Revision, Station, Study
from studies.services.drafts import figures_from, read_draft
from studies.services.measured_cuts import deciding_cuts
from studies.services.outcomes import outcome_differences
from studies.services.result_file import result_data
from studies.services.turns import take_seat

_MOST_WORKED_OUT = 1000
_MOST_NAMED = 5

_Part = TypeVar("_Part", Station, Place)


def antennas_in_use() -> set[int]:
    return set(_live_stations().order_by().values_list("antenna", flat=True).distinct())


def antennas_sharing_a_study(antenna_ids: Collection[int]) -> set[int]:
    """Those of them that stand in a study with another of them."""
    stations = _live_stations().filter(antenna__in=antenna_ids).order_by()
    counted = stations.values("study").annotate(antennas=Count("antenna", distinct=True))
    shared = counted.filter(antennas__gt=1).values("study")
    return set(stations.filter(study__in=shared).values_list("antenna", flat=True))


def effects_on_studies(proposal: Proposal) -> Effects:
    take_seat()
    return _effects(proposal, _studies_using(proposal))


def refuse_if_relied_on(proposal: Proposal, since: datetime, but: Study) -> None:
    """A study that was edited or issued with the antennas as they are must not change unseen."""
    effects = _effects(
        proposal, _studies_using(proposal).filter(edited__gt=since).exclude(pk=but.pk)
    )
    if effects.need_a_look:
        titles = "; ".join(study.title for study in effects.changed[:_MOST_NAMED])
        count = len(effects.changed) + effects.unchecked
        raise Refusal(
            f"It would change other studies that were worked on since ({count:,}): {titles}. "
            "Edit the antenna in the catalog, which shows the effect first."
        )


def _studies_using(proposal: Proposal) -> QuerySet[Study]:
    users = _live_stations().filter(antenna__in=list(proposal)).values("study")
    return Study.objects.filter(pk__in=users)


def _effects(proposal: Proposal, among: QuerySet[Study]) -> Effects:
    found = among.annotate(is_issued=Exists(Revision.objects.filter(study=OuterRef("pk"))))
    studies = list(found.order_by("-is_issued", "title", "pk")[:_MOST_WORKED_OUT])
    stations, places = _parts_of(studies, Station), _parts_of(studies, Place)
    now = Antenna.objects.in_bulk({row.antenna_id for rows in stations.values() for row in rows})
    proposed = {pk: _as_proposed(row, proposal.get(pk, {})) for pk, row in now.items()}
    cuts = {pk: data["patterns"] for pk, data in proposal.items() if "patterns" in data}
    effects = Effects(unchecked=found.count() - len(studies))
    for study in studies:
        parts = study, stations[study.pk], places[study.pk]
        before = _result(*parts, now)
        with supposing_cuts(cuts):
            differences = _differences(before, _result(*parts, proposed))
        effect = StudyEffect(study.title, study.get_absolute_url(), study.is_issued, differences)
        (effects.changed if differences else effects.unchanged).append(effect)
    return effects


def _live_stations() -> QuerySet[Station]:
    return Station.objects.filter(removed=False, study__removed=False)


def _parts_of(studies: Sequence[Study], model: type[_Part]) -> dict[int, list[_Part]]:
    parts = defaultdict(list)
    for row in model.objects.filter(study__in=studies, removed=False):
        parts[row.study_id].append(row)
    return parts


def _as_proposed(antenna: Antenna, data: Data) -> Antenna:
    proposed = copy(antenna)
    proposed.fill(data)
    if "patterns" in data:  # results are cached by this stamp
        proposed.cuts_stamp = secrets.token_hex(8) if data["patterns"] else ""
    return proposed


def _result(
    study: Study, rows: Sequence[Station], places: Sequence[Place], antennas: Mapping[int, Antenna]
) -> Data | Refusal:
    """The result file's data, or why the study would have none."""
    for row in rows:
        row.antenna = antennas[row.antenna_id]
    attached = {row.antenna_id: _cuts_of(row.antenna) for row in rows}
    try:
        return result_data(evaluate(read_draft(figures_from(study, rows, places, attached))))
    except Refusal as refusal:
        return refusal


def _cuts_of(antenna: Antenna) -> Data:
    stamp = antenna.cuts_stamp
    return {"patterns": deciding_cuts(antenna.pk, stamp)} if stamp else {}


def _differences(before: Data | Refusal, after: Data | Refusal) -> list[Difference]:
    if isinstance(before, dict) and isinstance(after, dict):
        return outcome_differences(before, after, gist_only=True)
    was, now = _state_in_words(before), _state_in_words(after)
    return [Difference("Exhibit", was, now)] if was != now else []


def _state_in_words(result: Data | Refusal) -> str:
    if isinstance(result, Refusal):
        return f"cannot be worked out. {result.faults[0].message}"
    return "a draft" if result["draft"] else "ready to file"
