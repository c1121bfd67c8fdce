"""Losses, which lower the power only if they surely lie after the amplifier."""

import re
from dataclasses import replace

from intake.faults import quoted
from intake.sheets.grid import as_text
from intake.sheets.heading import Heading, Question
from intake.sheets.labels import less_its_unit
from intake.sheets.statements import subject_of
from intake.sheets.table import Table
from studies.services.sheets import columns
from studies.services.sheets._sheet_remarks import remarks_of

_CABLE = subject_of("ifl cable coax coaxial interfacility facility rg lmr")
_AFTER_THE_AMPLIFIER = re.compile(r"\b(?:after|post|output|feed|flange)\b|to (?:the )?ant", re.I)
_TO_THE_AMPLIFIER = (
    r"\b(?:to|before|ahead of|pre)[ -](?:the )?(?:hpa|buc|sspa|twta?|amp)|\bmodem|\bl[- ]?band"
)
_BEFORE_THE_AMPLIFIER = re.compile(
    rf"{_TO_THE_AMPLIFIER}|\bif\b|(?<!feed )(?<!antenna )\binput\b", re.I
)
_AN_IFL = re.compile(rf"{_TO_THE_AMPLIFIER}|\bifl\b|\binter-? ?facility", re.I)
_NOT_COUNTED = re.compile(r"\b(?:not|no|exclud\w+|without)\b", re.I)
_AT_MOST = re.compile(r"\bmax(?:imum)?\b", re.I)


def with_losses_placed(table: Table) -> Table:
    return replace(table, headings=[_placed(heading, table) for heading in table.headings])


def _placed(heading: Heading, table: Table) -> Heading:
    is_unknown_loss = heading.question and not heading.column and "loss" in subject_of(heading.text)
    if heading.chosen or not (heading.key == columns.LINE_LOSS or is_unknown_loss):
        return heading
    figures = [
        text for row in table.rows if re.search("[1-9]", text := as_text(row[heading.index]))
    ]
    if not figures:
        return heading
    if _lies_ahead(heading):
        return heading.without(
            "usually lies ahead of the amplifier. If it lies after, read it as the line loss"
        )
    if less_its_unit(heading.text)[0].strip().casefold() == "attenuation":
        return heading.without(
            "may lie anywhere. If it follows the amplifier, read it as line loss"
        )
    is_taken_off = heading.column and {columns.POWER, columns.TOTAL_POWER} & set(table.used)
    question = _question(heading, figures, table) if is_taken_off else None
    return replace(heading, column=None, question=question) if question else heading


def _lies_ahead(loss: Heading) -> bool:
    if _BEFORE_THE_AMPLIFIER.search(loss.text):
        return True
    is_in_cable = subject_of(loss.section) & _CABLE and not _is_placed_after(loss.section)
    is_cable = subject_of(loss.text) & _CABLE and not _AFTER_THE_AMPLIFIER.search(loss.text)
    return bool(is_cable or (is_in_cable and not _is_placed_after(loss.text)))


def _is_placed_after(text: str) -> bool:
    return bool(_AFTER_THE_AMPLIFIER.search(text)) or "waveguide" in subject_of(text)


def _question(loss: Heading, figures: list[str], table: Table) -> Question | None:
    if any(map(_AT_MOST.search, [loss.text, *figures])):
        doubt = "This is the most that the loss may be. Is it never less?"
        in_file = 'give the least loss, without "max"'
        return Question(doubt, "choose the line loss if so, or leave it out", in_file)
    if not _is_placed_after(loss.text) and (said := _said_to_be_an_ifl(loss, table)):
        doubt = f"Does this lie after the amplifier, or ahead of it as {said} suggests?"
        in_file = 'head it "Loss after amplifier" or "IFL loss"'
        return Question(doubt, "choose the line loss if it lies after, or leave it out", in_file)
    return None


def _said_to_be_an_ifl(loss: Heading, table: Table) -> str:
    """A remark on the loss's own line or about a loss; or, for a bare "Loss", on the cable."""
    is_bare = subject_of(less_its_unit(loss.text)[0]) == {"loss"}
    for remark in remarks_of(table):
        if not _AN_IFL.search(remark.text) or _NOT_COUNTED.search(remark.text):
            continue
        is_its_own = remark.label == loss.text
        is_of_a_loss = "loss" in subject_of(remark.text)
        if is_its_own or is_of_a_loss or (is_bare and subject_of(remark.label) & _CABLE):
            return f"{quoted(remark.text)} in {remark.place}"
    return ""
