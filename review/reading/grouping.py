"""Which antenna each number belongs to: by its section, its column or its row."""

import re
from itertools import chain

from review.reading.columns import Run, add_columns, is_wide, runs_of, width_of
from review.reading.groups import Group, Grouping, figures_among
from review.reading.mentions import Mention
from review.reading.rows import antenna_rows, grouping_by_row
from review.reading.sections import sections_of

_OF_CASES = re.compile(r"peak|averag|measured|limit|\bmpe|controlled|margin|off.axis", re.I)


def grouping_of(mentions: list[Mention]) -> Grouping:
    rows = antenna_rows(mentions)
    in_rows = {mention for row in rows for mention in row}
    others = [mention for mention in mentions if mention not in in_rows]
    in_sequence, by_row = _by_section(others), grouping_by_row(rows, others)
    only_list_them = len(in_sequence.groups) > 1 and not figures_among(in_rows)
    if len(by_row.groups) > len(in_sequence.groups) and not only_list_them:
        return by_row
    if len(in_sequence.groups) == 1 and _has_each_column_once(rows):
        in_sequence.groups[0].mentions += chain(*rows)
    else:
        in_sequence.loose += map(figures_among, rows)
    return in_sequence


def _has_each_column_once(rows: list[list[Mention]]) -> bool:
    topics = [topic for row in rows for topic in {m.topic for m in row if m.by_column}]
    return len(topics) == len(set(topics))


def _by_section(mentions: list[Mention]) -> Grouping:
    grouping = Grouping()
    summaries: list[tuple[Run, Group]] = []
    for section in sections_of(mentions):
        runs = runs_of(section)
        if (width := width_of(runs)) > 1:
            add_columns(grouping, runs, width)
            continue
        wide = list(filter(_is_a_row_of_figures, runs))
        set_aside = set(chain(*wide))
        grouping.groups.append(group := Group([m for m in section if m not in set_aside]))
        summaries += ((run, group) for run in wide)
    for run, group in summaries:
        _share_out(run, group, grouping.groups)
    return grouping


def _is_a_row_of_figures(run: Run) -> bool:
    return run[0].is_figure and is_wide(run) and len({mention.value for mention in run}) > 1


def _share_out(run: Run, own: Group, groups: list[Group]) -> None:
    """A summary has a column for each antenna. Other columns are cases of the last antenna."""
    headings = " ".join(mention.statement.heading_over(mention.number) for mention in run)
    if len(run) == len(groups) and not _OF_CASES.search(headings):
        for group, mention in zip(groups, run, strict=True):
            group.mentions.append(mention)
    else:
        own.mentions += (mention.doubted() for mention in run)
