"""The one rule by which two statements of an antenna are compared, and made into one."""

from antennas.matching._combining import combined, pooled
from antennas.matching._figures import (
    Comparison,
    compare_figures,
    is_another_size,
    updated_attachments,
    updated_columns,
)

__all__ = [
    "Comparison",
    "combined",
    "compare_figures",
    "is_another_size",
    "pooled",
    "updated_attachments",
    "updated_columns",
]
