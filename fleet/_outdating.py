"""Marks a study's stored state as out of date whenever anything that it rests on is saved.

A change that saves no row, such as a new order of stations, still moves `Study.edited`.
"""

from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import F
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver

from antennas.models import Antenna, Pattern
from fleet.models import Standing
from studies.models import Place, Revision, Station, Study


@receiver(post_save, sender=Study)
def _study_saved(instance: Study, created: bool, **signal: Any) -> None:
    if created:
        Standing.objects.create(study_id=instance.pk)
    else:
        _outdate(pk=instance.pk)


@receiver(post_save, sender=Station)
@receiver(post_save, sender=Place)
@receiver(post_save, sender=Revision)
def _part_saved(instance: Station | Place | Revision, **signal: Any) -> None:
    _outdate(pk=instance.study_id)


@receiver(post_save, sender=Antenna)
def _antenna_saved(instance: Antenna, created: bool, **signal: Any) -> None:
    if not created:
        _outdate_users_of(instance.pk)


@receiver([post_save, post_delete], sender=Pattern)
def _pattern_changed(instance: Pattern, **signal: Any) -> None:
    _outdate_users_of(instance.antenna_id)


def _outdate_users_of(antenna_id: int) -> None:
    """Again after the commit, for a study that took up the antenna in the meantime."""
    users = Station.objects.filter(antenna=antenna_id, removed=False).values("study")
    _outdate(pk__in=users)
    transaction.on_commit(partial(_outdate, pk__in=users))


def _outdate(**which: Any) -> None:
    Standing.objects.filter(**which).update(version="", saves=F("saves") + 1)
