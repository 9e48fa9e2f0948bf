"""CPU time of each job beside its peer in the same run, then of every kind at its defaults.

    python -m benchmarks.speed [ROW ...]

A row with no target is a part of the job above it, and so bounds what tuning the rest could give.
Exits with 1 if a target is missed. The time of child processes is not known on Windows.
"""

import os
import subprocess
import sys
import tempfile
from functools import cache, partial
from itertools import count
from pathlib import Path
from statistics import median
from time import process_time

import pivotmark
from benchmarks import rejection
from benchmarks.scale import assignment_text
from grader.document.reading import read_document
from pivotmark.course.issuing.papers import cover_of, make_papers
from pivotmark.course.setting.assignment_file import read_assignment
from pivotmark.course.setting.preview import questions_on, sample_paper, sample_papers
from pivotmark.question import pose
from pivotmark.registry import KINDS
from solver.linear.augmented import augment
from solver.linear.pivoting import climb
from templates.papers import key, worksheet
from templates.pdf import make_pdfs
from templates.sheets.text import items_text

MOST_MILLISECONDS = 100
TURNS, BATCH, PROBLEMS = 4, 25, 400
# No student or problem comes twice, which would find its lines already read or set.
STUDENTS, SEEDS = count(2), count()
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


def beside_linprog(job, prepared=lambda problem: problem):
    """The job on what is `prepared` from a 3x3 LP. The two take turns, as speed drifts."""
    from sympy import Matrix
    from sympy.solvers.simplex import linprog

    def as_matrices(problem):
        rows = problem.constraints
        columns = [[-c for c in problem.costs]], [r.coefficients for r in rows]
        return *map(Matrix, columns), Matrix([r.rhs for r in rows])

    ours, peer = [], []
    for _ in range(PROBLEMS // BATCH):
        problems = [three_by_three(next(SEEDS)) for _ in range(BATCH + 1)]
        ours.append(milliseconds(job, [*map(prepared, problems)]))
        peer.append(milliseconds(lambda each: linprog(*each), [*map(as_matrices, problems)]))
    return median(ours), median(peer)


def solve():
    return beside_linprog(lambda problem: pivotmark.solve(problem).steps)


def pivots_alone():
    def first_tableau(problem):
        form = augment(problem)
        return form.tableau(form.costs())

    return beside_linprog(climb, first_tableau)


def with_filled_sheet(problem):
    return problem, items_text(pose(KINDS["simplex"], problem, {}).filled_sheet())


def mark():
    return beside_linprog(lambda each: pivotmark.check(*each, "simplex"), with_filled_sheet)


def reading_alone():
    def solve_and_read(each):
        return pivotmark.solve(each[0]), read_document(each[1]).lines[-1].relations

    return beside_linprog(solve_and_read, with_filled_sheet)


def generate():
    ours = peer = 0
    for turn in range(TURNS):
        ours += milliseconds(three_by_three, range(200 * turn, 200 * turn + 200))
        peer += milliseconds(rejection.by_rejection, range(20 * turn, 20 * turn + 20))
    return ours / TURNS, peer / TURNS


@cache
def assignment_of(paper):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tma.toml")
        path.write_text(assignment_text(paper), encoding="utf-8")
        return read_assignment(path)


def run(*command, folder=None):
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def pdflatex_one_by_one(assignment, papers, ending):
    for _, files in make_papers(assignment, None, papers):
        for source in (source for name, source in files.items() if name.endswith(ending)):
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "paper.tex").write_bytes(source)
                started = clock()
                run("pdflatex", "-interaction=batchmode", "paper.tex", folder=folder)
                yield clock() - started


def issuing(assignment, *, keys, engine="typst"):
    """A batch of papers, and the seconds to draw them, solve them and make every file."""
    started = clock()
    papers = [sample_paper(assignment, next(STUDENTS)) for _ in range(BATCH)]
    make_papers(assignment, engine, papers, keys=keys)
    return papers, clock() - started


def typesetting(assignment, *, keys):
    """The same, but only the seconds from finished documents to their PDFs."""
    papers = [sample_paper(assignment, next(STUDENTS)) for _ in range(BATCH)]
    printed = [(cover_of(assignment, e.student), questions_on(assignment, e)) for e in papers]
    documents = [make(*e) for e in printed for make in ((worksheet, key) if keys else (worksheet,))]
    started = clock()
    make_pdfs(documents)
    return papers, clock() - started


def beside_pdflatex(paper, job, peer_sets=".tex", **options):
    assignment = assignment_of(paper)
    make_papers(assignment, options.get("engine", "typst"), sample_papers(assignment, 1))
    ours = peer = 0
    for _ in range(TURNS):
        papers, seconds = job(assignment, **options)
        ours += seconds / BATCH
        peer += sum(pdflatex_one_by_one(assignment, papers[:2], peer_sets)) / 2
    return 1000 * ours / TURNS, 1000 * peer / TURNS


def paper_rows(paper):
    def row(target, label, *job, **options):
        return partial(beside_pdflatex, paper, *job, **options), target, label

    own = "worksheet.tex"
    return {
        paper: row(6, f"{paper} paper and key / pdflatex on both", issuing, keys=True),
        f"{paper}-pdfs": row(None, "  only its two PDFs", typesetting, keys=True),
        f"{paper}-latex": row(8, "  by --engine latex", issuing, keys=True, engine="latex"),
        f"{paper}-keyless": row(15, "  with no key / pdflatex on both", issuing, keys=False),
        f"{paper}-worksheet": row(15, "  with no key / on the worksheet", issuing, own, keys=False),
        f"{paper}-pdf": row(None, "  only its one PDF", typesetting, own, keys=False),
    }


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
    "pivots": (pivots_alone, None, "  only choose and make its pivots"),
    "mark": (mark, 2, "mark its answer sheet / sympy's linprog"),
    "reading": (reading_alone, None, "  only solve, and read the text into cells"),
    "generate": (generate, 150, "generate it / drawing and rejecting"),
    **paper_rows("figures"),
    **paper_rows("plain"),
    "start": (cold_start, 1, "solve from a cold start / import sympy"),
}


def print_row(measure, target, label):
    ours, peer = measure()
    met = target is None or peer / ours >= target
    verdict = f", target {target}{'' if met else ': MISSED'}" if target else ""
    print(f"{label:48}{ours:9.2f} ms{peer:9.1f} ms{peer / ours:7.1f} times{verdict}", flush=True)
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
