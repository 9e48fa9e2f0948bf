"""Against a real server on this computer."""

import shutil
import socket
import ssl
import subprocess
import sys
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from pathlib import Path

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from pivotmark.course.handing_out.smtp import MailServer, address_of
from tests.classroom import ROSTER, contents, ok, refusal

ME = "hale@example.edu"
CLASS = ["ada@example.edu", "jn@example.edu", "mei@example.edu"]
PASSWORD = "correct horse"


class Inbox:
    """`replies` are given to recipients in place of 250. `after` runs on each message taken."""

    def __init__(self):
        self.received, self.replies, self.after = [], {}, lambda: None

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        (recipient,) = envelope.rcpt_tos
        self.received.append((recipient, message_from_bytes(envelope.content, policy=policy.SMTP)))
        return self.after() or "250 OK"

    @property
    def recipients(self):
        return [recipient for recipient, _ in self.received]


@contextmanager
def serving(**options):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    inbox = Inbox()
    inbox.flags = "--server", f"127.0.0.1:{port}", "--from", f"Dr Hale <{ME}>"
    server = Controller(inbox, "127.0.0.1", port, server_hostname="localhost", **options)
    server.start()
    try:
        yield inbox
    finally:
        server.stop()


@pytest.fixture
def inbox():
    with serving() as inbox:
        yield inbox


def after_trial(room, inbox, what="papers"):
    words = "email", room.issued, what, *inbox.flags
    assert "trial first" in refusal(*words)
    ok(*words, "--trial")
    assert inbox.recipients == [ME]
    inbox.received.clear()
    return words


def attached(message):
    return {e.get_filename(): e.get_payload(decode=True) for e in message.iter_attachments()}


def test_each_gets_their_own_papers_once(room, inbox):
    words = after_trial(room, inbox)
    ok(*words, "--note", "Good luck.")
    assert "Emailed 0 students; 3 had theirs before" in ok(*words).out
    assert inbox.recipients == CLASS
    message = inbox.received[1][1]
    assert message["To"] == "José Núñez <jn@example.edu>"
    assert "Good luck." in message.get_body(["plain"]).get_content()
    files = attached(message)
    assert b"Jos" in files.pop("worksheet.html")
    assert files == {n: c for n, c in contents(room.issued / "students/1002").items() if "ans" in n}
    ok("resit", room.issued, "1003")
    ok(*words, "--again", "1001")
    assert inbox.recipients[3:] == [CLASS[0], CLASS[2]]


def test_feedback_waits_for_review_and_goes_again_only_when_asked(room, inbox):
    room.mark({"1001.txt": room.model("1001"), "1002.xyz": b"\0\1\2"})
    words = after_trial(room, inbox, "feedback")
    assert "await review: 1002" in ok(*words).err
    page = (room.marked / "feedback/1001.html").read_bytes()
    assert attached(inbox.received[0][1]) == {"feedback.html": page}
    ok("adjust", room.issued, "1001", "--by=-1", "--reason", "Unsigned")
    assert "add --changed: 1001" in ok(*words).err
    ok(*words, "--changed")
    assert inbox.recipients == [CLASS[0]] * 2


def test_a_refusal_skips_one_student_and_a_limit_stops_the_run(room, inbox):
    words = after_trial(room, inbox)
    inbox.replies = {CLASS[0]: "550 No such user", CLASS[2]: "421 Too many messages"}
    assert "421 Too many" in refusal(*words)
    del inbox.replies[CLASS[2]]
    assert "1001 (550 No such user)" in ok(*words).err
    inbox.replies, inbox.after = {}, lambda: "552 Too large"
    assert "1001 (552 Too large)" in ok(*words).err
    inbox.received.pop()
    inbox.after = lambda: None
    ok(*words)
    assert sorted(inbox.recipients) == CLASS


def test_a_run_that_is_killed_in_mid_send_sends_nobody_two(room, inbox):
    words, started = after_trial(room, inbox), threading.Event()
    inbox.after = lambda: started.wait() and len(inbox.received) == 2 and sender.kill()
    command = [sys.executable, "-m", "pivotmark", *map(str, words)]
    with subprocess.Popen(command, cwd=Path(__file__).parents[3]) as sender:
        started.set()
    assert sender.returncode != 0
    assert "--again ID: 1002" in ok(*words).err
    assert inbox.recipients == CLASS


def test_doubtful_addresses_get_nothing(room, inbox):
    ok(*room.generating(roster=ROSTER.replace("jn@", "ada@").replace("mei@", "a@b.c; mei@")))
    ran = ok(*after_trial(room, inbox))
    assert "to another: 1001, 1002" in ran.err and "roster: 1003" in ran.err
    assert not inbox.received


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl, to make a certificate")
def test_a_login_goes_only_to_a_verified_server_and_is_not_kept(room, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=t"
    make += " -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(
        [*make.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True
    )
    context, logins = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH), []
    context.load_cert_chain(certificate, key)

    def check(server, session, envelope, mechanism, login):
        logins.append(login)
        return AuthResult(success=login.password == PASSWORD.encode(), handled=False)

    with serving(tls_context=context, authenticator=check, auth_required=True) as inbox:
        words = "email", room.issued, "papers", *inbox.flags, "--trial", "--user", "hale"
        monkeypatch.setenv("PIVOTMARK_SMTP_PASSWORD", "wrong")
        assert "cannot be trusted" in refusal(*words) and not logins
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert "did not accept the login" in refusal(*words)
        assert "need a login" in refusal(*words[:-2])
        monkeypatch.setenv("PIVOTMARK_SMTP_PASSWORD", PASSWORD)
        ok(*words)
    assert inbox.recipients == [ME]
    files = (each for each in room.folder.rglob("*") if each.is_file())
    assert not any(PASSWORD.encode() in each.read_bytes() for each in files)


def test_another_computer_is_sent_nothing_unencrypted_unless_asked(room, inbox, monkeypatch):
    hosts = ("localhost", "::1", "localhost.example.edu", "192.0.2.1")
    local = [MailServer(host, 25, address_of("", ME)).is_local for host in hosts]
    assert local == [True, True, False, False]
    monkeypatch.setattr(MailServer, "is_local", False)
    words = "email", room.issued, "papers", *inbox.flags, "--trial"
    assert "does not offer encryption" in refusal(*words)
    ok(*words, "--plain")
    assert inbox.recipients == [ME]
