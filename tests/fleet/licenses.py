"""Studies at each stage of a license's life."""

from studies.services import stations
from tests.builders import ALL_MEASURES, station, stored, study
from tests.forms import forms_of


def ready(title="Site", *own_stations, **filing):
    return stored(study(*own_stations or [station(measures=ALL_MEASURES)], title=title, **filing))


def unready(title="Site", **filing):
    return stored(study(station(), title=title, **filing))


def submit(client, url, **answers):
    """Fill in the page's own form."""
    form = list(forms_of(client.get(url)))[-1]
    return client.post(url, form.values | answers, follow=True)


def issue(client, draft, **answers):
    return submit(client, f"/studies/{draft.pk}/issue/", **answers)


def issued(client, *arguments, **filing):
    draft = ready(*arguments, **filing)
    issue(client, draft)
    assert draft.revisions.count() == 1
    return draft


def grant(client, draft, number=1, **answers):
    url = f"/fleet/studies/{draft.pk}/revisions/{number}/grant/"
    answers = {"file_number": "SES-LIC-1", "expires": "2040-03-01"} | answers
    return submit(client, url, **answers)


def modify(client, draft, number=1, **answers):
    return submit(client, f"/fleet/studies/{draft.pk}/revisions/{number}/modify/", **answers)


def edit(draft, name, /, **values):
    """A key's dots are written as double underscores."""
    edited = {key.replace("__", "."): value for key, value in values.items()}
    return stations.edit_station(draft.pk, draft.live_stations().get(name=name).pk, {}, edited)


def listed(client, query=""):
    return [row.title for row in client.get(f"/studies/?{query}").context["rows"]]


def states(client, query=""):
    rows = client.get(f"/studies/?{query}").context["rows"]
    return {row.title: (row.state, row.has_blocker) for row in rows}
