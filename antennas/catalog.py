"""What a user can do with the catalog."""

import re
from collections.abc import Collection, Sequence

from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet

from antennas.models import Antenna, Pattern, Picture
from antennas.patterns.cut import Cut
from antennas.spec import ATTACHMENTS, MOST_CUTS, MOST_PLOTS, AntennaSpec, Plot
from intake.changes import Difference, differences, merge
from intake.faults import Refusal, refuse_any
from intake.history import History, Trail
from intake.records import Data
from intake.searching import MOST_WORDS, matching

_BETWEEN_SIDES = re.compile(r"(?<=[0-9m]) ?[x×] ?(?=[0-9.])")
_SIZE = re.compile(r"([0-9]{0,6}\.?[0-9]{1,6})(m|cm)?")
_UNIT_APART = re.compile(r"(?<=[0-9]) (?=c?m\b)")
# These follow from the size.
_SIZED_FACTS = ("receive_aperture", "receive_bands", "eirp_dbw", "g_over_t_db_k")


def search(
    query: str = "", kind: str = "", band: str = "", archived: bool = False
) -> QuerySet[Antenna]:
    found = _matching(Antenna.objects.filter(archived__in=[archived]), query)
    if kind:
        found = found.filter(kind=kind)
    return found.filter(band_letters__contains=f" {band} ") if band else found


def _matching(antennas: QuerySet[Antenna], query: str) -> QuerySet[Antenna]:
    """A word such as 2.4m, 84cm or 0.65 finds that size, as well as a name that holds it."""
    words = _UNIT_APART.sub("", _BETWEEN_SIDES.sub(" ", query[:200].casefold())).split()
    for word in words[:MOST_WORDS]:
        size = _SIZE.fullmatch(word)
        if size and not word.isdigit():
            meters = round(float(size[1]) / (100 if size[2] == "cm" else 1), 9)
            sized = Q(diameter_m=meters) | Q(width_m=meters) | Q(height_m=meters)
            spaced = f"{size[1]} {size[2] or ''}".strip()
            named = Q(search_text__contains=word) | Q(search_text__contains=spaced)
            antennas = antennas.filter(named | sized)
        else:
            antennas = matching(antennas, word)
    return antennas


def columns_of(spec: AntennaSpec) -> Data:
    return spec.model_dump(mode="json", include=set(Antenna.columns()))


def locked(antenna: Antenna) -> Antenna:
    """The antenna as it is now, held until the transaction ends."""
    return Antenna.objects.select_for_update().get(pk=antenna.pk)


@transaction.atomic
def store(
    spec: AntennaSpec, antenna: Antenna | None = None, attachments: Collection[str] = ATTACHMENTS
) -> Antenna:
    """Add the antenna, or overwrite the given one. Only the attachments named are replaced."""
    antenna, data = antenna or Antenna(), columns_of(spec)
    if antenna.pk is None or antenna.data() != data:
        antenna.fill(data)
        try:
            with transaction.atomic():
                antenna.save()
        except IntegrityError:
            message = f"The catalog already has {antenna}, perhaps archived. Use another name."
            raise Refusal.at("model", message=message) from None
    store_attachments(antenna, spec, attachments)
    return antenna


def store_attachments(antenna: Antenna, spec: AntennaSpec, names: Collection[str]) -> None:
    if "photo" in names:
        set_photo(antenna, spec.photo)
    if "patterns" in names:
        antenna.cuts.all().delete()
        add_cuts(antenna, spec.patterns)
    if "plots" in names:
        antenna.pictures.exclude(caption="").delete()
        for plot in spec.plots:
            add_plot(antenna, plot)


def edited_spec(antenna: Antenna | None, seen: Data, edited: Data) -> AntennaSpec:
    """What a form's values make of an antenna, or of none."""
    stored = antenna.data() if antenna else {}
    spec = AntennaSpec.read(merge(AntennaSpec, stored, seen if antenna else {}, edited))
    check_new_receive_gains(spec, antenna)
    return spec


def check_new_receive_gains(spec: AntennaSpec, antenna: Antenna | None) -> None:
    """One that is already stored does not stand in the way of another change."""
    if antenna is None or antenna.spec().datasheet.receive_bands != spec.datasheet.receive_bands:
        refuse_any(spec.receive_gain_faults())


@transaction.atomic
def edit(antenna: Antenna | None, seen: Data, edited: Data) -> Antenna:
    """Apply a form's values to an antenna, or make a new one of them."""
    current = locked(antenna) if antenna else None
    return store(edited_spec(current, seen, edited), current, attachments=())


@transaction.atomic
def clone(original: Antenna, edited: Data) -> Antenna:
    """A new antenna with the original's datasheet, patterns and pictures, if it has its size."""
    data = merge(AntennaSpec, original.data(), {}, edited)
    if AntennaSpec.read(data).aperture == original.spec().aperture:
        return store(AntennaSpec.read(data | original.attachments()))
    datasheet = data["datasheet"] | dict.fromkeys(_SIZED_FACTS)
    return store(AntennaSpec.read(data | {"datasheet": datasheet}))


@transaction.atomic
def set_archived(antenna: Antenna, archived: bool) -> None:
    antenna = locked(antenna)
    antenna.archived = archived
    if not archived:
        antenna.merged_into = None
    antenna.save()


@transaction.atomic
def delete(antenna: Antenna) -> None:
    if locked(antenna).stations.exists():
        raise Refusal("A study uses this antenna, or could again if restored. Archive it instead.")
    antenna.delete()


@transaction.atomic
def set_photo(antenna: Antenna, photo: bytes | None) -> None:
    locked(antenna).pictures.filter(caption="").delete()
    if photo:
        antenna.pictures.create(content=photo)


@transaction.atomic
def add_cuts(antenna: Antenna, cuts: Sequence[Cut]) -> None:
    if locked(antenna).cuts.count() + len(cuts) > MOST_CUTS:
        raise Refusal(f"An antenna holds at most {MOST_CUTS} cuts. Remove some first.")
    for cut in cuts:
        Pattern.objects.create(antenna=antenna, **cut.data())


@transaction.atomic
def add_plot(antenna: Antenna, plot: Plot) -> None:
    if locked(antenna).pictures.exclude(caption="").count() >= MOST_PLOTS:
        raise Refusal(f"An antenna holds at most {MOST_PLOTS} pictures of plots. Remove one first.")
    Picture.objects.create(antenna=antenna, caption=plot.caption, content=plot.image)


def history(antenna: Antenna) -> History:
    def compare(before: Antenna, after: Antenna) -> list[Difference]:
        return differences(AntennaSpec, before.data(), after.data())

    # A restored database may give the id of a deleted antenna to a new one.
    versions = Antenna.history.filter(id=antenna.pk)
    added = versions.filter(history_type="+").first()
    since = {"history_date__gte": added.history_date} if added else {}
    return History(
        Trail(versions.filter(**since), lambda version: "Antenna", compare),
        Trail(
            Pattern.history.filter(antenna_id=antenna.pk, **since),
            lambda cut: f"Pattern ({cut.plane}, {cut.frequency_mhz:g} MHz)",
        ),
        Trail(
            Picture.history.filter(antenna_id=antenna.pk, **since),
            lambda picture: f"Plot “{picture.caption}”" if picture.caption else "Photo",
        ),
    )
