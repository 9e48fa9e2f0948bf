"""What the two files beside this one run: install pivotmark if need be, then open the app.

It uses only the standard library, and installs into a folder of its own, so that it changes
nothing else on the computer. Give it a course's folder, or it asks for one.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
PACKAGES = ("solver", "generator", "grader", "templates", "pivotmark")
NO_PAPER = "Reading handwriting cannot be installed on this computer. Installing all the rest..."
NOT_INSTALLED = (
    "pivotmark could not be installed: the reason is above. Check that this computer is online, "
    "then try again."
)


def own_folder() -> Path:
    if sys.platform == "win32":
        return Path(os.environ["LOCALAPPDATA"], "pivotmark")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "pivotmark"
    return Path.home() / ".local" / "share" / "pivotmark"


def source_digest() -> str:
    """It differs for another release, or another Python, and either needs a new installation."""
    digest = hashlib.sha256(f"{sys.version} {sys.base_prefix}".encode())
    paths = (path for package in PACKAGES for path in (SOURCE / package).rglob("*"))
    for path in (SOURCE / "pyproject.toml", *sorted(paths)):
        if path.is_file() and "__pycache__" not in path.parts and path.name != ".DS_Store":
            digest.update(path.read_bytes())
    return digest.hexdigest()


def installed_python() -> Path:
    place = own_folder() / "python"
    python = place / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    stamp, wanted = place / "installed.txt", source_digest()
    if python.exists() and stamp.is_file() and stamp.read_text() == wanted:
        return python
    print("Installing pivotmark. This takes a few minutes, and happens only once...", flush=True)
    venv.create(place, clear=True, symlinks=sys.platform != "win32", with_pip=True)
    pip = [str(python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--prefer-binary", ".[web,paper]"], cwd=SOURCE):
        print(NO_PAPER, flush=True)
        if subprocess.call([*pip, "--prefer-binary", ".[web]"], cwd=SOURCE):
            sys.exit(NOT_INSTALLED)
    stamp.write_text(wanted)
    return python


def course_folder() -> Path:
    note = own_folder() / "last course.txt"
    usual = Path.home() / "Documents" / "My course"
    last = Path(note.read_text(encoding="utf-8")) if note.is_file() else usual
    chosen = Path(sys.argv[1]) if sys.argv[1:] else asked_folder(last)
    note.write_text(str(chosen.resolve()), encoding="utf-8")
    return chosen.resolve()


def asked_folder(last: Path) -> Path:
    """The last one, if no window can be shown."""
    try:
        from tkinter import TclError, Tk, filedialog
    except ImportError:
        return last
    try:
        window = Tk()
    except TclError:
        return last
    window.withdraw()
    window.attributes("-topmost", True)
    title = "Choose your course's folder, or make a new one"
    chosen = filedialog.askdirectory(title=title, initialdir=last if last.is_dir() else Path.home())
    window.update()
    window.destroy()
    if not chosen:
        sys.exit(0)
    return Path(chosen)


def main() -> int:
    if not (SOURCE / "pyproject.toml").is_file():
        sys.exit("Unpack the whole download, and leave this file in its folder.")
    python = installed_python()
    command = [str(python), "-m", "pivotmark", "app", str(course_folder())]
    with subprocess.Popen(command, cwd=own_folder()) as app:
        while True:
            try:
                return app.wait()
            except KeyboardInterrupt:  # The app has it too, and needs a moment to stop its jobs.
                continue


if __name__ == "__main__":
    sys.exit(main())
