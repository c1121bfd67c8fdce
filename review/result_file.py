"""A review as JSON, for the command line and the API."""

from collections.abc import Iterator

from intake.records import Data
from review._questions import question_about, question_on_finding
from review._verdict import verdict_of
from review.checking import StationReview, review_of
from review.comparison import Comparison
from review.exhibit import Exhibit, Stated


def review_data(exhibit: Exhibit) -> Data:
    reviews = review_of(exhibit)
    return {
        "verdict": verdict_of(reviews).value,
        "stations": list(map(_station, reviews)),
        "unplaced": [number for review in reviews for number in _unplaced(review)],
        "notes": list(exhibit.notes),
    }


def _station(review: StationReview) -> Data:
    regions = (finding.printed.figure.value for finding in review.wrong_findings)
    inputs = review.station.inputs.items()
    return {
        "name": review.station.name,
        "inputs": {key.value: _input(stated, key in review.confirmed) for key, stated in inputs},
        "missing": [key.value for key in review.station.missing],
        "printed": {c.printed.figure.value: _printed(c, review) for c in review.comparisons},
        "wrong_findings": list(dict.fromkeys(regions)),
        "open_findings": {
            finding.printed.figure.value: question_on_finding(finding)
            for finding in review.open_findings
        },
    }


def _input(stated: Stated, confirmed: bool) -> Data:
    note = {"note": stated.note} if stated.note else {}
    return {"value": stated.value, "source": stated.source, "confirmed": confirmed} | note


def _printed(comparison: Comparison, review: StationReview) -> Data:
    data: Data = {
        "value": _rounded(comparison.printed.value),
        "ours": comparison.ours,
        "agrees": comparison.agrees,
        "source": comparison.printed.source,
    }
    if comparison.doubt:
        return data | {"question": question_about(comparison, review.station)}
    if comparison.agrees is False:
        data["understates"] = comparison.understates
    return data | ({"cause": comparison.cause.words} if comparison.cause else {})


def _unplaced(review: StationReview) -> Iterator[Data]:
    """With them, each value in doubt for a figure of which `printed` shows another."""
    for number in review.station.unplaced:
        yield {"value": _rounded(number.value), "unit": number.unit, "source": number.source}
    shown = [c.printed for c in review.comparisons if c.doubt]
    for question in review.questions:
        printed = question.printed
        if not any(map(printed.restates, shown)):
            yield {
                "value": _rounded(printed.value),
                "unit": printed.figure.unit,
                "source": printed.source,
                "question": question_about(question, review.station),
            }


def _rounded(value: float) -> float:
    return float(f"{value:.12g}")
