"""How long a user waits for the prioritizer-by-refiner heat map of the karate club, in a real browser.

Every trial has a seed of its own, so that no run comes from the server's cache. The first visit loads the engine's
kernels and the browser's scripts, and is shown apart.
"""

import statistics
import sys

from playwright.sync_api import sync_playwright

from tests.browser.harness import PATIENCE, SCREEN, choose, launch, serve, settle
from tests.browser.install import MISSING, find_browser

TARGET = 1.0
TRIALS = 5

# In the page, from the next click until the frame that follows the table with all its 24 values.
STOPWATCH = """() => {
  const isThere = () => [...document.querySelectorAll('[data-testid^="stBidiComponent"]')].some((host) => {
    const table = host.shadowRoot?.querySelector('table[aria-label="Q by prioritizer and refiner"]');
    return table?.textContent.match(/0\\.\\d{4}/g)?.length === 24;
  });
  window.waited = new Promise((resolve) => {
    const look = (since) => requestAnimationFrame(() =>
      isThere() ? setTimeout(() => resolve((performance.now() - since) / 1000)) : look(since));
    document.addEventListener("pointerdown", (event) => look(event.timeStamp), { once: true, capture: true });
  });
}"""


def wait_after_click(page, target):
    page.evaluate(STOPWATCH)
    target.click()
    page.wait_for_function("window.waited")
    return page.evaluate("window.waited")


def from_explore(page, seed):
    """The whole Compare page, with the map at its foot."""
    page.goto(f"/?seed={seed}")
    page.locator(".player").wait_for()
    settle(page)
    return wait_after_click(page, page.get_by_role("link", name="Compare"))


def from_other_dimensions(page, seed):
    choose(page, "Columns", "Reduction factor")
    page.get_by_role("table", name="Q by prioritizer and reduction factor").wait_for()
    box = page.get_by_test_id("stSidebar").get_by_role("spinbutton", name="Seed")
    box.fill(str(seed))
    box.press("Enter")
    page.wait_for_url(f"**/*seed={seed}*")
    settle(page)
    page.get_by_role("combobox", name="Columns").click()
    return wait_after_click(page, page.get_by_role("option", name="Refiner"))


def main():
    path = find_browser() or sys.exit(MISSING)
    with serve() as server, sync_playwright() as playwright:
        page = launch(playwright, path).new_page(viewport=SCREEN, base_url=server.url)
        page.set_default_timeout(PATIENCE * 1000)
        first = from_explore(page, 1)
        waits = {
            "choosing the two dimensions": [from_other_dimensions(page, 100 + trial) for trial in range(TRIALS)],
            "opening the whole page": [from_explore(page, 200 + trial) for trial in range(TRIALS)],
        }
    print(f"Seconds from the click to the 24 cells, in {TRIALS} trials; target {TARGET:g} s")
    print(f"{'':<30}{'median':>8}{'worst':>8}")
    for name, seconds in waits.items():
        median = statistics.median(seconds)
        print(f"{name:<30}{median:>8.2f}{max(seconds):>8.2f}  {'met' if median <= TARGET else 'MISSED'}")
    print(f"{'first visit to a new server':<30}{first:>8.2f}")


if __name__ == "__main__":
    main()
