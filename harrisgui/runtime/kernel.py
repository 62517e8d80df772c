"""Compiles hot loops on their first call, so that starting up never waits for numba."""

import functools
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def _load_lightly(dispatcher: Any) -> None:
    """numba imports its whole compiler before it looks into its cache, which takes a fifth of a
    command's time and memory. Cached code needs only the runtime, and compiling imports the rest.
    """
    from numba.core.runtime import rtsys

    cache = getattr(dispatcher, "_cache", None)
    if load := getattr(cache, "_load_overload", None):

        def load_overload(signature: object, context: object) -> object:
            rtsys.initialize(context)
            with suppress(OSError):
                return load(signature, context)
            return None

        vars(cache)["load_overload"] = load_overload


def kernel(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Run `function` as machine code that releases the GIL. Kernels cannot call each other."""

    @functools.cache
    def compiled() -> Callable[_Arguments, _Result]:
        import numba

        # Nothing calls a kernel from C, and that wrapper is slow to compile.
        jit = functools.partial(numba.njit, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
        dispatcher: Callable[_Arguments, _Result]
        try:
            dispatcher = jit(cache=True)(function)
            _load_lightly(dispatcher)
        except RuntimeError:  # numba found no folder that it may write its cache to
            dispatcher = jit()(function)
        return dispatcher

    @functools.wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        return compiled()(*arguments, **keywords)

    return call


def load_ahead() -> None:
    """Start numba on another core, while this one does work that needs no kernel yet."""

    def load() -> None:
        with suppress(ImportError):  # the first real kernel will report it
            _nothing()

    threading.Thread(target=load).start()


@kernel
def _nothing() -> None:
    pass
