"""Page one can be read alone: what transmits, the answer, the means, and where people may stand."""

import re

import pytest

from tests import reference
from tests.benchmark.workload import network
from tests.builders import ALL_MEASURES, dish, study, yagi
from tests.studies.documents.exhibit_text import LAYOUTS, alone, ready, row, summary_of, words

BY_HEIGHT = ["out_of_reach", "clear_beam", "off_for_maintenance"]
# The top of a 2 m column leaves the beam at 1.2/sin 30° + (2 − 1)/tan 30° = 4.132 m.
SITE = {"center_height_m": 1, "min_elevation_deg": 30}


def test_it_goes_from_the_antenna_to_where_people_may_stand():
    text = summary_of(study(ready(site=SITE)))
    parts = (
        "Acme Dish, transmitting at 14,250 MHz with 20 W at the feed and an EIRP of 56.21 dBW",
        "complies",
        "the public must be kept at least 4.14 m (13.6 ft) from the antenna",
        "a person 2 m tall is within the general population limit beyond 4.14 m",
        "keep-out distance is 57.7 m (190 ft) along the beam",
    )
    positions = [text.index(part) for part in parts]
    assert positions == sorted(positions)


def test_beyond_six_antennas_it_gives_the_worst():
    assert len(re.findall("MHz", summary_of(network(6)))) == 6
    text = summary_of(network(12)).partition("The longest keep-out distance in each group")[0]
    assert re.findall(r"(Terminal \d+) Prodelin", text) == ["Terminal 4"]
    assert "192.6 m" in text


@pytest.mark.parametrize("name", reference.NAMES)
def test_the_conclusion_repeats_no_finding(name):
    text = words(reference.study(name))
    assert not re.search("means protect|not a calculation|this method gives more", text)
    assert "keep-out" not in text.rpartition("Conclusion")[2]


def test_a_keep_out_of_none_is_said_to_be_the_beams():
    data = study(ready(), ready(name="B"))
    assert row(data, "B")[-1] == "None in the beam"


def test_it_says_why_the_ground_meets_a_limit_that_is_exceeded_under_the_dish():
    why = "mounted too high for a person on the ground"
    raised = {"lower_edge_height_m": 4, "min_elevation_deg": 30}
    assert why in summary_of(study(ready(site=raised, measures=BY_HEIGHT)))
    assert why not in alone(site=SITE)


def test_an_antenna_with_no_aperture_meets_a_limit_only_at_its_nearest_approach():
    text = summary_of(study(ready(yagi(), 50, 401, nearest_approach_m=30)))
    assert "Both limits are met at the nearest approach." in text


def test_occupational_only_claims_no_access_only_if_it_is_restricted():
    watched = ready(measures=["monitored", *ALL_MEASURES[1:]])
    text = summary_of(study(watched, occupational_only=True))
    assert "complies" in text
    assert not re.search("has no access|general population limit is exceeded", text)
    assert "57.7 m" in text


def test_reworded_access_keeps_its_barrier():
    reworded = {"restricted_access": "A guard checks badges."}
    text = summary_of(study(ready(site={"barrier": "fence"}), measure_wording=reworded))
    assert "A guard checks badges. A fence with a locked gate" in text


def test_inside_a_fence_that_passes_no_distance_is_asked_of_the_public():
    def text(half_m):
        corners = [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]
        fence = {"name": "Fence", "points": [[half_m * x, half_m * y] for x, y in corners]}
        placed = ready(site=SITE | {"positions": [[0, 0], [3, 0]]})
        return summary_of(study(placed, places=[fence]))

    assert "anywhere outside the enclosure (Fence)" in text(20)
    assert "Fence, is 17 m from the nearest antenna" in text(20)
    assert "must be kept" not in text(20)
    assert "outside the enclosure" not in text(4)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_duty_cycle_is_in_the_summary_and_the_conclusion_with_what_it_decides(layout):
    # The near field has 4.602 mW/cm² at full time, and a fifth of that meets the limit of 1.
    duty = {"duty_cycle_percent": 20, "duty_cycle_basis": "One slot in five"}
    data = study(ready(transmitter=duty), layout=layout)
    said = "a duty cycle of 20%, on this basis: “One slot in five.” At 100%, the general pop"
    assert said in summary_of(data)
    assert re.search(f"{said}.*near field", words(data).rpartition("Conclusion")[2])


def test_long_means_leave_page_one_to_the_findings():
    stations = [
        ready(name=f"S{n}", site={"min_elevation_deg": 10 + n, "center_height_m": 1})
        for n in range(20)
    ]
    text = summary_of(study(*stations))
    assert text.index("Where people may stand") < text.index("For S19: On the ground")


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("changes", "printed"),
    [
        ({"meets_25_209": True}, "applicant states that the antenna meets .* the bulletin's 20 dB"),
        ({"site": {"min_elevation_deg": 0}}, "the ground does not stop it"),
        ({"site": {"min_elevation_deg": -5, "center_height_m": 9}}, "does not transmit below −5°"),
        ({"site": {"contact_injures": True}}, "injures at once, which puts it in .* category 4"),
        ({"antenna": dish(kind="array")}, "highest at any scan angle, and the gain .* boresight"),
        ({}, r"Highest power, occupational \(beam only\)"),
        (
            {"antenna": dish(kind="array"), "side_lobe_db": 25, "side_lobe_from_deg": 30},
            "at least 25 dB under its peak at 30° .* every scan angle. .* takes no credit",
        ),
        (
            {"antenna": yagi(), "frequency_mhz": 401, "site": SITE}
            | {"side_lobe_db": 25, "side_lobe_from_deg": 60},
            "in every plane. This exhibit takes credit for 17 dB",
        ),
    ],
)
def test_what_a_finding_rests_on_is_printed(changes, printed, layout):
    assert re.search(printed, words(study(ready(**changes), layout=layout)))


def test_a_places_reason_is_printed():
    low_fence = {
        "name": "Fence",
        "distance_m": {"A": 3.5},
        "height_m": 1,
        "accepted_warnings": {"place_too_low": "A crawl space"},
    }
    assert "reason: “A crawl space.”" in words(study(ready(site=SITE), places=[low_fence]))
