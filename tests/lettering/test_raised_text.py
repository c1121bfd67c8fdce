"""What is raised, lowered, struck or set in another alphabet is read as a person reads it."""

import pytest

from intake.faults import Refusal
from intake.numbers import number_at
from intake.units import DBI, DECIBELS, METRES, MW_PER_CM2, SQUARE_METRES, WATTS, unit_at
from lettering import Run, marks_in, plain, shown


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("1²", "1"),
        ("1.5¹˒² dB", "1.5 dB"),
        ("400 W³", "400 W"),
        ("110²", "110"),
        ("2.10²", "2.10"),
        ("1②", "1"),
        ("1₂", "1"),
        ("1²5", "1†5"),
        ("10ᵃ", "10"),
        ("1.5 × 10³ W", "1.5e3 W"),
        ("1.5·10⁻³", "1.5e-3"),
        ("1.5 х 10⁻³", "1.5e-3"),
        ("1.5x10^(-3)", "1.5e-3"),
        ("10³ W", "10^3 W"),
        ("5 mW/cm²", "5 mW/cm2"),
        ("5 W m⁻²", "5 W m-2"),
        ("4.5 meters²", "4.5 meters2"),
        ("2.4 m¹", "2.4 m"),
        ("45 dBm²", "45 dBm"),
        ("Diameter (m)²", "Diameter (m)"),
        ("45ᵒ", "45°"),
        ("1½ in", "1.5 in"),
        ("5 mW/сm²", "5 mW/cm2"),
        ("14250 ΜΗz", "14250 MHz"),
        ("Москва λ", "Москва λ"),
        ("𝑃 = 𝟒𝟎 𝑊", "P = 40 W"),
        ("\uf06c = 2 \uf0b4 3", "λ = 2 × 3"),
    ],
)
def test_plain_text(text, read):
    assert plain(text) == read


def test_marks_can_be_kept_or_listed():
    assert plain("D²/4 in m²", keep_marks=True) == "D^2/4 in m2"
    assert marks_in("1.5² dB over 3 m² ᵃ") == ["2", "a"]


@pytest.mark.parametrize(
    ("runs", "read"),
    [
        ([Run("1"), Run("2", raised=True)], "1"),
        ([Run("1"), Run("(2, 3)", raised=True)], "1"),
        ([Run("1"), Run("note 2", raised=True)], "1 (note 2)"),
        ([Run("2", struck=True), Run("1"), Run("0", hidden=True)], "1"),
        ([Run("2 "), Run("´", symbol=True), Run(" 10"), Run("−3", raised=True)], "2e-3"),
        ([Run("5 "), Run("m", symbol=True), Run("W")], "5 μW"),
        ([Run("S"), Run("nf", lowered=True)], "Snf"),
    ],
)
def test_formatted_text(runs, read):
    assert plain(shown(runs)) == read


def test_a_typed_mark_is_no_digit():
    assert DECIBELS.parse("1²") == 1


def test_a_raised_digit_after_a_bare_ten_is_asked_about():
    with pytest.raises(Refusal, match="power of ten"):
        WATTS.parse("10² W")
    assert number_at(plain("10² W"), 0).doubtful


@pytest.mark.parametrize(
    ("text", "measure", "value", "step"),
    [
        ("2 000 W at the flange", WATTS, 2000, 1),
        ("1,250.5 watts, or more", WATTS, 1250.5, 0.1),
        ("41.05 dBd.", DBI, 43.2, 0.01),
        ("1.20 × 10⁻² W/m² (limit)", MW_PER_CM2, 0.0012, 0.0001),
        ("5 milliwatts per square centimeter", MW_PER_CM2, 5, 1),
        ("50 µW cm⁻²", MW_PER_CM2, 0.05, 1),
        ("4.5 sq. m in all", SQUARE_METRES, 4.5, 0.1),
        ("2,4 m  2", METRES, 2.4, 0.1),
    ],
)
def test_a_quantity_in_running_text(text, measure, value, step):
    text = plain(text)
    numeral = number_at(text, 0)
    found, unit = unit_at(text, numeral.end)
    assert found is measure
    assert measure.convert(numeral.value, unit) == pytest.approx(value)
    assert numeral.step == pytest.approx(step)
