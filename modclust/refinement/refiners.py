"""The refiners by name. The setting "none" has no entry."""

from collections.abc import Callable

from modclust.contraction import LevelGraph
from modclust.progress import Progress
from modclust.refinement.complete_greedy import complete_greedy
from modclust.refinement.fast_greedy import fast_greedy
from modclust.refinement.kernighan_lin import kernighan_lin
from modclust.refinement.partition import Partition
from modclust.trace.journal import Journal

Refiner = Callable[[LevelGraph, Partition, Journal, Progress], None]

REFINE: dict[str, Refiner] = {
    "fast-greedy": fast_greedy,
    "complete-greedy": complete_greedy,
    "kernighan-lin": kernighan_lin,
}
