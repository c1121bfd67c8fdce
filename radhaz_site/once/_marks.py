"""What forms and views add, so that a repeated post can be told from a new one."""

import secrets

from django import template
from django.http import HttpResponse
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

FIELD = "once"
DONE = "_once_done"

register = template.Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    """Stands in for Django's own tag, so that no form can be written without the token."""
    return format_html(
        '{}<input type="hidden" name="{}" value="{}">',
        CsrfTokenNode().render(context),
        FIELD,
        secrets.token_urlsafe(12),
    )


def mark_as_done(response: HttpResponse, address: str, notice: str) -> HttpResponse:
    """For a view that acts and answers with a page: a repeat goes to `address`, with `notice`."""
    setattr(response, DONE, (address, notice))
    return response
