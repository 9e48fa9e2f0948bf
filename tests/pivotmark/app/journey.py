"""A lecturer's way through the app, from an empty folder to the course's totals.

`look(name)` is called on every screen. The test, the guide's pictures and the benchmark share it.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tests.pivotmark.app import moodle

TITLE = "TMA 1"


@dataclass
class Lecturer:
    page: Any
    course: Path
    look: Any
    students: int
    tutors: int

    def follow(self, name):
        self.page.get_by_role("main").get_by_role("link", name=name).first.click()

    def open(self, section):
        self.page.locator(".side").get_by_role("link", name=section).click()

    def press(self, name):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=name).first.click()

    def drop(self, label, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator("form").get_by_label(label).first.set_input_files(file)

    def wait_for_job(self):
        ended = self.page.locator("main > .notice[role], .error").first
        ended.wait_for(timeout=180_000 + 3000 * self.students)
        assert "good" in ended.get_attribute("class"), ended.inner_text()

    def download(self, name):
        with self.page.expect_download() as arriving:
            self.follow(f"Download {name}")
        return arriving.value.path().read_bytes()

    def create(self, entrance):
        self.page.goto(entrance)
        self.look("empty")
        self.page.get_by_label("Title").fill(TITLE)
        self.press("Create assignment")

    def add_question(self, card):
        self.follow("Add a question")
        self.follow(card)
        self.page.locator("#preview-page > *").first.wait_for()
        self.look("question")
        self.press("Add to the paper")

    def add_class(self):
        self.follow("Next: the class list")
        self.look("class-empty")
        self.drop("Class list", "Grades.csv", moodle.worksheet(self.students, self.tutors))
        self.press("Read the list")
        self.page.get_by_label("Tutor or group").select_option(label="Group")
        self.page.get_by_text(f"{self.students} students and {self.tutors} tutors").wait_for()
        self.look("class")
        self.press("Confirm the class list")

    def issue(self):
        """Gives the hand-out."""
        self.look("issue")
        self.page.route("**/job", lambda asked: None)  # Keeps the page from moving on.
        self.press("Issue the papers")
        self.look("job")
        self.page.goto("about:blank")  # As if the tab had been closed.
        self.page.unroute_all()
        self.page.go_back()
        self.wait_for_job()
        self.look("handout")
        handout = self.download("Hand-out for Moodle")
        self.follow("Send the papers by email")
        self.look("email")
        return handout

    def mark(self, work):
        self.open("Submissions")
        self.look("submissions-empty")
        self.drop("Students' work", "submissions.zip", work)
        book = moodle.worksheet(self.students, self.tutors, "Submitted for grading")
        self.drop("Gradebook", "Grades.csv", book)
        self.press("Mark the work")
        self.wait_for_job()
        self.look("submissions")
        self.open("Overview")
        self.look("overview")
        self.open("Review")
        self.look("tutors")

    def review(self, answers):
        """Finds so many answers right, at one keystroke each."""
        self.follow("Start reviewing")
        self.look("queue")
        queue = self.page.url
        self.follow("Open the desk")
        self.page.wait_for_selector("body:not([data-busy]) #tabs button")
        self.look("desk")
        for _ in range(answers):
            self.page.wait_for_selector("body:not([data-busy]) #tabs button")
            with self.page.expect_response("**/desk/decide*"):
                self.page.keyboard.press("r")
        self.page.wait_for_selector("body:not([data-busy])")
        self.page.goto(queue)
        self.page.get_by_role("link", name="Back to the assignment").first.click()

    def adjust(self, number, by):
        self.open("Students")
        self.look("students")
        self.follow(moodle.name_of(number))
        self.page.get_by_label("Change the total by").fill(by)
        self.page.get_by_label("Reason").fill("Agreed with the tutor")
        self.press("Adjust the total")
        self.wait_for_job()
        self.look("student")
        self.open("Questions")
        self.look("questions")

    def draw_sample(self):
        self.open("Moderate")
        self.press("Draw the sample")
        self.wait_for_job()
        self.look("moderation")

    def release(self):
        """Gives the gradebook."""
        self.open("Release")
        self.look("release-before")
        self.page.get_by_label("Put the worked solutions").check()
        self.press("Release")
        self.wait_for_job()
        self.look("release")
        return self.download("Gradebook")

    def add_up(self):
        self.page.get_by_role("link", name="pivotmark").click()
        self.look("course")
        self.open("Course totals")
        self.look("totals-before")
        self.press("Add up the course")
        self.wait_for_job()
        self.look("totals")
