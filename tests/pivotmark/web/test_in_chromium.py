from tests.pivotmark.web.serving import hidden_fields


def test_a_page_on_another_port_cannot_change_a_mark(browser, site, tutor, practice, room):
    form = hidden_fields(tutor.get("/review/script?student=1001&question=3")) | {"mark": "0"}
    inputs = "".join(f'<input name="{name}" value="{value}">' for name, value in form.items())
    other = f'<form method="post" action="{site.root}/review/override">{inputs}<button>Go</button>'
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(site.entrance)
        page.route(f"{practice.root}/", lambda r: r.fulfill(body=other, content_type="text/html"))
        page.goto(practice.root)
        page.click("button")
        page.get_by_text("sent from another site").wait_for()
    assert not (room.marked / "overrides.csv").exists()
