"""Braun, Klein and Pearson's comparison, repeated."""
