"""Generated graphs. Where a generator plants clusters, the attribute `planted` names them."""

from typing import TYPE_CHECKING, Any

import numpy as np

from modclust.datasets.classics import numbered
from modclust.graph import Graph, build_graph

if TYPE_CHECKING:
    import networkx


def planted_partition(groups: int, group_size: int, degree: int, mixing: float, graph_seed: int) -> Graph:
    import networkx

    inside = min(1.0, degree * (1 - mixing) / (group_size - 1))
    between = min(1.0, degree * mixing / (group_size * (groups - 1)))
    graph = networkx.planted_partition_graph(groups, group_size, inside, between, seed=graph_seed)
    return _numbered_graph(graph, attributes=planted(np.repeat(np.arange(groups), group_size)))


def ring_of_cliques(cliques: int, clique_size: int) -> Graph:
    import networkx

    graph = networkx.ring_of_cliques(cliques, clique_size)
    return _numbered_graph(graph, attributes=planted(np.repeat(np.arange(cliques), clique_size)))


def grid(rows: int, columns: int) -> Graph:
    import networkx

    graph = networkx.convert_node_labels_to_integers(networkx.grid_2d_graph(rows, columns), ordering="sorted")
    row, column = np.divmod(np.arange(rows * columns), columns)
    return _numbered_graph(graph, positions=np.column_stack((column, -row)).astype(np.float64))


def random_graph(vertices: int, degree: int, graph_seed: int) -> Graph:
    import networkx

    # networkx stops at the complete graph if that has fewer edges than asked for.
    return _numbered_graph(networkx.gnm_random_graph(vertices, vertices * degree // 2, seed=graph_seed))


def planted(groups: np.ndarray) -> dict[str, list[Any]]:
    return {"planted": [f"group {group + 1}" for group in groups.tolist()]}


def _numbered_graph(graph: "networkx.Graph", **extras: Any) -> Graph:
    edges = np.array(graph.edges, dtype=np.int64).reshape(-1, 2)
    return build_graph(numbered(len(graph)), edges[:, 0], edges[:, 1], **extras)
