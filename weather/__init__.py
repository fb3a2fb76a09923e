"""Bundled monthly climates: data only."""
