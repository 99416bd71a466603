"""The public functions and results, thin, over everything else."""
