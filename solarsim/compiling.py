"""How the simulator's arithmetic is compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., object])

# No fast-math, so a design gives the same bits alone and in a batch. Nothing compiled allocates, which lets
# reference counting go; with it, handing arrays to a component would cost more than the component's sums.
_OPTIONS = {"error_model": "numpy", "nogil": True, "_nrt": False, "no_cfunc_wrapper": True}

# An index of this type spares numba the test for a negative one, which costs as much as the sums in a tight loop.
unsigned = np.uintp


def _fingerprint() -> str:
    package = Path(__file__).parent
    sources = sorted([*package.glob("*.py"), *package.glob("components/*.py"), *package.glob("plants/*.py")])
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]


_FINGERPRINT = _fingerprint()


def compiled(function: Function) -> Function:
    """Mark a component's function to be compiled into the loops that call it. Called from Python it stays Python.

    The hottest ones multiply by `(1 / x)` where x is fixed, so that the division moves out of the loop.
    """
    return cast(Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def compiled_loop(function: Function) -> Function:
    """Compile a plant's loop and keep it on disk.

    numba notices a change only in the loop's own file. It names its cache after the function, so a fingerprint
    of all the sources in that name makes it notice the components too.
    """
    function.__qualname__ += f"_{_FINGERPRINT}"
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # neither the installation nor the user's cache folder can be written
        return cast(Function, numba.njit(**_OPTIONS)(function))
