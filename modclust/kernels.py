"""The decorators for compiled code: cached on disk, free of the GIL, compiled on first use."""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.dispatcher import Dispatcher

Function = TypeVar("Function", bound=Callable[..., Any])

# A kernel cannot be interrupted, so long ones return after visiting about this many edges and are called again.
SLICE = 4_000_000


def kernel(function: Function) -> Function:
    """Compile a function that Python calls."""
    # numba names a cache file after the function and misses changes in other files. This name covers them.
    function.__qualname__ += "_" + _fingerprint(function.__module__)
    try:
        return cast(Function, numba.njit(function, cache=True, nogil=True, error_model="numpy"))
    except RuntimeError:  # No folder is writable: compile at every start.
        return cast(Function, numba.njit(function, nogil=True, error_model="numpy"))


def inlined(function: Function) -> Function:
    """Compile a helper into the kernels that call it. Python calls its `py_func`, and it allocates nothing.

    Without reference counting, handing it a tuple of arrays costs nothing.
    """
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(function, error_model="numpy", **options))


def plain(function: Function) -> Function:
    """The Python original of a compiled function, which also takes arrays and fractions."""
    return cast(Function, cast(Any, function).py_func)


@cache
def _fingerprint(module_name: str) -> str:
    """A hash of a module's source and of every module from which it imports compiled code or tuple types."""
    module = sys.modules[module_name]
    homes = {value.__module__ for value in vars(module).values() if isinstance(value, Dispatcher | type)}
    imported = sorted(home for home in homes - {module_name} if home.startswith("modclust."))
    source = Path(module.__file__ or "").read_bytes() + "".join(map(_fingerprint, imported)).encode()
    return hashlib.sha256(source).hexdigest()[:8]
