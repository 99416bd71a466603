"""Time and peak memory of the preset fast on generated graphs of 100,000 to 10 million edges.

Each size runs in a process of its own. Its peak holds the graph and the run, over the level of the process
with the kernels loaded. Generating the graph does not count. The peak is read from /proc, so this needs Linux.
"""

import ctypes
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import modclust
from tests.benchmarks.engine_tools import median_seconds, planted, show, verdict


def memory(field):
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * int(next(line for line in lines if line.startswith(field)).split()[1])


def measure(n_edges):
    modclust.cluster(planted(1000), "fast", record=True)
    interpreter = memory("VmRSS")
    graph = planted(n_edges)
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # Forget the peak so far.
    result = modclust.cluster(graph, "fast")
    peak = (memory("VmHWM") - interpreter) / graph.n_edges
    repeats = 3 if n_edges > 1_000_000 else 9
    seconds = median_seconds(repeats, modclust.cluster, graph, "fast")
    recorded = median_seconds(repeats, modclust.cluster, graph, "fast", record=True)
    return graph.n_edges, result.modularity, seconds, peak, recorded / seconds


def main():
    rows, before = [], None
    for size in (100_000, 1_000_000, 10_000_000):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            n_edges, modularity, seconds, peak, recording = pool.submit(measure, size).result()
        growth = "" if before is None else f"{seconds / before:.1f} {verdict(seconds <= 15 * before)}"
        figures = f"{peak:.0f} {verdict(peak < 150)}", f"{recording:.2f} {verdict(recording <= 2)}"
        rows.append((f"{n_edges:,}", f"{modularity:.4f}", f"{seconds:.3f}", growth, *figures))
        before = seconds
    columns = ("edges", "Q", "seconds", "growth (at most 15)", "bytes an edge (under 150)", "recording (at most 2)")
    show("The preset fast on planted partitions", columns, rows)


if __name__ == "__main__":
    main()
