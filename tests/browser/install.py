"""Find Chromium or Chrome for the browser tests, or install one. `make test` runs this first."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

COMMANDS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
USUAL_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
    "C:/Program Files (x86)/Google/Chrome/Application/chrome.exe",
)
MISSING = "No Chromium or Chrome was found. Install one, or run: python -m tests.browser.install"


def in_ci():
    return os.environ.get("CI", "").lower() not in ("", "0", "false")


def find_browser():
    """The path of a browser that starts, or None."""
    for path in (*map(shutil.which, COMMANDS), *USUAL_PLACES):
        if path and _starts(path):
            return path
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    return path if _starts(path) else None


def _starts(path):
    # Ubuntu's chromium-browser may be a stub that only asks for a snap. On Windows --version opens a window.
    return Path(path).is_file() and (os.name == "nt" or _succeeds(path, "--version", capture_output=True))


def _succeeds(*command, **options):
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run(command, env=environment, check=False, **options).returncode == 0


def install_browser():
    has_apt = hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get")
    if has_apt:
        _succeeds("apt-get", "update", "-qq")
        _succeeds("apt-get", "install", "-qq", "-y", "--no-install-recommends", "chromium", "fonts-dejavu-core")
    if not find_browser():
        _succeeds(sys.executable, "-m", "playwright", "install", *(["--with-deps"] if has_apt else []), "chromium")
    return find_browser()


def main():
    path = find_browser() or install_browser()
    if path:
        print(f"The browser tests use {path}")
        return 0
    print("No Chromium or Chrome could be installed." + ("" if in_ci() else " The browser tests will be skipped."))
    return 1 if in_ci() else 0


if __name__ == "__main__":
    sys.exit(main())
