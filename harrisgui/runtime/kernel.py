"""Compiles hot loops on their first call, so that starting up never waits for numba."""

import functools
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, TypeVarTuple

from harrisgui.runtime.giving_way import give_way

_Arguments = TypeVarTuple("_Arguments")
_Result = TypeVar("_Result")
_Signature = tuple[object, ...]  # numba's type of each argument
_ARRAY_TYPES: dict[tuple[object, ...], object] = {}
_COMPILING = threading.Lock()  # so that no thread empties a cache that another has just rebuilt


def kernel(function: Callable[[*_Arguments], _Result]) -> Callable[[*_Arguments], _Result]:
    """Run `function` as machine code that releases the GIL. Kernels cannot call each other, and
    every argument is given, by position."""
    compiled: dict[_Signature, Callable[[*_Arguments], _Result]] = {}

    @functools.wraps(function)
    def call(*arguments: *_Arguments) -> _Result:
        give_way()
        # Compiling is kept apart from running: it may be tried again, and a run may not.
        signature = tuple(map(_type_of, arguments))
        if signature not in compiled:
            with _COMPILING:
                if signature not in compiled:
                    compiled[signature] = _compile(function, signature)
        return compiled[signature](*arguments)

    return call


def _type_of(value: Any) -> object:
    """Asking numba about each array would take longer than a short kernel does."""
    import numba
    import numpy as np

    if type(value) is not np.ndarray:
        return numba.typeof(value)
    flags = value.flags
    key = (value.dtype, value.ndim, flags.c_contiguous, flags.f_contiguous, flags.writeable)
    if key not in _ARRAY_TYPES:
        _ARRAY_TYPES[key] = numba.typeof(value)
    return _ARRAY_TYPES[key]


def _compile(function: Callable[..., object], signature: _Signature) -> Any:
    """Through numba's cache on the disk, which is rebuilt if damaged, or else done without."""
    import numba

    jit = functools.partial(numba.njit, nogil=True, error_model="numpy")
    for _ in range(2):
        try:
            return jit(signature, cache=True)(function)
        except Exception as error:  # unpickling garbage can raise anything
            # This empties the function's cache. After a failed save its index may name older code.
            with suppress(OSError, RuntimeError):  # the latter if numba finds no folder to write to
                jit(cache=True)(function).recompile()
            if isinstance(error, OSError):  # such as a full disk, which a second try would not mend
                break
    return jit(signature)(function)


def load_ahead() -> None:
    """Start numba on another core, while this one does work that needs no kernel yet."""

    def load() -> None:
        with suppress(ImportError):  # the first real kernel will report it
            _nothing()

    threading.Thread(target=load).start()


@kernel
def _nothing() -> None:
    pass
