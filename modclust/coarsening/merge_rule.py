"""Which pairs may merge, and with what priority."""

from typing import NamedTuple

from modclust.coarsening.tournament import NO_OFFER
from modclust.kernels import inlined
from modclust.prioritizers import PRIORITIZERS, priority_by_row
from modclust.quality import beats_rounding, merge_gain


class MergeRule(NamedTuple):
    row: int  # Of PRIORITIZERS.
    counts_neighbors: bool  # A cluster's size is its number of neighbours, not of vertices.
    falls_with_degree: bool
    total: float
    resolution: float


def merge_rule(prioritizer: str, total: float, resolution: float) -> MergeRule:
    row = PRIORITIZERS[prioritizer]
    return MergeRule(
        list(PRIORITIZERS).index(prioritizer), row.size == "neighbors", row.falls_with_degree, total, resolution
    )


@inlined
def priority_of(
    rule: MergeRule, between: float, degree_c: float, degree_d: float, size_c: float, size_d: float
) -> float:
    """The priority of merging C and D, or NO_OFFER if that would not raise Q."""
    gain = merge_gain(between, degree_c, degree_d, rule.total, rule.resolution)
    priority = priority_by_row(rule.row, gain, degree_c, degree_d, size_c, size_d)
    return priority if beats_rounding(gain, between * rule.total, rule.resolution * (degree_c * degree_d)) else NO_OFFER
