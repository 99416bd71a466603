"""Who is in which cluster, and what to call it: {6, 7, 17}, or {34 and 11 more} after its member of highest degree."""

from collections.abc import Collection

import numpy as np

from modclust.explain.explanation import Group
from modclust.graph import Graph, Ints

LISTED = 3
LABEL_LENGTH = 24


class Roster:
    """The clusters of one membership array, which can then follow merges and moves.

    A cluster becomes a Python set only once it is asked for, so that one step of a large graph stays cheap.
    """

    def __init__(self, graph: Graph, membership: Ints) -> None:
        self._graph = graph
        self._vertices = np.lexsort((-graph.adjacency.degrees, membership))
        self._starts = np.concatenate(([0], np.bincount(membership, minlength=len(membership)).cumsum()))
        self._members: dict[int, set[int]] = {}
        self._leaders: dict[int, int] = {}

    def members(self, cluster: int) -> set[int]:
        if cluster not in self._members:
            vertices = self._vertices[self._starts[cluster] : self._starts[cluster + 1]].tolist()
            self._members[cluster] = set(vertices)
            if vertices:
                self._leaders[cluster] = vertices[0]
        return self._members[cluster]

    def group(self, cluster: int) -> Group:
        return tuple(sorted(self.members(cluster)))

    def name(self, cluster: int) -> str:
        members = self.members(cluster)
        if len(members) > LISTED:
            return f"{{{self.label(self._leader(cluster))} and {len(members) - 1:,} more}}"
        return "{" + ", ".join([self.label(vertex) for vertex in sorted(members)]) + "}"

    def label(self, vertex: int) -> str:
        text = self._graph.labels[vertex]
        return text if len(text) <= LABEL_LENGTH else text[: LABEL_LENGTH - 1] + "…"

    def in_order(self, one: int, other: int) -> tuple[int, int]:
        """A pair as it is written: the larger cluster first."""
        excess = len(self.members(one)) - len(self.members(other)) or self._leader(other) - self._leader(one)
        return (one, other) if excess > 0 else (other, one)

    def remove(self, cluster: int, vertices: Collection[int]) -> None:
        self.members(cluster).difference_update(vertices)
        if self._leaders.get(cluster) in vertices:
            del self._leaders[cluster]

    def add(self, cluster: int, vertices: Collection[int]) -> None:
        self.members(cluster).update(vertices)
        if cluster in self._leaders:
            self._leaders[cluster] = min(self._leaders[cluster], *vertices, key=self._prominence)

    def merge(self, source: int, target: int) -> None:
        self.add(target, self.members(source))
        self._members[source] = set()
        self._leaders.pop(source, None)

    def _leader(self, cluster: int) -> int:
        if cluster not in self._leaders:
            self._leaders[cluster] = min(self.members(cluster), key=self._prominence)
        return self._leaders[cluster]

    def _prominence(self, vertex: int) -> tuple[float, int]:
        return -self._graph.adjacency.degrees.item(vertex), vertex
