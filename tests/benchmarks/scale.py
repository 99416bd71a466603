"""Time and peak memory of the preset fast on generated graphs of 100,000 to 10 million edges, beside NetworKit's PLM.

The peak is taken in a process of its own. It holds the graph and the run, over the level of the process with the
kernels loaded. Generating the graph does not count. The peak is read from /proc, so this needs Linux.
"""

import ctypes
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networkit
import numpy as np

import modclust
from tests.benchmarks.engine_tools import planted, show, timed, to_networkit, verdict

SIZES = (100_000, 1_000_000, 10_000_000)
ROUNDS = 5


def memory(field):
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * int(next(line for line in lines if line.startswith(field)).split()[1])


def peak_per_edge(n_edges, shuffle):
    modclust.cluster(planted(1000), "fast")
    interpreter = memory("VmRSS")
    graph = planted(n_edges, shuffle=shuffle)
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # Forget the peak so far.
    modclust.cluster(graph, "fast")
    return (memory("VmHWM") - interpreter) / graph.n_edges


def one_round(graph, rival):
    """The seconds of fast, of fast with recording, and of PLM."""
    ours = [timed(modclust.cluster, graph, "fast", record=record)[0] for record in (False, True)]
    return [*ours, timed(lambda: networkit.community.PLM(rival).run())[0]]


def rows(shuffle):
    graphs = [planted(size, shuffle=shuffle) for size in SIZES]
    pairs = [(graph, to_networkit(graph)) for graph in graphs]
    # Each round takes every size, so that a slow spell of the machine hits them alike.
    seconds = np.median([[one_round(*pair) for pair in pairs] for _ in range(ROUNDS)], axis=0)
    for index, (ours, recorded, theirs) in enumerate(seconds):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            peak = pool.submit(peak_per_edge, SIZES[index], shuffle).result()
        growth, _, their_growth = seconds[index] / seconds[index - 1]
        yield (
            "shuffled" if shuffle else "by group",
            f"{graphs[index].n_edges:,}",
            f"{ours:.3f}",
            f"{growth:.1f} {verdict(growth <= 15)}" if index else "",
            f"{peak:.0f} {verdict(peak < 150)}",
            f"{recorded / ours:.2f} {verdict(recorded <= 2 * ours)}",
            f"{theirs:.3f}",
            f"{their_growth:.1f}" if index else "",
        )


def main():
    networkit.setNumberOfThreads(2)
    modclust.cluster(planted(1000), "fast", record=True)
    ours = ("seconds", "growth (at most 15)", "bytes an edge (under 150)", "recording (at most 2)")
    columns = ("vertex order", "edges", *ours, "PLM, seconds", "PLM, growth")
    show("The preset fast on planted partitions", columns, [*rows(False), *rows(True)])


if __name__ == "__main__":
    main()
