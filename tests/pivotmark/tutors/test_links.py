import json
import re
import shutil
from contextlib import contextmanager

import pytest

from pivotmark.app.site import PAGES
from pivotmark.course.storage.store import open_store
from pivotmark.web.public import public_address
from solver.errors import InputError
from tests.classroom import Classroom, contents, ok, refusal, rows
from tests.pivotmark.app.running import app_on, stranger
from tests.pivotmark.tutors.packing import HALES, decision, held_in, pack_of
from tests.pivotmark.web.serving import override, serving


def tokens(room, *flags):
    lines = ok("links", room.issued, *flags).out.splitlines()
    return {re.split("  +", line)[0]: line.partition("token=")[2] for line in lines}


@contextmanager
def entered(root, token, home="/review"):
    with stranger(root) as client:
        client.get(home, params={"token": token})
        yield client


def test_a_link_lasts_signs_and_is_stored_nowhere(room):
    token = tokens(room)["Dr Hale"]
    for _ in range(2):
        with serving(room.issued) as site, entered(site.root, token) as hale:
            assert "José" in hale.get("/review").text
            assert override(hale, "S-102", "3", mark="2", who="Ms Roy").status_code == 200
    assert [each["who"] for each in rows(room.marked / "overrides.csv")] == ["Dr Hale"]
    assert tokens(room)["Dr Hale"] == token
    stored = [*contents(room.folder).values(), (room.issued / "assignment.db").read_bytes()]
    assert not any(token.encode() in each for each in stored)


def test_a_link_that_is_revoked_or_renewed_stops_at_once(room):
    old = tokens(room)
    with (
        serving(room.issued) as site,
        entered(site.root, old["Dr Hale"]) as hale,
        entered(site.root, old["Ms Roy"]) as roy,
    ):
        ok("links", room.issued, "--revoke", "dr hale")
        assert (hale.get("/review").status_code, roy.get("/review").status_code) == (403, 200)
        assert tokens(room) == old | {"Dr Hale": ""}
        new = tokens(room, "--renew", "Dr Hale", "--renew", "Ms Roy")
        assert roy.get("/review").status_code == 403
        assert hale.get("/review", params={"token": old["Dr Hale"]}).status_code == 403
        assert hale.get("/review", params={"token": new["Dr Hale"]}).status_code == 200
    assert "Dr Hale, Ms Roy" in refusal("links", room.issued, "--revoke", "Dr Hail")


def asking_after_hales(room):
    """Fields for any route, which all lead to Dr Hale's group."""
    pack = pack_of(room)
    theirs = decision(pack, "S-102", "1", mark="1")
    with open_store(room.issued) as store:
        event = store.history.latest()
        files = [e.number for e in store.files_where("student IN ('S-102', 'S-103')")]
        disputed = [e.number for e in store.files_where("status = 'conflict'")]
    fields = {"question": "1", "tutor": "Dr Hale", "show": "all", "action": "dismiss", "mark": "1"}
    fields |= {"box": "x", "working": '{"right": true}', "seen": theirs["seen"], "reason": "x"}
    fields |= {"decisions": json.dumps([theirs]), "event": event}
    assert disputed and held_in(pack)[1]["S-102"]["files"]
    yield fields
    yield fields | {"find": "a", "after": "S-101", "moderating": "blind"}
    for name in ("student", "saved"):
        yield fields | {name: "S-102"}
    yield fields | {"done": event}
    for own in ("S-201", "S-202"):
        yield fields | {"student": own}
    for file in {*files, *disputed}:
        yield fields | {"file": file, "student": "S-202"}


