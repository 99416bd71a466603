import shlex
import subprocess
import sys

import networkx as nx
from playwright.sync_api import expect

import modclust
from tests.browser.harness import choose, settle

MARKUP = "<img src=x onerror=alert(1)>"
TIES = f"""Source;Target;Weight
=1+1;**x**;2
**x**;{MARKUP};2
{MARKUP};=1+1;2
007;Zoë;2
Zoë;NA;2
NA;007;2
007;=1+1;1
"""


def download(page, label, path):
    with page.expect_download() as event:
        page.get_by_role("button", name=label, exact=True).click()
    event.value.save_as(path)
    return path


def click_row(page, table, row, x=150):
    """The grid is a canvas, with a heading and rows of about 30 pixels."""
    grid, place = page.locator(f'[class*="st-key-analyze-{table}-"] .dvn-scroller'), {"x": x, "y": 50 + 30 * row}
    grid.hover(position=place)
    grid.click(position=place)


def test_from_an_upload_to_files_that_the_shown_command_reproduces(page, tmp_path):
    (source := tmp_path / "my ties.csv").write_text(TIES, encoding="cp1252")
    page.goto("/analyze")
    page.get_by_role("radio", name="Upload").click()
    page.get_by_test_id("stSidebar").locator("input[type=file]").first.set_input_files(source)
    expect(page.get_by_test_id("stMetricValue").first).to_have_text("0.4231")
    settle(page)

    result = modclust.cluster(modclust.read_graph(source))
    click_row(page, "clusters", int(result.membership[result.graph.ids.index("**x**")]))
    expect(page.get_by_text("has 3 vertices, led by")).to_contain_text("**x**")
    expect(page.locator("img[src=x]")).to_have_count(0)

    page.get_by_role("button", name="Download").first.click()
    table = download(page, "CSV", tmp_path / "downloaded.csv")
    network = nx.read_gexf(download(page, "GEXF", tmp_path / "downloaded.gexf"))
    assert set(network) == {"=1+1", "**x**", MARKUP, "007", "Zoë", "NA"}
    page.keyboard.press("Escape")

    command = page.locator("code", has_text="modclust cluster").inner_text()
    subprocess.run([sys.executable, "-m", *shlex.split(command)], cwd=tmp_path, check=True)
    assert (tmp_path / "clusters.csv").read_bytes() == table.read_bytes()

    page.get_by_test_id("stMain").locator("input[type=file]").set_input_files(table)
    expect(page.get_by_text("The two score the same.")).to_be_visible()


def test_picture_bars_and_tables_are_linked(page):
    page.goto("/analyze?graph=lesmis")
    result = modclust.cluster(modclust.load_graph("lesmis"))
    cluster_of = dict(zip(result.graph.ids, result.membership.tolist(), strict=True))

    def expect_picked(cluster):
        expect(page.get_by_text(f"Cluster {cluster} has {len(result.communities[cluster])} vertices")).to_be_visible()
        settle(page)

    bar = page.locator('[class*="st-key-analyze-sizes"] .bars .point').nth(1)
    expect(bar).to_be_visible()
    settle(page)
    bar.hover(force=True)
    expect(page.get_by_text("Cluster 1: ")).to_be_visible()  # plotly takes a click for the point that it hovers.
    bar.click(force=True)
    expect_picked(1)
    click_row(page, "clusters", 2)
    expect_picked(2)
    click_row(page, "clusters", 2, x=16)  # Its tick box.
    expect(page.get_by_text("Pick a bar, a row or a vertex")).to_be_visible()
    settle(page)
    page.get_by_role("searchbox", name="Search by label").fill("Myriel")
    page.keyboard.press("Enter")
    expect_picked(cluster_of["Myriel"])

    page.get_by_role("tab", name="Vertices").click()
    page.get_by_label("Search vertices").fill("fantine")
    expect(page.get_by_text("1 of 77 vertices")).to_be_visible()
    settle(page)
    click_row(page, "vertices", 0)
    expect_picked(cluster_of["Fantine"])

    choose(page, "Colour by", "Colour by level 1")
    expect(page.get_by_text(f"Cluster {result.n_clusters} (")).to_be_attached()  # It may be folded away.
