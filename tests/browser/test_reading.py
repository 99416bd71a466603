from playwright.sync_api import expect

from tests.browser.harness import choose, settle

EDGES = "Kind;From;To;Weight;Year\nx;<b>Ada</b>;Ben;1,5;2001\nx;Ben;Cleo;-2;2002\nx;Cleo;Dev;3;2003\nx;Ben;Dev;1;2004\n"
PEOPLE = "id,team\nBen,red\nCleo,blue\nEve,blue\n"


def as_upload(name, text):
    return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}


def test_a_refused_upload_is_mended_and_given_attributes(page):
    page.goto("/")
    sidebar = page.get_by_test_id("stSidebar")
    sidebar.get_by_text("Upload", exact=True).click()
    sidebar.locator("input[type=file]").set_input_files(as_upload("friends.csv", EDGES))
    expect(sidebar).to_contain_text("line 3 has a negative weight")

    sidebar.get_by_role("button", name="Drop the negative edges").click()
    expect(sidebar).to_contain_text("4 vertices, 3 edges, total weight 5.5")
    expect(sidebar.get_by_role("cell", name="<b>Ada</b>")).to_be_visible()
    expect(sidebar).to_contain_text("read as decimal commas")

    settle(page)
    sidebar.get_by_role("button", name="Reading options").click()
    dialog = page.get_by_role("dialog", name="Reading options")
    choose(page, "Weight", "Year")
    expect(dialog).to_contain_text("4 edges, total weight 8,010")
    dialog.locator("input[type=file]").set_input_files(as_upload("people.csv", PEOPLE))
    expect(dialog).to_contain_text("5 vertices")

    dialog.get_by_role("button", name="Done").click()
    expect(dialog).to_be_hidden()
    expect(sidebar).to_contain_text("5 vertices, 4 edges, total weight 8,010")
    expect(page.get_by_role("status").filter(has_text="Step")).to_contain_text("Q = 0.0000")
