"""A result as files, and as the code that makes it again."""
