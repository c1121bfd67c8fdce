"""Searching and paging lists the same way on every database."""

from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db import models

Rows = TypeVar("Rows", bound=models.QuerySet[Any])

PAGE_SIZE = 25
MOST_WORDS = 10


def searchable(*texts: str) -> str:
    """The value of a `search_text` column. SQLite cannot fold the case of accented letters."""
    return " ".join(texts).casefold()


def matching(rows: Rows, query: str) -> Rows:
    """The rows whose `search_text` holds every word of the query."""
    for word in searchable(query[:200].replace("\x00", " ")).split()[:MOST_WORDS]:
        rows = rows.filter(search_text__contains=word)
    return rows


def page_of(rows: Any, number: str | None) -> Page[Any]:
    return Paginator(rows, PAGE_SIZE).get_page(number)