def test_no_route_shows_or_changes_another_group(room):
    """Every route in the table is asked, so a new one is held to this too."""
    sheet = room.folder / "own.csv"
    sheet.write_text("id,question,new_mark,comment\nS-101,3,3,For Ada alone\nS-201,3,3,\n")
    ok("override", room.issued, sheet)
    ok("moderate", room.issued, "--sample", "100%")
    sheet.write_text("id,question,new_mark\nS-102,3,3\n")
    ok("override", room.issued, sheet)
    before = ok("history", room.issued).out
    with serving(room.issued) as site, entered(site.root, tokens(room)["Ms Roy"]) as roy:
        form = re.search('data-form="(.*?)"', roy.get("/review/script?student=S-201").text)[1]
        assert form != site.review.secrets.form
        shown = set()
        for fields in asking_after_hales(room):
            for route in site.review.routes():
                path = route.path.format(name="desk.js")
                reply = roy.request(min(route.methods), path, params=fields | {"form": form})
                text = (
                    json.dumps(reply.json(), ensure_ascii=False)
                    if "json" in reply.headers["content-type"]
                    else reply.text
                )
                assert reply.status_code in (200, 400), (path, fields)
                assert [
                    each for each in HALES if each in text and each not in fields.values()
                ] == [], (path, fields)
                assert not re.match("image|application/octet", reply.headers["content-type"]), path
                shown |= {path} if "Mei" in text else set()
    assert {"/review", "/review/desk/script", "/review/history", "/review/moderation"} <= shown
    assert ok("history", room.issued).out == before


def test_in_the_app_a_link_opens_one_assignments_desk_and_nothing_else(room, tmp_path):
    token = tokens(room)["Ms Roy"]
    other = Classroom(shutil.copytree(room.folder, tmp_path / "other"))
    tokens(other, "--renew", "Ms Roy")
    with app_on(tmp_path) as app, entered(app.root, token, "/a/class/review") as roy:
        assert "Mei" in roy.get("/a/class/review?show=all").text
        assert roy.get("/a/class/review/desk/script?student=S-101").status_code == 400
        assert roy.get("/a/class/review/files/none.js").status_code == 404
        cookie = "; ".join(
            f"{name}={token}" for each in roy.cookies for name in (each, each.replace("tutor-", ""))
        )
        pages = [(e.method, root + e.path) for root, own in PAGES.items() for e in own]
        for method, path in [*pages, ("GET", "/a/other/review"), ("GET", "/a/none/review")]:
            address = path.replace("{assignment}", "class")
            reply = roy.request(
                method, address, params={"token": token}, headers={"cookie": cookie}
            )
            assert reply.status_code == 403 and "TMA 1" not in reply.text, path
        ok("links", room.issued, "--revoke", "Ms Roy")
        assert roy.get("/a/class/review").status_code == 403


@pytest.mark.parametrize("host", ["marks.example.edu", "127.0.0.1"])
def test_behind_a_proxy(room, host):
    """A proxy may pass on the browser's Host, or put ours."""
    link = ok("links", room.issued, "--public-url", "https://Marks.Example.edu:443/").out.split()[2]
    public, _, path = link.partition("/review")
    assert public == "https://marks.example.edu"
    with serving(room.issued, public=public_address(public)) as site, site.client() as proxy:
        proxy.headers["host"], proxy.follow_redirects = host, False
        cookie = proxy.get(f"/review{path}").headers.get_list("set-cookie")[0]
        assert "; Secure" in cookie
        proxy.headers["cookie"] = cookie.partition(";")[0]
        assert proxy.get("/review/").headers["location"] == f"{public}/review"
        for origin, status in ((f"http://{host}", 403), ("https://x.example", 403), (public, 303)):
            proxy.headers["origin"] = origin
            assert override(proxy, "S-102", "3", mark="2").status_code == status
        assert proxy.get("/review", headers={"host": "x.example"}).status_code == 400


@pytest.mark.parametrize(
    "typed", ["marks.edu", "https://a/b", "ftp://a", "https://a:0", "https://.."]
)
def test_a_public_address_that_cannot_work_is_refused(typed):
    with pytest.raises(InputError, match="such as https://"):
        public_address(typed)
