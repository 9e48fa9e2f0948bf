import re
from pathlib import Path

import pytest

from pivotmark.course.disk import sole_run
from pivotmark.course.reviewing.searches import Search, found
from pivotmark.course.storage.store import open_store
from pivotmark.web import review
from pivotmark.web.exports import Exports
from tests.classroom import ok, rows, write
from tests.pivotmark.web.serving import hidden_fields, override, with_a_slip, words


def listed(client, **query):
    return re.findall(r"</b> (\S+)</a>", client.get("/review", params=query).text)


def test_the_queue_filters_and_finds(tutor):
    assert listed(tutor) == ["1001", "1002", "1003"]
    assert listed(tutor, tutor="Ms Roy") == ["1003"]
    assert listed(tutor, tutor="Ms Roy", show="all") == ["1003", "OR/24/7"]
    assert listed(tutor, find="tom") == ["OR/24/7"]
    assert listed(tutor, find="NUNEZ jose") == listed(tutor, find="NÚÑEZ") == ["1002"]
    assert listed(tutor, find="%") == listed(tutor, tutor="' OR 1 --") == []
    assert "<i>" not in tutor.get("/review").text


def test_the_queue_is_paged(tutor, monkeypatch):
    monkeypatch.setattr(review, "PAGE", 2)
    assert listed(tutor) == ["1001", "1002"]
    assert 'href="/review?after=1002">Next page' in tutor.get("/review").text
    assert listed(tutor, after="1002") == ["1003"]
    assert "Next page" not in tutor.get("/review?after=1002").text


def test_the_sieve_misses_nobody_who_needs_review(room):
    def waiting():
        with open_store(room.issued) as store:
            ids = [marks.student.id for marks in found(store, Search())]
            assert ids == [marks.student.id for marks in store.all_marks() if marks.needs_review]
        return ids

    def rule(student, mark):
        sheet = f"id,question,new_mark\n{student},3,{mark}\n"
        ok("override", room.issued, write(room.folder / "sheet.csv", sheet))

    rule("1001", "4")
    rule("OR/24/7", "4")
    assert waiting() == ["1002", "1003", "OR/24/7"]
    rule("1001", "auto")
    assert "1001" in waiting()
    rule("1001", "3")
    room.mark({"1001.txt": room.model("1001") + "And more."}, source="late")
    assert "1001" in waiting()
    ok("void", room.issued, "3")
    assert "1001" not in waiting()


def test_an_override_reaches_the_exports_and_survives_marking(site, tutor, room):
    after = override(tutor, "1001", "3", mark="3,5", comment="Neat proof", reason="")
    site.exported()
    assert after.url.params["student"] == "1002"
    assert room.marks()["1001"] == "10,6,3.5,19.5,no"
    assert "Neat proof" in room.feedback("1001")
    (logged,) = rows(room.marked / "overrides.csv")
    assert (logged["reason"], logged["mark"]) == ("entered on the review page", "3.5")
    assert listed(tutor) == ["1002", "1003"]
    assert room.mark({})["1001"] == "10,6,3.5,19.5,no"


def test_an_empty_mark_gives_the_graders_back(site, tutor, room):
    override(tutor, "1001", "1", mark="7", reason="copied")
    page = override(tutor, "1001", "1", mark="", then="stay")
    site.exported()
    assert room.marks()["1001"].startswith("10,")
    assert "7 of 10, copied" in words(page)


def test_a_script_on_paper_is_marked_question_by_question(site, tutor, room):
    for question, following in (("1", "2"), ("2", "3"), ("3", None)):
        page = override(tutor, "OR/24/7", question, mark="2")
        assert page.url.params.get("question") == following
    site.exported()
    assert room.marks()["OR/24/7"] == "2,2,2,6,no"


