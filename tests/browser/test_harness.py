"""The watch on every page must be able to fail a test, and a wait must not end early."""

import pytest

from tests.browser import install
from tests.browser.harness import settle, watch


def test_the_watch_notes_each_kind_of_problem(browser):
    context, problems = browser.new_context(), []
    watch(context, problems)
    context.route("**/*", lambda route: route.fulfill(content_type="text/html", body="<body>"))  # Nothing goes out.
    page = context.new_page()
    page.goto("http://127.0.0.1/")
    assert problems == []
    with page.expect_request("**/a.png"), page.expect_event("pageerror"):
        page.evaluate("""() => {
          document.body.innerHTML = '<img src="http://other.invalid/a.png"><div data-testid="stException">Oh</div>';
          setTimeout(() => { throw new Error("Ouch"); });
        }""")
    page.evaluate("reportProblem('End:')")
    context.close()
    kinds = {problem.partition(":")[0] for problem in problems}
    assert kinds == {"Request to another host", "Page error", "Streamlit exception", "End"}


def test_a_page_has_not_settled_while_an_element_is_a_placeholder(offline_page):
    offline_page.set_content("""
      <div data-testid="stApp" data-test-script-state="notRunning" data-test-connection-state="CONNECTED">
        <div data-testid="stElementContainer"><div data-testid="stSkeleton"></div></div>
      </div>""")
    placeholder = offline_page.get_by_test_id("stSkeleton")
    placeholder.evaluate("element => setTimeout(() => element.remove(), 1000)")
    settle(offline_page)
    assert placeholder.count() == 0


@pytest.mark.parametrize(("ci", "code"), [("true", 1), ("", 0)])
def test_a_missing_browser_fails_only_in_ci(monkeypatch, ci, code):
    monkeypatch.setenv("CI", ci)
    monkeypatch.setattr(install, "find_browser", lambda: None)
    monkeypatch.setattr(install, "_succeeds", lambda *_: False)
    assert install.main() == code
