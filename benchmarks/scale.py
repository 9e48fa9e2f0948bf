"""Issue and mark a class by the command line: time, the largest process's memory, and disk.

    python -m benchmarks.scale STUDENTS [PAPER] [FLAG ...]

The paper is `figures` (the default), `plain` or `short`. Flags such as --no-pdf go to both
commands, and --keys=on-demand and --booklets to the first. Every third script has a slip in its
first question. Needs Linux or macOS.
"""

import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

# The kinds that follow a simplex question of three pivots.
PAPERS = {"figures": ("dual", "transportation"), "plain": ("two-phase", "dual"), "short": ()}
ISSUING_FLAGS = ("--keys=", "--booklets")
MEGABYTE = 2**20


def assignment_text(paper):
    first = 'title = "TMA 1"\nseed = "scale"\n[[question]]\nkind = "simplex"\npivots = 3\n'
    return first + "".join(f'[[question]]\nkind = "{kind}"\n' for kind in PAPERS[paper])


def measured(folder, *words):
    """Seconds by the clock, CPU seconds with the workers', and megabytes."""
    started = time.monotonic()
    process = subprocess.Popen(
        [sys.executable, "-m", "pivotmark", *words], cwd=folder, stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"pivotmark {words[0]} failed")
    peak = usage.ru_maxrss / (MEGABYTE if sys.platform == "darwin" else 1024)
    return time.monotonic() - started, usage.ru_utime + usage.ru_stime, peak


def hand_in(folder):
    with zipfile.ZipFile(folder / "scripts.zip", "w", zipfile.ZIP_DEFLATED) as scripts:
        for number, key in enumerate(os.scandir(folder / "issued/tutor")):
            lines = Path(key, "model-answers.txt").read_text(encoding="utf-8").splitlines()
            if number % 3 == 0:
                lines[[*lines, "", "Question 2"].index("Question 2") - 4] += "1"
            scripts.writestr(f"{key.name}.txt", "\n".join(lines))


def disk(folder):
    names = (Path(root, name) for root, _, files in os.walk(folder) for name in files)
    return sum(path.stat().st_size for path in names)


def main():
    count, flags = int(sys.argv[1]), sys.argv[2:]
    paper = flags.pop(0) if flags and flags[0] in PAPERS else "figures"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "tma.toml").write_text(assignment_text(paper))
        roster = "".join(f"S{n:07},Student {n}\n" for n in range(count))
        (folder / "roster.csv").write_text(f"id,name\n{roster}")
        commands = {
            "issued": ("generate", "tma.toml", "--roster", "roster.csv"),
            "marked": ("mark", "issued", "scripts.zip"),
        }
        for output, command in commands.items():
            if output == "marked":
                hand_in(folder)
                flags = [flag for flag in flags if not flag.startswith(ISSUING_FLAGS)]
            wall, cpu, peak = measured(folder, *command, "-o", output, *flags)
            kilobytes = disk(folder / output) / count / 1024
            print(
                f"{count:,} {output} {' '.join(flags)}: {wall:.0f} s, {1000 * cpu / count:.1f} ms "
                f"of CPU each, peak {peak:.0f} MB, {kilobytes:.0f} kB each",
                flush=True,
            )


if __name__ == "__main__":
    main()
