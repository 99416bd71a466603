"""One run from graph and settings to result. The player, the library and the benchmarks all come through here."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from modclust.contraction import LevelGraph, input_level, level_modularity, numbered, shuffled
from modclust.graph import Graph, Ints, build_graph
from modclust.kernels import Indices
from modclust.membership import by_size
from modclust.multilevel import multilevel
from modclust.progress import Progress, ProgressCallback
from modclust.quality import gain_unit
from modclust.run import Run
from modclust.settings import Settings
from modclust.trace.journal import Journal
from modclust.trace.recorder import Recorder


def run_clustering(
    graph: Graph,
    settings: Settings,
    *,
    initial: ArrayLike | None = None,
    record: bool = False,
    progress: ProgressCallback | None = None,
) -> Run:
    """Cluster a graph. `initial` has a cluster number for each vertex; `progress` cancels by raising."""
    report = Progress(progress)
    report(0)
    level, ranks = input_level(graph.adjacency, graph.loops), np.arange(graph.n_vertices, dtype=np.int32)
    if settings.seed:
        ranks = np.random.default_rng(settings.seed).permutation(ranks)
        level = shuffled(level, ranks.view(np.uint32), report.part(0, 0))
    start = None if initial is None else _starting_clusters(level, np.asarray(initial), ranks)
    alone = (
        2 * graph.loops.sum() / graph.adjacency.total
        - settings.resolution * np.square(level.degrees / level.total).sum()
    )
    unit = gain_unit(level.total)
    journal = Recorder(level.size, float(alone), unit) if record else Journal(float(alone), unit)

    outcome = multilevel(level, settings, start, journal, report)

    modularity = level_modularity(level, outcome.clusters, settings.resolution)
    parents = [each.view(np.int32) for each in outcome.parents]
    run = Run(
        graph=graph,
        settings=settings,
        membership=by_size(outcome.clusters[ranks]),
        modularity=modularity,
        levels=[replace(outcome.levels[0], modularity_after=modularity), *outcome.levels[1:]],
        parents=[first[ranks] for first in parents[:1]] + parents[1:],
        recording=journal.recording(ranks, modularity) if isinstance(journal, Recorder) else None,
    )
    report(1)
    return run


def warm_up(settings: Settings) -> None:
    """Compile, or load from the cache, the kernels that a run with these settings needs."""
    triangles = build_graph("abcdef", [0, 0, 1, 2, 3, 3, 4], [1, 2, 2, 3, 4, 5, 5])
    count = settings.n_clusters and 3
    run_clustering(triangles, replace(settings, resolution=1.0, n_clusters=count), record=True)


def _starting_clusters(level: LevelGraph, initial: np.ndarray, ranks: Ints) -> Indices:
    """The user's clustering in the engine's order, with each vertex that has no edge in a cluster of its own."""
    clusters = np.empty(level.size, np.uint32)
    clusters[ranks] = np.unique(initial, return_inverse=True)[1]
    isolated = np.flatnonzero(level.degrees == 0)
    clusters[isolated] = level.size + np.arange(len(isolated))
    return numbered(clusters)[0]
