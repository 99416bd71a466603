"""What later releases must keep. Add to these files, but never change what is in them."""

from pathlib import Path

STORED = Path(__file__).parent / "stored"
