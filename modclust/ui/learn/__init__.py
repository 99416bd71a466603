"""The Learn page, and the quiz that Explore offers."""
