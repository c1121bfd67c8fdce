"""Terminals under a blanket license: undertakings, the table by model, the installers' sheet."""

import re

import pytest

from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.exposure.measures import STANDARD_MEASURES
from studies.exposure.study import StudySpec
from tests.builders import pdf_pages, study
from tests.studies.documents.exhibit_text import LAYOUTS, ready, rows, summary_of
from tests.studies.documents.reading import body_text

OTHERS = ["clear_beam", "off_for_maintenance"]


def terminal(*measures, name="A", **site):
    site = {"min_elevation_deg": 20} | site
    return ready(power_w=21.6, name=name, blanket=True, site=site, measures=[*measures, *OTHERS])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_table_has_the_height_the_distance_and_the_beam(layout):
    # A head is one diameter under the center at 3.2 m. On the ground the center is 0.564 m up, and
    # the head leaves the beam at 1.2/sin 20° + 1.436/tan 20° = 7.455 m.
    data = study(terminal("out_of_reach", "restricted_access"), layout=layout)
    assert ["A", "20°", "3.21 m (10.5 ft)", "7.46 m (24.5 ft)", "60.0 m (197 ft)"] in rows(data)


@pytest.mark.parametrize("platform", ["fixed", "vehicle", "vessel", "aircraft"])
def test_every_measure_is_an_undertaking_and_none_describes_a_site(platform):
    keys = [key for key in STANDARD_MEASURES if key not in OTHERS]
    means = summary_of(study(terminal(*keys, platform=platform))).partition("Where people")[0]
    assert not re.search("The antenna is|The station |are posted|are trained", means)
    assert "Each terminal will be installed by a professional" in means


def test_the_ways_to_keep_the_public_away_are_alternatives():
    both = summary_of(study(terminal("out_of_reach", "restricted_access", barrier="locked_roof")))
    assert "at least one of these ways. (1) It will be installed on a locked roof" in both
    assert "on every lower one. (2) It will be installed out of the public's reach" in both
    assert "one of these ways" not in summary_of(study(terminal("out_of_reach")))


def test_a_stated_height_and_the_elevation_are_undertaken_whatever_is_ticked():
    text = summary_of(study(terminal("restricted_access", lower_edge_height_m=1)))
    assert "with its lower edge at least 1 m (3.3 ft) above" in text
    assert "only at or above the elevation" in text


def test_six_models_share_one_sheet_for_installers_ahead_of_the_signs():
    models = [terminal(*STANDARD_MEASURES, name=f"Model {n}") for n in range(6)]
    sheet, sign, *_ = pdf_pages(render(Document.SIGNS, StudySpec.read(study(*models))))
    assert all(part in sheet for part in ("for installers", "Model 5", "3.21 m", "Contact"))
    assert "NOTICE" in sign


def test_only_a_blanket_study_has_the_sheet_and_an_unready_one_says_so():
    assert "installers" not in body_text(Document.SIGNS, study(ready()))
    assert "DRAFT" not in body_text(Document.SIGNS, study(terminal("out_of_reach")))
    too_low = terminal("out_of_reach", lower_edge_height_m=1)
    assert "DRAFT" in body_text(Document.SIGNS, study(too_low))
