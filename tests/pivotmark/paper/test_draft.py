import io
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from PIL import Image

from pivotmark.course.storage.store import open_store
from pivotmark.paper.draft.transcripts import draft_of
from tests.classroom import Classroom, ok, refusal


class Vision(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.server.asked.append((self.path, self.headers["Authorization"], body))
        status, reply = self.server.reply
        self.send_response(status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(reply.encode())

    def do_GET(self):
        self.server.asked.append((self.path, self.headers["Authorization"], ""))
        self.send_error(404)

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Vision) as served:
        served.asked = []
        served.flags = "--vision", f"http://127.0.0.1:{served.server_port}", "--vision-model", "m"
        threading.Thread(target=served.serve_forever, args=(0.01,), daemon=True).start()
        yield served
        served.shutdown()


@pytest.fixture
def room(tmp_path):
    room = Classroom(tmp_path)
    ok(*room.generating())
    return room


def photo(shade):
    saved = io.BytesIO()
    Image.new("L", (300, 400), shade).save(saved, "JPEG")
    return saved.getvalue()


def saying(text):
    return 200, json.dumps({"choices": [{"message": {"content": text}}]})


def draft(room, student):
    with open_store(room.issued) as store:
        return draft_of(store, store.student(student))


def test_a_draft_is_offered_and_gives_no_mark(room, server, monkeypatch):
    monkeypatch.setenv("PIVOTMARK_VISION_KEY", "sesame")
    files = {"1001.jpg": photo(200), "1002.txt": room.model("1002")}
    without = room.mark(files)
    assert (draft(room, "1001"), server.asked) == ({}, [])

    server.reply = saying(f"```text\n{room.unsigned('1001')}\n```")
    assert room.mark(files, *server.flags) == without
    assert draft(room, "1001")["2"].split() == room.working("1001", 2).split()
    assert draft(room, "1002") == {}
    assert b"sesame" not in (room.issued / "assignment.db").read_bytes()

    room.mark(files, *server.flags)
    ((path, key, _),) = server.asked
    assert (path, key) == ("/v1/chat/completions", "Bearer sesame")


def test_the_request_tells_nothing_of_the_student_or_the_key(room, server):
    server.reply = saying("x")
    room.mark({"1001.jpg": photo(200), "1002.jpg": photo(200) + b"\0"}, *server.flags)
    first, second = (body for _, _, body in server.asked)
    assert first == second


@pytest.mark.parametrize(
    ("reply", "told"),
    [
        ((500, ""), "error 500"),
        ((302, ""), "error 302"),
        ((200, "<html>"), "not a transcript"),
        (saying(None), "not a transcript"),
        (saying("1" * 30_000), "too long"),
    ],
)
def test_a_failure_costs_only_the_draft(room, server, reply, told):
    server.reply = reply
    files = {f"1001/{n}.jpg": photo(200 + 9 * n) for n in range(5)}
    ran = ok(*room.marking(files | {"1002.txt": room.model("1002")}), *server.flags)
    assert told in ran.err
    assert len(server.asked) == 3
    assert room.marks()["1002"].startswith("10,6,16,no")
    assert draft(room, "1001") == {}


@pytest.mark.parametrize(
    ("flags", "told"),
    [
        (("--vision-model", "m"), "must start with http"),
        (("--vision", "localhost:1/v1", "--vision-model", "m"), "must start with http"),
        (("--vision", "http://127.0.0.1:1/v1"), "model's name"),
    ],
)
def test_half_an_endpoint_is_refused_before_marking(room, flags, told):
    assert told in refusal(*room.marking({"1001.jpg": photo(200)}), *flags)
    assert not room.marked.exists()
