"""The Analyze page: what the clusters are, how another clustering compares, and how to take them away."""
