import hashlib
import itertools
import os
import subprocess
import sys
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from pivotmark.paper.ink.alphabet import SYMBOLS
from pivotmark.paper.ink.decoding import texts_of
from pivotmark.paper.ink.recogniser import find_model, read_box
from pivotmark.paper.ink.record import ink_from_bytes
from pivotmark.paper.ink.weighing import fit, weigh
from solver.errors import InputError
from tests.recogniser import model_folder
from tests.support import ROOT


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return find_model(model_folder(tmp_path_factory.mktemp("ink")))


def box(*texts, lines=(), size=40):
    """Each text is (x, y, what), about its middle. The light falls off to the right."""
    picture = Image.new("L", (160, 90), 255)
    pen = ImageDraw.Draw(picture)
    for x, y, text in texts:
        pen.text((x, y), text, 40, ImageFont.load_default(size), "mm")
    for line in lines:
        pen.line(line, 40, 3)
    grain = np.random.default_rng(1).normal(0, 4, (90, 160))
    return (np.array(picture) * np.linspace(0.95, 0.75, 160) + grain).clip(0, 255).astype(np.uint8)


def written(text):
    return box((80, 45, text))


@pytest.mark.parametrize(
    ("text", "expected", "read"),
    [
        ("0", "0", "0"),
        ("44", "44", "44"),
        ("=", "=", "="),
        ("-7", "-7", "-7"),
        ("6/4", "3/2", "3/2"),
        ("1,5", "3/2", "1.5"),
        ("0.33", "1/3", "0.33"),
        ("2M-3", "-3+2M", "-3+2M"),
        ("s2", "s2", "s2"),
        ("<=", "<=", "<="),
    ],
)
def test_any_usual_spelling_is_confirmed(model, text, expected, read):
    verdict = weigh(read_box(model, written(text), "value"), ["99", expected])
    assert (verdict.read, verdict.state) == (read, "confirmed")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("-7", "7"), ("7", "-7"), ("12", "2"), ("3/2", "2/3"), ("0.3", "1/3"), ("x1", "x2")],
)
def test_a_slip_is_a_doubt_with_its_own_reading(model, text, expected):
    ink = read_box(model, written(text), "value")
    verdict = weigh(ink, [expected])
    assert (verdict.read.lower(), verdict.state) == (text, "doubtful")
    assert fit(ink, text) > fit(ink, expected) + 3


@pytest.mark.parametrize("gap", [21, 13], ids=["apart", "touching"])
def test_a_stacked_fraction_keeps_its_sign(model, gap):
    lines = [(60, 45, 104, 45), (30, 45, 46, 45)]
    crop = box((82, 45 - gap, "25"), (82, 67, "3"), lines=lines, size=34)
    ink = ink_from_bytes(read_box(model, crop, "value").to_bytes())
    assert [weigh(ink, [e]).state for e in ("-25/3", "25/3")] == ["confirmed", "doubtful"]


@pytest.mark.parametrize("text", ["0", "8", "12", "3/2"])
@pytest.mark.parametrize("tilt", [0, 7])
def test_what_is_struck_out_is_not_confirmed(model, text, tilt):
    crop = box((80, 45, text), lines=[(40, 45 + tilt, 120, 45 - tilt)])
    assert weigh(read_box(model, crop, "value"), [text]).state == "doubtful"


@pytest.mark.parametrize("sort", ["value", "tick", "lines"])
def test_a_scrap_of_the_frame_is_not_writing(model, sort):
    crop = box(lines=[(0, 0, 160, 1), (0, 0, 0, 60)])
    assert weigh(read_box(model, crop, sort), ["1"]).state == "empty"


def test_a_tick_that_was_inked_over_is_a_doubt(model):
    tick = [(50, 45, 70, 70), (70, 70, 115, 15)]
    scribble = [(x, 10, x + 14, 80) for x in range(30, 125, 9)]
    states = [weigh(read_box(model, box(lines=e), "tick"), ["x"]).state for e in (tick, scribble)]
    assert states == ["confirmed", "doubtful"]


def test_with_no_model_all_writing_is_a_doubt():
    assert weigh(read_box(None, written("4"), "value"), ["4"]).state == "doubtful"


def test_texts_have_the_chances_that_counting_every_path_gives():
    chances = np.zeros((3, len(SYMBOLS) + 1), np.float32)
    chances[:, :3] = [[0.5, 0.3, 0.2], [0.6, 0.3, 0.1], [0.1, 0.5, 0.4]]
    counted = Counter()
    for path in itertools.product(range(3), repeat=3):
        text = "".join(SYMBOLS[symbol - 1] for symbol, _ in itertools.groupby(path) if symbol)
        counted[text] += chances[range(3), path].prod()
    assert texts_of(chances) == pytest.approx(dict(counted))


def test_the_alphabet_may_stand_beside_the_network(model, tmp_path):
    import yaml

    from pivotmark.paper.ink.network import network_of

    # The same file, with its own alphabet under a name that is not looked for.
    data = model.network.read_bytes()
    assert data.count(b"\tcharacter\x12") == 1
    (tmp_path / "inference.onnx").write_bytes(data.replace(b"\tcharacter\x12", b"\tsomething\x12"))
    with pytest.raises(InputError, match=r"alphabet is missing.*inference\.yml"):
        find_model(tmp_path)
    listed = {"PostProcess": {"character_dict": list(network_of(model).characters[1:-1])}}
    (tmp_path / "inference.yml").write_text(yaml.safe_dump(listed, allow_unicode=True), "utf-8")
    assert read_box(find_model(tmp_path), written("47"), "value").free == "47"


@pytest.mark.parametrize(
    ("files", "message"),
    [((), "has 0"), (("a.onnx", "b.onnx"), "has 2"), (("a.onnx",), "may be damaged")],
)
def test_a_wrong_model_folder_is_explained(tmp_path, files, message):
    for name in files:
        (tmp_path / name).write_bytes(b"not a network")
    with pytest.raises(InputError, match=message):
        find_model(tmp_path)


class Hub(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.server.asked.append(self.path)
        self.send_response(200)
        self.send_header("X-Repo-Commit", "a" * 40)
        self.send_header("ETag", '"one"')
        self.send_header("Content-Length", str(len(self.server.content)))
        self.end_headers()

    def do_GET(self):
        self.do_HEAD()
        self.wfile.write(self.server.content)

    def log_message(self, *_):
        pass


def test_the_pinned_model_is_fetched_once_and_only_whole(tmp_path):
    pins = {"inference.onnx": hashlib.sha256(b"whole").hexdigest()}
    program = (
        "from pivotmark.paper.ink.model import Published, fetched\n"
        f"model = fetched(Published('maker/model', 'a' * 40, {pins}))\n"
        "print(model and model.network.read_text())"
    )
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as hub:
        hub.asked = []
        threading.Thread(target=hub.serve_forever, daemon=True).start()
        place = {"HF_ENDPOINT": f"http://127.0.0.1:{hub.server_port}", "HF_HOME": str(tmp_path)}
        env = os.environ | place | {"HF_HUB_OFFLINE": "0", "NO_PROXY": "127.0.0.1"}

        def fetch(content):
            hub.content = content
            hub.asked.clear()
            command = [sys.executable, "-c", program]
            return subprocess.check_output(command, env=env, cwd=ROOT, text=True).strip()

        assert fetch(b"other") == "None"
        assert fetch(b"whole") == "whole"
        assert f"/maker/model/resolve/{'a' * 40}/inference.onnx" in hub.asked
        assert (fetch(b"later"), hub.asked) == ("whole", [])
        hub.shutdown()
