"""Compiles hot loops on their first call, so that starting up never waits for numba."""

import functools
import importlib
import threading
from collections.abc import Callable
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_LOADING = threading.Lock()


def _skip_blas_check() -> None:
    """numba imports all of scipy.linalg, a tenth of a command's time, to see if it is there."""
    from numba.np import linalg

    with _LOADING:
        if check := vars(linalg).get("ensure_blas"):
            vars(linalg)["ensure_blas"] = lambda: None  # no kernel uses it
            try:
                importlib.import_module("numba.np.arraymath")
            finally:
                vars(linalg)["ensure_blas"] = check


def kernel(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Run `function` as machine code that releases the GIL. Kernels cannot call each other."""

    @functools.cache
    def compiled() -> Callable[_Arguments, _Result]:
        import numba

        _skip_blas_check()
        # Nothing calls a kernel from C, and that wrapper is slow to compile.
        jit = functools.partial(numba.njit, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
        dispatcher: Callable[_Arguments, _Result]
        try:
            dispatcher = jit(cache=True)(function)
        except RuntimeError:  # numba found no folder that it may write its cache to
            dispatcher = jit()(function)
        return dispatcher

    @functools.wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        return compiled()(*arguments, **keywords)

    return call
