"""CPU time of each job beside its peer in the same run, then of every kind at its defaults.

    python -m benchmarks.speed [ROW ...]

Exits with 1 if a target is missed. The time of child processes is not known on Windows.
"""

import os
import subprocess
import sys
import tempfile
from functools import cache, partial
from itertools import count
from pathlib import Path
from time import process_time

import pivotmark
from benchmarks import rejection
from benchmarks.scale import ASSIGNMENT
from pivotmark.course.issuing.papers import make_papers
from pivotmark.course.setting.assignment_file import read_assignment
from pivotmark.course.setting.preview import sample_paper, sample_papers
from pivotmark.question import pose
from pivotmark.registry import KINDS

MOST_MILLISECONDS = 100
TURNS, BATCH = 4, 25
# Nobody is issued twice, which would find their formulas already set.
STUDENTS = count(2)
three_by_three = partial(
    pivotmark.generate, "simplex", variables=3, constraints=3, pivots=3, max_denominator=6
)


def clock():
    times = os.times()
    return process_time() + times.children_user + times.children_system


def milliseconds(job, values):
    """The mean over all but the first value, which pays for imports."""
    first, *rest = values
    job(first)
    started = clock()
    for value in rest:
        job(value)
    return 1000 * (clock() - started) / len(rest)


@cache
def problems():
    return [three_by_three(seed) for seed in range(201)]


@cache
def sympy_solve():
    from sympy import Matrix
    from sympy.solvers.simplex import linprog

    def as_matrices(problem):
        rows = problem.constraints
        columns = [[-c for c in problem.costs]], [r.coefficients for r in rows]
        return *map(Matrix, columns), Matrix([r.rhs for r in rows])

    return milliseconds(lambda each: linprog(*each), [*map(as_matrices, problems())])


def solve():
    return milliseconds(lambda each: pivotmark.solve(each).steps, problems()), sympy_solve()


def mark():
    scripts = [(each, pivotmark.solve(each).model_answer()) for each in problems()]
    return milliseconds(lambda each: pivotmark.check(*each, "simplex"), scripts), sympy_solve()


def generate():
    return milliseconds(three_by_three, range(501)), milliseconds(rejection.by_rejection, range(61))


@cache
def assignment():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tma.toml")
        path.write_text(ASSIGNMENT, encoding="utf-8")
        return read_assignment(path)


def run(*command, folder=None):
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def pdflatex_one_by_one(papers, ending):
    for _, files in make_papers(assignment(), None, papers):
        for source in (source for name, source in files.items() if name.endswith(ending)):
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "paper.tex").write_bytes(source)
                started = clock()
                run("pdflatex", "-interaction=batchmode", "paper.tex", folder=folder)
                yield clock() - started


def whole_papers(engine, keys=True, peer_sets=".tex"):
    """Drawing, solving and every file. The two take turns, since a machine's speed drifts."""
    make_papers(assignment(), engine, sample_papers(assignment(), 1))
    ours = peer = 0
    for _ in range(TURNS):
        started = clock()
        papers = [sample_paper(assignment(), next(STUDENTS)) for _ in range(BATCH)]
        make_papers(assignment(), engine, papers, keys=keys)
        ours += (clock() - started) / BATCH
        peer += sum(pdflatex_one_by_one(papers[:2], peer_sets)) / 2
    return 1000 * ours / TURNS, 1000 * peer / TURNS


def cold_start():
    # An installed copy has its bytecode, as sympy does.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.txt")
        path.write_text(str(three_by_three(0)), encoding="utf-8")
        commands = ["-m", "pivotmark", "solve", str(path)], ["-c", "import sympy"]
        return [milliseconds(lambda a: run(sys.executable, *a), [each] * 9) for each in commands]


ROWS = {
    "solve": (solve, 20, "solve a 3x3 LP / sympy's linprog"),
    "mark": (mark, 2, "read and mark its script / sympy's linprog"),
    "generate": (generate, 150, "generate it / drawing and rejecting"),
    "paper": (partial(whole_papers, "typst"), 6, "a paper with its key / pdflatex on both"),
    "keyless": (partial(whole_papers, "typst", False), 15, "with no key / pdflatex on both"),
    "worksheet": (
        partial(whole_papers, "typst", False, "worksheet.tex"),
        15,
        "with no key / pdflatex on the worksheet",
    ),
    "latex": (partial(whole_papers, "latex"), 8, "--engine latex / pdflatex on both"),
    "start": (cold_start, 1, "solve from a cold start / import sympy"),
}


def print_row(measure, target, label):
    ours, peer = measure()
    met = peer / ours >= target
    verdict = f"{peer / ours:6.1f} times, target {target}{'' if met else ': MISSED'}"
    print(f"{label:46}{ours:9.2f} ms{peer:9.1f} ms{verdict}", flush=True)
    return met


def print_kind(name):
    kind, drawn = KINDS[name], []
    times = [milliseconds(lambda seed: drawn.append(pivotmark.generate(name, seed)), range(31))]
    questions = [pose(kind, problem, {}) for problem in drawn]
    times.append(milliseconds(lambda question: question.solution, questions))
    scripts = [(question, question.model_answer()) for question in questions]
    times.append(milliseconds(lambda each: each[0].check(each[1]), scripts))
    print(f"{name:26}" + "".join(f"{each:10.1f}" for each in times), flush=True)
    return max(times) <= MOST_MILLISECONDS


def main():
    wanted = sys.argv[1:] or [*ROWS, "kinds"]
    if unknown := set(wanted) - {*ROWS, "kinds"}:
        sys.exit(f"There is no row {unknown.pop()}. Choose from {', '.join(ROWS)}, kinds.")
    met = [print_row(*ROWS[name]) for name in wanted if name in ROWS]
    if "kinds" in wanted:
        print(f"\n{'milliseconds':26}{'generate':>10}{'solve':>10}{'mark':>10}")
        met += [print_kind(name) for name in KINDS]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
