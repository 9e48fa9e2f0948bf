"""The app on loopback, in a thread."""

import html
import re
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import httpx

from pivotmark.app.course import Course
from pivotmark.app.running import Running
from pivotmark.app.site import site
from pivotmark.web import server
from tests.support import ROOT


@dataclass(frozen=True)
class App:
    root: str
    running: Running
    client: httpx.Client

    @property
    def entrance(self):
        return f"{self.root}/?token={self.running.secrets.token}"

    def get(self, path, /, **query):
        return self.client.get(path, params=query or None)

    def post(self, path, files=None, /, **fields):
        data = {"form": self.running.secrets.form, **fields}
        return self.client.post(path, data=data, files=files)

    def run(self, path, files=None, /, **fields):
        """Posts a form that starts a job, and gives the page that follows the job."""
        started = self.post(path, files, **fields)
        if not (card := re.search(r'data-job="([^"]*)" data-then="([^"]*)"', started.text)):
            return started
        self.wait_for_job(card[1])
        return self.get(html.unescape(card[2]))

    def wait_for_job(self, path):
        """Each request is held for a moment, unless the job ends."""
        while not self.get(path).json().get("ended"):
            pass


def stranger(root):
    # Plain HTTP needs no certificates, and loading them is slow.
    return httpx.Client(
        base_url=root, follow_redirects=True, trust_env=False, verify=False, timeout=60
    )


@contextmanager
def app_on(folder):
    """Its client has shown the token."""
    running = Running(Course(folder.resolve()))
    serving = server.server_for(site("127.0.0.1", running))
    with server.listen("127.0.0.1", 0) as listener:
        root = server.address("127.0.0.1", listener)
        thread = threading.Thread(target=serving.run, args=([listener],))
        thread.start()
        try:
            with stranger(root) as client:
                app = App(root, running, client)
                client.get(app.entrance)
                yield app
        finally:
            serving.should_exit = serving.force_exit = True
            thread.join()
            running.close()


@contextmanager
def command_on(folder):
    """The command itself, and the address that it printed."""
    words = [sys.executable, "-m", "pivotmark", "app", folder, "--no-browser", "--port", "0"]
    with subprocess.Popen(words, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, process.stdout.readline().split()[-1]
        finally:
            process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
            with suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()


def error_beside(response, field):
    found = re.search(rf'<p class="error" id="e-{field}">(.*?)</p>', response.text, re.DOTALL)
    return found and html.unescape(found[1])
