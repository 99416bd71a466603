"""Every page under axe-core, at tablet width, in both themes."""

import pytest
from playwright.sync_api import expect

from tests.browser.harness import AXE, PAGES, settle

TABLET = {"width": 820, "height": 1180}
OVERFLOW = "main => main.scrollWidth - main.clientWidth"
SCHEMES = ["light", "dark"]

pytestmark = pytest.mark.skipif(not AXE.is_file(), reason="needs axe-core, which `make test` installs")


def barriers(page):
    page.add_script_tag(path=AXE)
    found = page.evaluate("axe.run()")["violations"]
    return [(rule["id"], node["html"]) for rule in found for node in rule["nodes"]]


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("path", PAGES)
def test_axe_finds_no_barrier_and_nothing_sticks_out(new_page, path, scheme):
    page = new_page(color_scheme=scheme, viewport=TABLET)
    page.goto(path)
    main = page.get_by_test_id("stMain")
    expect(main.get_by_text(PAGES[path]).first).to_be_visible()
    settle(page)
    assert barriers(page) == []
    assert main.evaluate(OVERFLOW) <= 0


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_refused_upload_has_no_barrier(new_page, scheme):
    page = new_page(color_scheme=scheme, viewport=TABLET)
    page.goto("/")
    sidebar = page.get_by_test_id("stSidebar")
    sidebar.get_by_text("Upload", exact=True).click()
    file = {"name": "ties.csv", "mimeType": "text/csv", "buffer": b"a,b,1\nb,c,-2\n"}
    sidebar.locator("input[type=file]").set_input_files(file)
    expect(sidebar.get_by_role("button", name="Drop the negative edges")).to_be_visible()
    settle(page)
    # Streamlit gives its drop zone both role="presentation" and a label, and has no setting for either.
    found = [(rule, html) for rule, html in barriers(page) if not is_drop_zone_role(rule, html)]
    assert found == []


def is_drop_zone_role(rule, html):
    return rule == "presentation-role-conflict" and 'data-testid="stFileUploaderDropzone"' in html
