"""From an empty folder to a filled gradebook, with no command but the first."""

import csv
import io
import zipfile

from tests.browsing import LAPTOP, PHONE, fits, violations, watched_page
from tests.pivotmark.app import moodle
from tests.pivotmark.app.journey import TITLE, Lecturer
from tests.pivotmark.app.running import command_on


def test_a_class_goes_from_an_empty_folder_to_a_filled_gradebook(browser, tmp_path):
    course, faults = tmp_path / "Operations Research", {}

    def look(name):
        faults[name] = violations(page)
        page.set_viewport_size(PHONE)
        faults[name] += [] if fits(page) else ["too wide for a phone"]
        page.set_viewport_size(LAPTOP)

    with command_on(course) as (_, entrance), watched_page(browser) as page:
        lecturer = Lecturer(page, course, look, students=7, tutors=2)
        lecturer.create(entrance)
        lecturer.add_question("The simplex method from the slack basis")
        lecturer.add_class()
        handout = zipfile.ZipFile(io.BytesIO(lecturer.issue())).namelist()
        lecturer.mark(moodle.submissions(course / TITLE / "issued"))
        lecturer.review(answers=1)
        lecturer.adjust(0, "-10%")
        lecturer.draw_sample()
        gradebook = lecturer.release().decode("utf-8-sig")
        lecturer.add_up()
        first_total = page.get_by_role("row", name=moodle.name_of(0)).inner_text().split()[-1]

    assert {name: found for name, found in faults.items() if found} == {}
    assert sum(name.endswith("worksheet.pdf") for name in handout) == 7
    assert not [name for name in handout if "key" in name]
    grades = [row["Grade"] for row in csv.DictReader(io.StringIO(gradebook))]
    # Adjusted, another route, the scan that was reviewed, and nothing handed in.
    assert grades[:4] == ["90.00", "100.00", "100.00", ""]
    assert all(grades[4:]) and first_total == "90"
    assert "solutions = true" in (course / TITLE / "tma.toml").read_text(encoding="utf-8")
