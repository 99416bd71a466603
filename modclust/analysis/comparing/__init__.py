"""Two recorded runs on one graph: a timeline for both, where they part and why, and how they end."""
