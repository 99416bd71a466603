"""How long a user waits: for the first start ever, a later start, a new setting, and a new graph's first picture.

Starts count from the command, with the browser already open. Each ends once the player has drawn its last step.
"""

import statistics
import sys
import tempfile
import time

import psutil
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import PATIENCE, SCREEN, launch, serve, settle
from tests.browser.install import MISSING, find_browser
from tests.shared_data import SHARED

FIRST_PICTURES = {"email": 2, "DIC28_main": 8}
PRIORITIZERS = ("Danon", "Modularity Increase", "Weight Density", "Wakita HN", "Wakita HE")

# Resolves one frame after the player shows another run than it does now.
NEXT_PICTURE = """() => {
  const shown = () => {
    const hosts = [...document.querySelectorAll("[data-testid=stMain] *")].filter((element) => element.shadowRoot);
    return hosts.map((host) => host.shadowRoot.querySelector(".player [role=status]")?.textContent).find(Boolean);
  };
  const before = shown();
  let clicked = performance.now();
  addEventListener("pointerdown", () => { clicked = performance.now(); }, { capture: true, once: true });
  window.nextPicture = new Promise((resolve) => {
    const look = () => {
      const isNew = shown() && shown() !== before;
      requestAnimationFrame(isNew ? () => resolve((performance.now() - clicked) / 1000) : look);
    };
    look();
  });
}"""


def open_app(browser, server):
    page = browser.new_page(viewport=SCREEN)
    page.set_default_timeout(PATIENCE * 1000)
    page.goto(server.url, wait_until="commit")
    return page


def wait_for_karate(page):
    page.locator(".player").get_by_role("status").filter(has_text="Q = 0.4198").wait_for()


def seconds_to_show(page, label, option):
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    entry = page.get_by_role("option", name=option).first
    expect(entry).to_be_visible()
    page.evaluate(NEXT_PICTURE)
    entry.click()
    seconds = page.evaluate("window.nextPicture")
    settle(page)
    return seconds


def first_start(browser, cache):
    started = time.perf_counter()
    with serve(environment=cache) as server:
        page = open_app(browser, server)
        page.get_by_text("compiles once").wait_for()
        wait_for_karate(page)
        seconds = time.perf_counter() - started
        page.close()
        # The other kernels compile in the background, as they would while the user looks around.
        for child in psutil.Process(server.process.pid).children():
            while child.is_running() and child.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
    return [("first start ever, saying that it compiles", seconds, 20)]


def later_start(browser, cache):
    started = time.perf_counter()
    with serve(environment=cache) as server:
        page = open_app(browser, server)
        wait_for_karate(page)
        rows = [("later start", time.perf_counter() - started, 4)]
        settle(page)
        changes = [seconds_to_show(page, "Prioritizer", title) for title in PRIORITIZERS]
        rows.append((f"new setting on karate, median of {len(changes)}", statistics.median(changes), 0.5))
        rows.append(("new setting on karate, slowest", max(changes), 0.5))
        if not (SHARED / "graphs" / "files").is_dir():
            print("The first pictures need the collection's files in ../shared, and are left out.")
            return rows
        seconds_to_show(page, "Prioritizer", "Significance")
        page.get_by_role("radio", name="Collection").click()
        for name, target in FIRST_PICTURES.items():
            rows.append((f"first picture of {name}", seconds_to_show(page, "paper's collection", f"{name} ·"), target))
    return rows


def main():
    path = find_browser() or sys.exit(MISSING)
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser, cache = launch(playwright, path), {"NUMBA_CACHE_DIR": folder}
        rows = first_start(browser, cache) + later_start(browser, cache)
    print(f"{'':44}{'seconds':>8}{'target':>8}")
    for title, seconds, target in rows:
        print(f"{title:44}{seconds:8.2f}{target:8g}  {'met' if seconds <= target else 'MISSED'}")
    return 0 if all(seconds <= target for _, seconds, target in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