@pytest.mark.parametrize(
    ("typed", "remedy"),
    [
        ({"mark": "11", "reason": "x"}, "from 0 to 10"),
        ({"mark": "1e9", "reason": "x"}, "from 0 to 10"),
        ({"mark": "9"}, "give a reason"),
        ({"mark": "9", "reason": "x" * 6000}, "5,000 characters"),
    ],
)
def test_a_refused_form_keeps_what_was_typed(tutor, room, typed, remedy):
    page = override(tutor, "1001", "1", comment="</textarea>kept", **typed)
    assert page.status_code == 400
    assert remedy in words(page)
    assert "&lt;/textarea&gt;kept</textarea>" in page.text
    assert not (room.marked / "overrides.csv").exists()


def test_one_tutor_does_not_unknowingly_overwrite_another(site, tutor, room):
    opened = hidden_fields(tutor.get("/review/script?student=1001&question=3"))
    override(tutor, "1001", "3", mark="4")
    refused = tutor.post("/review/override", data=opened | {"mark": "1"})
    assert "changed after you opened" in words(refused)
    tutor.post("/review/override", data=hidden_fields(refused) | {"mark": "1"})
    site.exported()
    assert room.marks()["1001"] == "10,6,1,17,no"


def test_says_when_marks_csv_is_open_in_excel_and_tries_again(site, tutor, room, monkeypatch):
    replace = Path.replace

    def unless_open(draft, path):
        if path.name == "marks.csv":
            raise PermissionError
        return replace(draft, path)

    with monkeypatch.context() as patched:
        patched.setattr(Path, "replace", unless_open)
        override(tutor, "1001", "3", mark="4")
        site.exported()
    page = tutor.get("/review")
    assert "open in Excel" in words(page)
    tutor.post("/review/export", data=hidden_fields(page))
    site.exported()
    assert "Excel" not in words(tutor.get("/review"))
    assert room.marks()["1001"] == "10,6,4,20,no"


def test_the_next_server_finishes_exports_that_were_cut_short(site, tutor, room):
    with sole_run(room.issued):
        override(tutor, "1001", "3", mark="4")
        site.exported()
    assert room.marks()["1001"].endswith("yes")
    exports = Exports(room.issued)
    exports.catch_up()
    exports.wait(60)
    assert room.marks()["1001"] == "10,6,4,20,no"


def test_shows_the_answer_beside_its_key(tutor, room):
    page = tutor.get("/review/script?student=1001&question=1")
    assert room.working("1001", 1).strip() in page.text
    assert "earns full marks" in words(page)
    assert "Marking scheme" in words(page)
    assert "Take two of its points" in words(tutor.get("/review/script?student=1001"))


def test_typed_tableaux_show_the_first_wrong_step(tutor, room):
    form = hidden_fields(tutor.get("/review/script?student=1002&question=1"))

    def checked(*tables):
        return words(tutor.post("/review/check", data=form | {"working": "\n\n".join(tables)}))

    model = room.working("1002", 1)
    first, wrong = with_a_slip(model)
    row = wrong.splitlines()[1].split()[0]
    assert f"First wrong step: Tableau 2, row {row}" in checked(first, wrong)
    assert f"First wrong step: Tableau 1, row {row}" in checked(wrong)
    for table in model.split("\n\n")[:3]:
        assert "Nothing is wrong" in checked(table)
    assert "10 out of 10" in checked(model)


def test_a_web_page_is_only_ever_text(tutor, room):
    assert "&lt;b&gt;Obvious" in tutor.get("/review/script?student=1003&question=3").text
    with open_store(room.issued) as store:
        files = {file.name: file.number for file in store.files(store.student("1003"))}
    for number in files.values():
        query = {"student": "1003", "file": number}
        assert tutor.get("/review/picture", params=query).status_code == 400
        saved = tutor.get("/review/download", params=query)
        assert saved.headers["content-type"] == "application/octet-stream"
        assert "sandbox" in saved.headers["content-security-policy"]
        assert re.search(r"attachment.*(\.html\.txt|\.png)$", saved.headers["content-disposition"])


def test_bad_addresses_get_a_message(tutor):
    for path, remedy in {
        "script?student=9": "no student",
        "script?student=1001&question=9": "no question",
        "picture?student=1001&file=x": "whole number",
        "download?student=1001&file=99": "Reload",
    }.items():
        page = tutor.get(f"/review/{path}")
        assert (page.status_code, remedy in words(page)) == (400, True)
