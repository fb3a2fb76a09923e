"""The monthly design methods. Each is also a set of plain functions in its own module, usable without a case."""

from solarsim.methods.batch import Estimates, estimate_many
from solarsim.methods.registry import METHOD_NAMES
from solarsim.methods.single import Estimate, estimate

__all__ = ["METHOD_NAMES", "Estimate", "Estimates", "estimate", "estimate_many"]
