"""Beyond one run of the multi-level method: iteration, ensembles, a fixed cluster count, proof."""
