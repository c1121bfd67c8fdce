from typing import Any

from django import template

from fleet.models import Grant, State
from fleet.services._grants import grants_of
from fleet.services._modifications import purposes_after
from fleet.views._license_pages import license_context
from studies.models import Revision, Study

register = template.Library()

_STYLES = {State.ISSUED: "ready", State.READY: "to-issue", State.CHANGED: "changed"}


@register.inclusion_tag("fleet/state.html")
def study_state(study: Any) -> dict[str, Any]:
    """`study` comes from `with_details`."""
    state = State(study.state)
    is_issued = state in (State.ISSUED, State.CHANGED)
    return {
        "state": state,
        "style": _STYLES.get(state, ""),
        "now_blocked": is_issued and study.has_blocker,
    }


@register.inclusion_tag("fleet/sorting.html", takes_context=True)
def sorting(context: template.Context, key: str, label: str, style: str = "") -> dict[str, Any]:
    """A column's heading, which sorts by it, or reverses the order if it does so already."""
    directions = {key: "ascending", f"-{key}": "descending"}
    direction = directions.get(context["sort"], "")
    query = context["request"].GET.copy()
    query.pop("page", None)
    wants_latest_first = key == "edited" and not direction
    query["sort"] = f"-{key}" if direction == "ascending" or wants_latest_first else key
    return {"label": label, "style": style, "direction": direction, "query": query.urlencode()}


@register.inclusion_tag("fleet/station_changes.html")
def station_changes(study: Study) -> dict[str, object]:
    return license_context(study)


@register.simple_tag
def study_grants(study: Study) -> list[Grant]:
    """The latest first."""
    return list(grants_of(study.pk))


@register.simple_tag
def next_purposes(revision: Revision) -> list[str]:
    return [purpose.value for purpose in purposes_after(revision)]
