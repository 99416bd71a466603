import pytest
from playwright.sync_api import expect

from tests.browser.harness import settle
from tests.promises import STORED

LINKS = [line.split("\t") for line in (STORED / "links.tsv").read_text(encoding="utf-8").splitlines()[1:]]


@pytest.mark.parametrize(("link", "shown"), LINKS, ids=[link[:30] for link, _ in LINKS])
def test_a_stored_link_opens_its_state(page, link, shown):
    page.goto(link)
    expect(page.get_by_test_id("stMain").get_by_text(shown).locator("visible=true").first).to_be_visible()
    settle(page)
    expect(page.get_by_text("was ignored")).to_have_count(0)
