"""What Moodle gives a lecturer: the grading worksheet, and the zip of submissions."""

import csv
import io
from itertools import cycle

from pivotmark.course.samples.scripts import WAYS, sample_script
from pivotmark.course.storage.store import open_store
from tests.classroom import zipped
from tests.pivotmark.web.serving import scan_pdf

_FIRST = "Ada Ben Chloé Dev Elif Femi Grace Hiro Ines Jonas Kavya Liam Mei Nour Oskar Priya Quinn"
_LAST = (
    "Okafor Núñez Lin Walsh Sharma Kowalski Haddad Müller Tanaka Silva Mensah Novak Rossi Khan "
    "Dubois Larsen Osei Patel Reyes Smith Toth Uddin Vega Weber Xu Yilmaz Zhou Abbas Boateng Costa "
    "Dias Evans Farah Gill Horvat Ito Jensen"
)
_WORKED = tuple(filter(None, WAYS.values()))
_TUTORS = "Hale Roy Adeyemi Brandt Chen Duarte Eriksen Fontaine Gupta Hughes Iqbal Janssen"
_HEADINGS = (
    "Identifier,Full name,ID number,Email address,Status,Group,Grade,Maximum Grade,"
    "Grade can be changed,Last modified (submission),Last modified (grade),Feedback comments"
)


def name_of(number):
    first, last = _FIRST.split(), _LAST.split()
    return f"{first[number % len(first)]} {last[number % len(last)]}"


def worksheet(students, tutors, status="No submission"):
    saved = io.StringIO()
    writer = csv.writer(saved)
    writer.writerow(_HEADINGS.split(","))
    for n, tutor in zip(range(students), cycle(_TUTORS.split()[:tutors])):
        who = [f"Participant {7000 + n}", name_of(n), f"S{1001 + n}", f"s{1001 + n}@example.edu"]
        writer.writerow([*who, status, f"Dr {tutor}", "", "100.00", "Yes", "-", "-", ""])
    return saved.getvalue().encode("utf-8-sig")


def submissions(issued):
    """Of every 25 students, the third sends a scan, and the fourth nothing.

    The rest each work in the next of four ways, or as in the key if their problem rules that out.
    """
    files = {}
    with open_store(issued) as store:
        for n, (student, way) in enumerate(zip(store.students(), cycle(_WORKED))):
            folder = f"{student.name}_{7000 + n}_assignsubmission_file"
            if n % 25 == 2:
                files[f"{folder}/scan.pdf"] = scan_pdf(1) + b"%% %d" % n
            elif n % 25 != 3:
                files[f"{folder}/answers.txt"] = _script(store, student, way)
    return zipped(files)


def _script(store, student, way):
    try:
        return sample_script(store, student, way)
    except StopIteration:
        return sample_script(store, student, WAYS["perfect working"])
