"""What the demo leaves out, tried on an installed copy: `try_installed.py DEMO_FOLDER`."""

import csv
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pivotmark
from pivotmark.files import read_text

demo = Path(sys.argv[1])
assert "total" in read_text(demo / "marked/marks.xlsx")
assert "Question 1" in read_text(min(demo.glob("marked/feedback/*.pdf")))
assert str(pivotmark.generate("formulation", 1))

if find_spec("onnxruntime"):
    with (demo / "booklet/marked/boxes.csv").open(encoding="utf-8-sig") as boxes:
        states = [row["state"] for row in csv.DictReader(boxes)]
    assert states.count("confirmed") > 20 * states.count("doubtful"), states

command = [sys.executable, "-m", "pivotmark", "app", str(demo), "--no-browser", "--port", "0"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as app:
    try:
        address = re.search(r"http://\S+", app.stdout.readline())[0]
        browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

        def opened(path):
            with browser.open(urljoin(address, path), timeout=60) as reply:
                return reply.read().decode(errors="replace")

        assignment = re.search(r'href="(/a/[^/"]+)"', opened(address))[1]
        for page in ("", "/paper", "/release", "/review", "/review/script?student=S1001"):
            html = opened(assignment + page)
            for needed in re.findall(r'<(?:script|link)[^>]* (?:src|href)="([^"]+)"', html):
                assert opened(urljoin(assignment + page, needed))
    finally:
        app.terminate()
