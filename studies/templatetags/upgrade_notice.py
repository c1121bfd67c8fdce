"""`{% upgrade_notice %}` lists the studies that this version judges differently."""

from typing import Any

from django import template

from fleet.services import unread_blocker_notices
from studies.services import upgrade_notices
from studies.version import VERSION

register = template.Library()


@register.inclusion_tag("studies/editor/upgrade_notice.html", takes_context=True)
def upgrade_notice(context: template.Context) -> dict[str, Any]:
    """The list's check of each study's state has written the notices."""
    reader = context["request"].user.get_username()
    return {
        "notices": upgrade_notices.unread_notices(reader),
        "blocked": unread_blocker_notices(reader),
        "unchecked": context.get("unchecked"),
        "version": VERSION,
    }
