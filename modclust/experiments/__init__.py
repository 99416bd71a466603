"""Sweeps over graphs and settings, and the paper's experiments with their verdicts."""
