"""Quality and time of the presets beside igraph, NetworKit, leidenalg and networkx, on the paper's collection.

Each library gets its own ready-made, weighted graph object. One function scores every result.
"""

import argparse
import random
from collections import defaultdict
from pathlib import Path

import igraph
import leidenalg
import networkit
import networkx
import numpy as np
from rich.progress import track

import modclust
from tests.benchmarks.engine_tools import collection, geometric_mean, show, timed, to_igraph, to_networkit, verdict
from tests.benchmarks.peers_plot import plot
from tests.shared_data import prepared_graph

OPTIMA = {"karate": 0.4197896, "dolphins": 0.5285194, "polBooks": 0.5272366, "afootball": 0.6058212}
BEST_KNOWN = {
    "jazz": 0.445144,
    "celeg_metab": 0.451368,
    "email": 0.582829,
    "Erdos02": 0.718804,
    "USpowerGrid": 0.940974,
    "PGP_main": 0.886743,
    "as-22july06": 0.679139,
    "cmat03_main": 0.81927,
}
LOUVAIN, LEIDEN_2, LEIDEN_10 = "igraph Louvain", "igraph Leiden, 2 iterations", "igraph Leiden, 10 iterations"
PLM, PLM_REFINED = "NetworKit PLM", "NetworKit PLM with refinement"


def methods(graph):
    """For each method: the call that is timed, how to read its result, and on how many seeds at most."""
    as_igraph, as_networkit, as_networkx = to_igraph(graph), to_networkit(graph), graph.to_networkx()

    def ours(preset):
        return lambda seed: modclust.cluster(graph, preset, seed=seed)

    def leiden(iterations):
        return lambda seed: as_igraph.community_leiden("modularity", weights="weight", n_iterations=iterations)

    def plm(refine):
        return lambda seed: networkit.community.PLM(as_networkit, refine=refine).run()

    def by_leidenalg(seed):
        return leidenalg.find_partition(as_igraph, leidenalg.ModularityVertexPartition, weights="weight", seed=seed)

    def membership(result):
        return np.array(result.membership)

    def partition(result):
        return np.array(result.getPartition().getVector())

    return {
        "paper": (ours("paper"), membership, None),
        "fast": (ours("fast"), membership, None),
        "strong": (ours("strong"), membership, None),
        "best": (ours("best"), membership, 1),
        LOUVAIN: (lambda seed: as_igraph.community_multilevel(weights="weight"), membership, None),
        LEIDEN_2: (leiden(2), membership, None),
        LEIDEN_10: (leiden(10), membership, None),
        PLM: (plm(False), partition, None),
        PLM_REFINED: (plm(True), partition, None),
        "leidenalg": (by_leidenalg, membership, 2),
        "networkx Louvain": (lambda seed: networkx.community.louvain_communities(as_networkx, seed=seed), list, 1),
    }


def measure(names, seeds, left_out):
    """Mean Q and median seconds, by method and graph."""
    quality, seconds = defaultdict(dict), defaultdict(dict)
    for preset in ("paper", "strong"):
        modclust.cluster(prepared_graph("karate"), preset, seed=1)
    for name in track(names, "Clustering"):
        graph = prepared_graph(name)
        rivals, trials = methods(graph), defaultdict(list)
        for seed in range(seeds):  # The methods take turns, so that a slow spell of the machine hits them alike.
            for method, (run, read, most) in rivals.items():
                if method in left_out or seed >= (most or seeds):
                    continue
                igraph.set_random_number_generator(random.Random(seed))
                networkit.setSeed(seed, True)
                took, result = timed(run, seed)
                trials[method].append((took, modclust.modularity(graph, read(result))))
        for method, outcomes in trials.items():
            seconds[method][name] = float(np.median([took for took, _ in outcomes]))
            quality[method][name] = float(np.mean([modularity for _, modularity in outcomes]))
    return quality, seconds


def report_targets(mean, time):
    rows = []
    for preset, rival, slack, pace, share in (
        ("paper", LEIDEN_2, 0.001, LEIDEN_2, 0.6),
        ("fast", PLM_REFINED, 0, PLM, 0.8),
        ("strong", LEIDEN_10, 0, LEIDEN_10, 1 / 3),
    ):
        least, ratio = mean[rival] - slack, time[preset] / time[pace]
        rows.append((preset, f"Q {mean[preset]:.5f}", f"at least {least:.5f}", verdict(mean[preset] >= least)))
        rows.append((preset, f"{ratio:.2f} of {pace}", f"at most {share:.2f}", verdict(ratio <= share)))
    ratio = time["paper"] / time[LOUVAIN]
    rows.append(("paper", f"{ratio:.2f} of {LOUVAIN}", "at most 1", verdict(ratio <= 1)))
    show("Targets", ("preset", "measured", "target", ""), rows)


def report_best(quality, seconds):
    mean, longest = np.mean(list(quality.values())), max(seconds.values())
    rows = [("mean Q", f"{mean:.5f}", "0.6000", verdict(mean >= 0.6))]
    rows.append(("longest run", f"{longest:.2f} s", "5.75 s", verdict(longest <= 5.75)))
    for values, slack in ((OPTIMA, 1e-7), (BEST_KNOWN, 3e-4)):
        for name, value in values.items():
            rows.append((name, f"{quality[name]:.7f}", f"{value} - {slack:g}", verdict(quality[name] >= value - slack)))
    show("The preset best, 5 s", ("", "measured", "target", ""), rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--quick", action="store_true", help="leave out best, leidenalg and networkx")
    parser.add_argument("--plot", type=Path, help="write the plot of quality against time to this PNG file")
    options = parser.parse_args()
    networkit.setNumberOfThreads(2)
    names, large = collection()
    quality, seconds = measure(names, options.seeds, ("best", "leidenalg", "networkx Louvain") if options.quick else ())

    mean = {method: np.mean(list(values.values())) for method, values in quality.items()}
    time = {method: geometric_mean(values[name] for name in large) for method, values in seconds.items()}
    rows = [
        (
            method,
            f"{mean[method]:.4f}",
            f"{np.mean([quality[method][name] for name in large]):.4f}",
            f"{1000 * time[method]:.1f}",
            f"{time[method] / time[LEIDEN_2]:.2f}",
            f"{1000 * geometric_mean(seconds[method][name] for name in names if name not in large):.2f}",
        )
        for method in mean
    ]
    columns = ("method", "mean Q", "mean Q, large", "ms, large", "of Leiden", "ms, small")
    show(f"{len(names)} graphs, {len(large)} of them large, {options.seeds} seeds", columns, rows)
    report_targets(mean, time)
    lower = [name for name in names if quality["strong"][name] < quality[LEIDEN_10][name] - 1e-9]
    print(f"{LEIDEN_10} has a higher Q than strong on {len(lower)} graphs: {', '.join(lower)}")
    if "best" in quality:
        report_best(quality["best"], seconds["best"])
    if options.plot:
        plot(mean, time, options.plot)


if __name__ == "__main__":
    main()
