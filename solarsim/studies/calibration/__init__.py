"""Refit a method, and score it on sites left out of the fit."""
