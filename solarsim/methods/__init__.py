"""The monthly design methods. docs/methods.md lists the plain functions that are public; the rest may change."""

from solarsim.methods.batch import estimate_many as estimate_many  # for sweeps and studies, and not public
from solarsim.methods.registry import METHOD_NAMES
from solarsim.methods.single import Estimate, estimate

__all__ = ["METHOD_NAMES", "Estimate", "estimate"]
