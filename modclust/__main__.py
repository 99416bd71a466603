"""`python -m modclust` is the `modclust` command."""

from modclust.cli.main import main

if __name__ == "__main__":
    main()
