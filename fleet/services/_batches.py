"""Starting and stopping work on many studies. `_batch_threads` does the work."""

import datetime
from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone

from fleet.models import Batch, BatchItem
from fleet.services._batch_threads import carry_on
from intake.faults import Refusal

MOST_STUDIES = 200
MOST_WAITING = 1000  # of everybody's together
KEPT_FOR = datetime.timedelta(days=1)


def check_batch_size(count: int) -> None:
    if not count:
        raise Refusal("No study is selected. Tick some in the list first.")
    if count > MOST_STUDIES:
        raise Refusal(
            f"{count:,} studies are selected, and the most at once is {MOST_STUDIES}. Narrow the "
            "list with a search or a filter."
        )


@transaction.atomic
def start_batch(batch: Batch, stamps: Mapping[int, str]) -> Batch:
    """`batch` is not yet saved. `stamps` has each study's id, with its stamp as it was shown."""
    check_batch_size(len(stamps))
    Batch.objects.filter(started_at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
    waiting = BatchItem.objects.filter(status=BatchItem.Status.WAITING).count()
    if waiting + len(stamps) > MOST_WAITING:
        raise Refusal(f"{waiting:,} studies are waiting their turn already. Try again later.")
    batch.save()
    BatchItem.objects.bulk_create(
        BatchItem(batch=batch, study_id=study_id, stamp=stamp) for study_id, stamp in stamps.items()
    )
    transaction.on_commit(lambda: carry_on(batch))
    return batch


def stop_batch(batch: Batch) -> None:
    batch.items.filter(status=BatchItem.Status.WAITING).update(
        status=BatchItem.Status.SKIPPED, remark="The work was stopped before its turn."
    )


def recent_batches(by: str) -> list[Batch]:
    """The way back to a user's latest work, after its page was left."""
    recent = Batch.objects.filter(started_by=by, started_at__gte=timezone.now() - KEPT_FOR)
    return list(recent.order_by("-pk")[:3])
