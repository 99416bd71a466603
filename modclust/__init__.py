"""Multi-level modularity clustering after Noack and Rotta. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from modclust.api.clustering import Clustering, cluster, modularity
    from modclust.api.sweeps import sweep
    from modclust.datasets.loading import load_graph
    from modclust.errors import InputError
    from modclust.formats.objects import as_graph
    from modclust.formats.reading import read_graph
    from modclust.graph import Graph

__all__ = [
    "Clustering",
    "Graph",
    "InputError",
    "as_graph",
    "cluster",
    "load_graph",
    "modularity",
    "read_graph",
    "sweep",
]

# Names load on first use, so that importing modclust costs no numba, pandas or SciPy.
_HOMES = {
    "Clustering": "api.clustering",
    "Graph": "graph",
    "InputError": "errors",
    "as_graph": "formats.objects",
    "cluster": "api.clustering",
    "load_graph": "datasets.loading",
    "modularity": "api.clustering",
    "read_graph": "formats.reading",
    "sweep": "api.sweeps",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'modclust' has no attribute {name!r}")
    return getattr(import_module(f"modclust.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
