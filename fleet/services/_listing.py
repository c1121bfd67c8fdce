"""Finding, filtering and sorting studies by their states and licenses."""

import datetime
from collections.abc import Iterable
from typing import Any, Literal

from django.db.models import (
    BooleanField,
    Case,
    Count,
    F,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    TextField,
    Value,
    When,
)
from django.db.models.functions import Coalesce, NullIf, Upper
from django.utils import timezone

from antennas.models import Antenna
from fleet.models import Grant, State
from fleet.services._states import IS_CHECKED, STATE
from intake.searching import matching
from studies.models import Revision, Station, Study
from studies.services import studies

NOTICE_DAYS = 90
BLOCKED = "blocked"  # as a filter: issued, and with a blocker now

StateFilter = Literal["draft", "ready", "issued", "changed", "blocked"]
# A minus sign reverses the order.
Sort = Literal[
    "edited", "title", "call_sign", "expires", "state",
    "-edited", "-title", "-call_sign", "-expires", "-state",
]  # fmt: skip

_GRANTS = Grant.objects.filter(revision__study=OuterRef("pk")).order_by("-revision__number")
# A first application has no call sign, which comes with its grant.
_CALL_SIGN = Coalesce(
    NullIf("call_sign", Value("")),
    Subquery(_GRANTS.exclude(call_sign="").values("call_sign")[:1]),
    output_field=TextField(),
)
_NEEDS_WORK_FIRST = (State.CHANGED, State.DRAFT, State.READY, State.ISSUED)
_SORT_KEYS: dict[str, Any] = {
    "title": F("search_text"),  # which starts with the title, in one case
    "call_sign": Upper(_CALL_SIGN),
    "expires": F("license_expires"),
    "state": Case(
        When(
            IS_CHECKED,
            then=Case(*(When(standing__state=s, then=n) for n, s in enumerate(_NEEDS_WORK_FIRST))),
        )
    ),
}


def find_studies(
    query: str = "",
    shelf: str = "",
    state: str = "",
    expires_within_days: int | None = None,
    sort: Sort = "-edited",
) -> QuerySet[Study]:
    """A filter by state keeps the studies that are being checked, since any might match."""
    found = studies.search(shelf=shelf)
    if query.strip():
        found = found.filter(_mentions(query))
    if state == BLOCKED:
        issued = Q(state__in=[State.ISSUED, State.CHANGED], standing__has_blocker=True)
        found = found.alias(state=STATE).filter(issued | Q(state=State.CHECKING))
    elif state:
        found = found.alias(state=STATE).filter(state__in=[state, State.CHECKING])
    if expires_within_days is not None:
        last_day = timezone.localdate() + datetime.timedelta(days=expires_within_days)
        found = found.filter(license_expires__lte=last_day)
    return found.order_by(*_order(sort))


def with_details(found: QuerySet[Study]) -> QuerySet[Study]:
    """Adds what a row of the list shows. `has_blocker` is None while the study is being checked."""
    stations = Station.objects.filter(study=OuterRef("pk"), removed=False).order_by()
    count = stations.values("study").annotate(count=Count("pk")).values("count")
    detailed: QuerySet[Study] = found.defer("licensed", "surveys").annotate(
        state=STATE,
        has_blocker=Case(
            When(IS_CHECKED, then=F("standing__has_blocker")), output_field=BooleanField()
        ),
        known_call_sign=Coalesce(_CALL_SIGN, Value(""), output_field=TextField()),
        station_count=Coalesce(Subquery(count), 0),
        last_revision=Subquery(Revision.objects.filter(study=OuterRef("pk")).values("number")[:1]),
    )
    return detailed


def expiring_soon() -> QuerySet[Study]:
    """The licenses that expire within 90 days or have expired, the earliest first."""
    return find_studies(expires_within_days=NOTICE_DAYS, sort="expires")


def call_signs_in_use(call_signs: Iterable[str]) -> list[str]:
    """Those of these call signs that a study already has, unless that is deleted."""
    wanted = {call_sign.upper(): call_sign for call_sign in call_signs}
    known = Study.objects.filter(removed=False).annotate(known=Upper(_CALL_SIGN))
    used = set(known.filter(known__in=list(wanted)).values_list("known", flat=True))
    return [call_sign for key, call_sign in wanted.items() if key in used]


def _mentions(query: str) -> Q:
    """All of the words, in the study's own details, in one of its antennas or in a grant."""
    antennas = matching(Antenna.objects.order_by(), query).values("pk")
    stations = Station.objects.filter(antenna__in=antennas, removed=False)
    text = query.replace("\x00", " ").strip()[:200]
    grants = Grant.objects.filter(Q(call_sign__icontains=text) | Q(file_number__icontains=text))
    return (
        Q(pk__in=matching(Study.objects.order_by(), query).values("pk"))
        | Q(pk__in=stations.values("study"))
        | Q(pk__in=grants.values("revision__study"))
    )


def _order(sort: str) -> tuple[Any, ...]:
    name, is_reversed = sort.removeprefix("-"), sort.startswith("-")
    if name == "edited":  # plainly, so that the database reads it off its index
        return ("-edited", "-id") if is_reversed else ("edited", "id")
    key = _SORT_KEYS[name]
    return (key.desc if is_reversed else key.asc)(nulls_last=True), "-edited", "-id"
