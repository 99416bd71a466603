"""Small graphs, by stress majorization: distances in the picture follow the shortest paths."""

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist

from modclust.graph import Floats

STARTS = 6
ROUNDS = 100
# An edge whose ends share no neighbour is up to this much longer than one inside a clique.
BRIDGE_LENGTH = 3.5


def stress_layout(pulls: scipy.sparse.csr_array) -> Floats:
    """The best of a few starts, for a connected graph."""
    size = pulls.shape[0]
    distances = shortest_path(_edge_lengths(pulls.toarray()), directed=False)
    importance = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    solver = np.linalg.inv(np.diag(importance.sum(axis=1)) - importance + 1 / size)
    noise = np.random.default_rng(0).normal(size=(STARTS if size <= 80 else 2, size, 2)) * distances.mean()
    starts = [_classical_scaling(distances) + noise[0] / 50, *noise[1:]]
    results = [_majorize(start, importance * distances, solver) for start in starts]
    return min(results, key=lambda positions: (importance * (_gaps(positions) - distances) ** 2).sum())


def _edge_lengths(pulls: Floats) -> Floats:
    """Short where the ends have their neighbours in common, which is what draws communities apart."""
    around = pulls + np.diag(pulls.max(axis=1))
    around /= np.linalg.norm(around, axis=1, keepdims=True)
    alike = around @ around.T
    return np.where(pulls > 0, 1 + (BRIDGE_LENGTH - 1) * np.clip((0.8 - alike) / 0.6, 0, 1) ** 1.5, 0)


def _classical_scaling(distances: Floats) -> Floats:
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    return vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))


def _majorize(positions: Floats, wanted: Floats, solver: Floats) -> Floats:
    for _ in range(ROUNDS):
        stretch = wanted / np.maximum(_gaps(positions), 1e-9)
        positions = solver @ (stretch.sum(axis=1)[:, None] * positions - stretch @ positions)
    return positions


def _gaps(positions: Floats) -> Floats:
    return cdist(positions, positions)
