"""Adding many antennas at once, each with its first line of history."""

from django.db import connection
from django.utils import timezone

from antennas.models import Antenna


def add_with_history(rows: list[Antenna]) -> list[Antenna]:
    """The database copies the rows into the history, which is far quicker than Django."""
    if not rows:
        return []
    added, history = Antenna.objects.bulk_create(rows), Antenna.history.model
    user, quoted = history.get_default_history_user(added[0]), connection.ops.quote_name
    columns = ", ".join(quoted(field.column) for field in history.tracked_fields)
    statement = (
        f"INSERT INTO {quoted(history._meta.db_table)} "
        f"({columns}, history_type, history_date, history_user_id) "
        f"SELECT {columns}, '+', %s, %s FROM {quoted(Antenna._meta.db_table)} "
        f"WHERE id IN ({', '.join(['%s'] * len(added))})"
    )
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    with connection.cursor() as cursor:
        cursor.execute(statement, [now, user.pk if user else None, *(row.pk for row in added)])
    return added
