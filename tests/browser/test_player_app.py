"""The player as a component: what must survive reruns, and what it asks of the server."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.harness import SCREEN, choose, link_of, settle
from tests.browser.player import PlayerOnPage


def test_it_fits_the_screen_and_zoom_drags_and_hover_survive_steps_and_settings(page):
    page.goto("/?graph=karate&step=12")
    player = PlayerOnPage(page)
    settle(page)
    assert player.step == 12
    box = player.root.bounding_box()
    assert SCREEN["height"] - 40 < box["y"] + box["height"] <= SCREEN["height"]

    start = player.pixel_of(0)
    player.drag(start, 30, -40)
    assert player.pixel_of(0) == pytest.approx((start[0] + 30, start[1] - 40), abs=1)
    canvas, scale = player.root.locator(".canvas-view").bounding_box(), player.read("view.camera.viewpoint.scale")
    other = player.pixel_of(33)
    player.drag((canvas["x"] + 5, canvas["y"] + 5), 40, 40)
    assert player.pixel_of(33)[0] > other[0] + 15
    page.mouse.move(*player.pixel_of(0))
    page.mouse.wheel(0, -200)
    page.wait_for_function(
        "([e, s]) => e.player.view.camera.viewpoint.scale > s", arg=[player.root.element_handle(), scale]
    )
    places = [player.pixel_of(vertex) for vertex in (0, 33)]

    page.keyboard.press("ArrowRight")
    expect(player.status).to_contain_text("Step 13 of")
    expect(player.root.locator(".tooltip")).to_contain_text("Degree 16")
    expect(page).to_have_url(re.compile("step=13"))

    choose(page, "Preset", "Clauset")
    expect(player.status).to_contain_text("Q = 0.3807")
    settle(page)
    assert [player.pixel_of(vertex) for vertex in (0, 33)] == places
    assert "step" not in link_of(page)


def test_a_long_run_fetches_its_explanation_on_pause_and_never_steps_by_the_server(page):
    sent = []
    page.on("websocket", lambda connection: connection.on("framesent", lambda frame: sent.append(frame)))
    page.goto("/?graph=grid&rows=18&columns=18")
    player = PlayerOnPage(page)
    why = player.root.get_by_role("region", name="Why this step")
    expect(why.get_by_role("tab", name="Pseudocode")).to_be_visible()
    settle(page)

    at_once = player.read("(player.seek(5), player.stepPanel.element.innerText)")
    assert "Merge" in at_once and "ΔQ = +" in at_once and "Pseudocode" not in at_once
    expect(why.get_by_role("tab", name="Other prioritizers")).to_be_visible()
    settle(page)

    player.root.get_by_label("Speed").select_option("1")
    before = len(sent)
    player.button("Play").click()
    expect(player.status).not_to_contain_text(re.compile("Step [56] of"))
    assert len(sent) == before
    player.button("Pause").click()
    expect(why.get_by_role("tab", name="Other prioritizers")).to_be_visible()
    expect(page).to_have_url(re.compile(f"step={player.step}"))

    # R and C are Streamlit's keys for rerunning and for clearing the cache.
    settle(page)
    before = len(sent)
    player.root.get_by_role("searchbox").press_sequentially("rc")
    expect(player.root.locator(".search")).to_contain_text("No match")
    assert len(sent) == before
    expect(page.get_by_role("dialog")).to_have_count(0)
