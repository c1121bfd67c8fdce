"""The one answer that a review gives."""

from antennas.spec import Kind
from intake.values import Choice
from review.checking import StationReview


class Outcome(Choice):
    ERRORS = "errors", "Errors were found"
    UNSETTLED = "unsettled", "Not settled"
    NO_ERRORS = "no_errors", "No error was found"


def verdict_of(reviews: list[StationReview]) -> Outcome:
    if any(map(_has_an_error, reviews)):
        return Outcome.ERRORS
    has_figures = any(review.comparisons for review in reviews)
    is_clear = has_figures and all(map(_is_settled, reviews))
    return Outcome.NO_ERRORS if is_clear else Outcome.UNSETTLED


def questions_in(review: StationReview) -> int:
    asked = (review.questions, review.open_findings, review.unconfirmed, review.station.unplaced)
    return sum(map(len, asked))


def _has_an_error(review: StationReview) -> bool:
    return bool(review.wrong_findings) or any(c.is_error for c in review.comparisons)


def _is_settled(review: StationReview) -> bool:
    station = review.station
    # An antenna with no aperture has none of the bulletin's regions.
    has_figures = bool(review.comparisons) or station.kind is Kind.OTHER
    all_agree = has_figures and all(comparison.agrees for comparison in review.comparisons)
    return all_agree and review.was_read_whole and not station.missing and not questions_in(review)
