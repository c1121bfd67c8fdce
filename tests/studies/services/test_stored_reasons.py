"""A reason answers the messages that were shown when it was given, and no others."""

import json

import pytest

from antennas import catalog
from studies.exposure.evaluate import evaluate
from studies.models import Station
from studies.services import checklist, cures, reasons, stations, studies, undo
from studies.services.drafts import draft_spec, study_state
from studies.services.history import history
from tests.builders import ALL_MEASURES, refusal, station, stored, study

CODE = "form_312_disagrees"
REASON = {CODE: "Declared for a later amplifier"}


@pytest.fixture
def row(db):
    hub = station(measures=ALL_MEASURES, declared_flange_power_w=25, accepted_warnings=REASON)
    return stored(study(hub)).live_stations().get()


def edit(row, edited):
    stations.edit_station(row.study_id, row.pk, {}, edited)


def is_ready(draft):
    spec = draft_spec(draft)
    ready = not evaluate(spec).draft
    assert spec.stations[0].accepted_warnings == (REASON if ready else {})
    return ready


def items(draft):
    return [i for i in checklist.station_items(study_state(draft).stations[0]) if i.code == CODE]


def test_a_reason_from_a_file_answers_what_is_raised_when_it_arrives(row):
    assert is_ready(row.study)


@pytest.mark.parametrize(
    "edited",
    [{"declared_eirp_dbw": 70}, {"declared_flange_power_w": 900}, {"transmitter.power_w": 2}],
)
def test_another_message_asks_again_and_exports_leave_the_reason_out(row, edited):
    edit(row, edited)
    assert not is_ready(row.study)
    assert not is_ready(studies.duplicate(row.study_id))
    assert all(item.asks_again for item in items(row.study))


def test_an_edit_that_raises_nothing_new_keeps_it(row):
    edit(row, {"notes.feed": "Shrouded."})
    edit(row, {"name": "Renamed"})
    assert is_ready(row.study)


def test_the_old_reason_can_be_given_again_and_that_undone(row):
    edit(row, {"declared_eirp_dbw": 70})
    answer = cures.Answer(f"station-{row.pk}", items(row.study)[0].version, reason=REASON[CODE])
    with undo.undoable(row.study_id, "Reason") as recording:
        cures.answer(row.study_id, [answer])
    assert is_ready(row.study)
    undo.undo(row.study_id, recording.step.pk)
    assert not is_ready(row.study)


def test_a_reason_does_not_answer_a_message_that_came_after_the_page(row):
    edit(row, {"declared_flange_power_w": 900})
    answer = cures.Answer(f"station-{row.pk}", items(row.study)[0].version, reason="Fine")
    edit(row, {"declared_eirp_dbw": 70})
    assert "has changed" in refusal(cures.answer, row.study_id, [answer])


def test_a_catalog_change_asks_again_too(row):
    edit(row, {"declared_flange_power_w": None, "declared_eirp_dbw": 58})
    edit(row, {f"accepted_warnings.{CODE}": REASON[CODE]})
    assert is_ready(row.study)
    catalog.edit(
        row.antenna, {}, {"bands": [{"low_mhz": 14000, "high_mhz": 14500, "gain_dbi": 42.5}]}
    )
    assert not is_ready(row.study)


def test_a_reason_of_an_earlier_release_is_tied_down_at_the_start(row):
    Station.objects.update(answered={})
    reasons.bind_all_arrivals()
    assert is_ready(row.study)
    edit(row, {"declared_eirp_dbw": 70})
    assert not is_ready(row.study)


def test_a_step_and_a_history_of_an_earlier_release_still_work(row):
    """They know nothing of the new site keys, or of what a reason answered."""
    key = f"accepted_warnings.{CODE}"
    old_site = {k: value for k, value in row.site.items() if k not in ("positions", "on_building")}
    row.history.update(site=old_site)
    Station.objects.update(accepted_warnings={}, answered={})
    change = {"model": "station", "id": row.pk, "before": {key: REASON[CODE]}, "after": {key: None}}
    step = row.study.steps.create(label="Reason", changes=json.dumps([change]))
    undo.undo(row.study_id, step.pk)
    assert is_ready(row.study)
    edit(row, {"declared_eirp_dbw": 70})
    assert not is_ready(row.study)
    labels = [each.label for change in history(row.study)[:9] for each in change.differences]
    assert labels == ["Declared total EIRP"]
