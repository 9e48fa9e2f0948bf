"""Photographed booklets through `pivotmark mark`: how well they are sorted and read, at what cost.

    python benchmarks/booklets.py [--students 30] [--camera phone] [--half measuring]
    python benchmarks/booklets.py --long 1000

The `tuning` half has its own digits, fonts, problems and photos. Figures come from the other.
"""

import argparse
import csv
import os
import re
import subprocess
import sys
from collections import Counter
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from benchmarks.handwriting import write  # noqa: E402
from tests import photographing  # noqa: E402
from tests.recogniser import model_folder  # noqa: E402

CAMERAS = {
    "scanner": photographing.SCANNER,
    "phone": photographing.PHONE,
    "poor": photographing.POOR_PHONE,
}
ASSIGNMENT = """
title = "Booklets, {half}"
seed = {seed}

[[question]]
kind = "simplex"
marks = 10

[[question]]
kind = "transportation"
marks = 10
"""
SHARE_OF_SLIPS = 0.15
# Run in a small process of its own, since a child's peak memory starts from its parent's.
MEASURED = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)
"""


def pivotmark(*words):
    """The command's seconds of CPU, and its peak memory in MB."""
    command = [sys.executable, "-c", MEASURED, sys.executable, "-m", "pivotmark", *map(str, words)]
    offline = os.environ | {"HF_HUB_OFFLINE": "1"}
    ran = subprocess.run(command, cwd=ROOT, env=offline, check=True, stdout=subprocess.PIPE)
    return tuple(map(float, ran.stdout.split()))


def issue(folder, count, half):
    students = [f"s{1000 + n}" for n in range(count)]
    (folder / "roster.csv").write_text("id,name\n" + "".join(f"{s},Name {s}\n" for s in students))
    (folder / "tma.toml").write_text(ASSIGNMENT.format(half=half, seed=len(half)))
    files = (folder / "tma.toml", "--roster", folder / "roster.csv")
    pivotmark("generate", *files, "-o", folder / "issued", "--booklets")
    return students


def mark(folder, scans):
    flags = ("--model", model_folder(folder), "--no-pdf", "--jobs", 1)
    return pivotmark("mark", folder / "issued", scans, "-o", folder / "marked", *flags)


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def slipped(text, random):
    """One digit wrong, or the sign."""
    if text != "0" and random.random() < 0.2:
        return text[1:] if text.startswith("-") else f"-{text}"
    at = random.choice([at for at, each in enumerate(text) if each.isdigit()])
    digits = "0123456789" if len(text) == 1 or text[at - 1 : at].isdigit() else "123456789"
    digit = random.choice([each for each in digits if each != text[at]])
    return text[:at] + digit + text[at + 1 :]


def photograph(page, random, camera):
    """A fifth are printed on Letter paper, and a fifth have lost a corner."""
    if random.random() < 0.2:
        page = photographing.without_corners(page, random.randrange(4))
    if random.random() < 0.2:
        page = photographing.on_letter(page)
    photo = photographing.photographed(page, random, camera)
    return photographing.jpeg(photo, random.randint(60, 90))


def accuracy(folder, count, half, camera, seed):
    students, issued, random = issue(folder, count, half), folder / "issued", Random(half + seed)
    (folder / "photos").mkdir()
    pages, boxes = {}, {}
    for student in students:
        model = {box["box"]: box["model"] for box in photographing.boxes_of(issued, student)}
        numbers = [name for name, text in model.items() if re.fullmatch(r"-?\d+(/\d+)?", text)]
        slips = {e: slipped(model[e], random) for e in numbers if random.random() < SHARE_OF_SLIPS}
        boxes |= {(student, name): (text, slips.get(name)) for name, text in model.items()}
        filled = photographing.filled(issued, student, slips, partial(write, half=half), random)
        for number, page in enumerate(filled, 1):
            name = f"photo-{random.getrandbits(40):x}.jpg"
            (folder / "photos" / name).write_bytes(photograph(page, random, camera))
            pages[name] = (student, str(number))
    with (folder / "written.csv").open("w", encoding="utf-8", newline="") as file:
        written = ((*box, *texts) for box, texts in boxes.items())
        csv.writer(file).writerows([("id", "box", "model", "slip"), *written])
    seconds, _ = mark(folder, folder / "photos")
    tell_pages(pages, rows(folder / "marked" / "pages.csv"))
    print(f"CPU a page, for the whole command: {seconds / len(pages):.2f} s")
    tell_boxes(boxes, rows(folder / "marked" / "boxes.csv"))


def tell_pages(pages, account):
    given = {row["file"]: (row["id"], row["booklet_page"]) for row in account if row["id"]}
    tell("pages sorted", [given.get(name) == place for name, place in pages.items()])
    wrong = [name in given and given[name][0] != student for name, (student, _) in pages.items()]
    tell("pages to the wrong student", wrong)


def tell_boxes(boxes, account):
    """A slip is passed if it is confirmed as anything but what was written."""
    outcomes = {"right": [], "slip": [], "empty": [], "written": []}
    for row in account:
        model, slip = boxes[row["id"], row["box"]]
        confirmed, empty = row["state"] == "confirmed", row["state"] == "empty"
        outcomes["written" if model else "empty"].append(empty)
        if slip:
            outcomes["slip"].append(confirmed and row["read"] != slip)
        elif model:
            outcomes["right"].append(confirmed)
    tell("right boxes confirmed", outcomes["right"])
    tell("slips passed", outcomes["slip"])
    tell("empty boxes seen as empty", outcomes["empty"])
    tell("written boxes seen as empty", outcomes["written"])


def tell(what, outcomes):
    print(f"{what}: {sum(outcomes):,} of {len(outcomes):,} ({sum(outcomes) / len(outcomes):.1%})")


def memory(folder, longest, half):
    """One PDF of `longest` pages, beside one of a tenth as many. Ten booklets recur in each."""
    students, random = issue(folder, 10, half), Random(half)
    hand = partial(write, half=half)
    filled = (photographing.filled(folder / "issued", each, None, hand) for each in students)
    scans = [photograph(page, random, photographing.SCANNER) for each in filled for page in each]
    for count in (longest // 10, longest):
        pdf = folder / f"scan-{count}.pdf"
        pdf.write_bytes(photographing.scanned_pdf(scans[n % len(scans)] for n in range(count)))
        seconds, peak = mark(folder, pdf)
        account = rows(folder / "marked" / "pages.csv")
        statuses = Counter(row["status"] for row in account if row["file"] == pdf.name)
        print(
            f"{count:,} pages, {pdf.stat().st_size / 2**20:,.0f} MB: peak memory {peak:,.0f} MB, "
            f"{seconds / count:.2f} s of CPU a page, {dict(statuses)}"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, default=30)
    parser.add_argument("--camera", choices=CAMERAS, default="phone")
    parser.add_argument("--half", choices=("tuning", "measuring"), default="measuring")
    parser.add_argument("--seed", default="", help="for other writing, slips and photos")
    parser.add_argument("--long", type=int, metavar="PAGES", help="measure memory instead")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="a new folder to work in")
    asked = parser.parse_args()
    with TemporaryDirectory() as scratch:
        folder = (asked.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        if asked.long:
            memory(folder, asked.long, asked.half)
        else:
            accuracy(folder, asked.students, asked.half, CAMERAS[asked.camera], asked.seed)


if __name__ == "__main__":
    main()
