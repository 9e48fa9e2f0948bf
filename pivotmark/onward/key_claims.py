"""Which of a model answer's statements earn each part of the scheme."""

import re

from grader.scheme import Part
from pivotmark.onward.key_steps import Lines
from pivotmark.question import Question

_OBJECTIVE = r"^m(?:ax|in)imize .*"
_ROWS = r"^  (?!.*, |[\w']+ (?:[<>]= 0|free)$)(.* [<>]?= .*)"
_RELATIONS = r"^  (?!.*, |[\w']+ (?:[<>]= 0|free)$).* ([<>]?=) "
_SIGNS = r"^  ([\w', ]+ (?:[<>]= 0|free|integer|binary))$|^  ((?:integer|binary) .*)"
_ANSWER = r"^(?:Answer|Also|Reason):.*(?:\n(?!Also|Answer).+)*"
_POINTS = r"^\(.*"

# For each kind, the patterns of its setting up, its choices, its arithmetic and, unless that
# is the Answer line, its conclusion.
_PATTERNS: dict[str, tuple[str, ...]] = {
    "formulation": (_OBJECTIVE, _RELATIONS, _ROWS, _SIGNS),
    "standard-form": (
        r"^Let .*",
        r"^  (?!.*, ).* ([-+] \S+ [<>]?= \S+)$",
        _ROWS,
        f"{_OBJECTIVE}|{_SIGNS}",
    ),
    "dual": (_OBJECTIVE, _RELATIONS, _ROWS, _SIGNS),
    "dual with optimum": (_OBJECTIVE, f"{_RELATIONS}|{_SIGNS}", _ROWS),
    "through-dual": (f"{_OBJECTIVE}|{_ROWS}|{_SIGNS}",),
    "graphical": (r"^Line .*", r"^(\w \(.*\)): ", r"^\w \(.*"),
    "basic-solutions": (
        r"^(?:B\^-1|Ax) = .*",
        r"^.*: singular|^lambda = .*|^ratios = .*|^.* leaves|^(x\d.*): x = ",
        r"^(?:x\d.*: )?x = .*|^(?:xB|rank|z|theta) = .*|^B\^-1 a.*|^zj - cj.*",
    ),
    "revised": (r"^B\^-1 a = .*", r"^E = .*", r"^new B.*"),
    "read-tableau": (r"^(?:B\^-1|y) = .*", "", f"{_OBJECTIVE}|{_ROWS}|^g\\d.*"),
    "complementary-slackness": (r"^Slacks: (.*)", r"^[^A-Z\n].* = .*", r"^Solving: (.*)"),
    "sensitivity": (
        r"^Shadow prices: (.*)",
        r"^([bc]\d+: )(?:.*?, so )(.*d.*?), so ",
        r"^([bc]\d+: .*?), so ",
        rf"^[bc]\d+: .*, so (.*)|{_ANSWER}",
    ),
    "parametric": (
        r"\A(?:.+\n)*?((?:zj-cj|z|-) .*)",
        r"^(.*t.*?): ",
        r"^.*t.*: .*?(\w+ = [^,\n]*)$",
    ),
    "branch-and-bound": (
        r"^(Node 0: [^;\n]*)",
        r"^(Node \d+)(?: \(.*?\))?(: )(?:.*; )?(.*)",
        r"^(Node [1-9][^;\n]*)",
    ),
    "dp": (
        r"^Recurrence: (.*)",
        r"^f_?\d.*?, ([a-z]\d = .*)",
        r"^(f_?\d\(.*?\) = )(?:.*\} = )?([^{\n]*?), [a-z]\d = ",
    ),
    "convex-set": (
        r"^(.*) says that |^(.*) is linear|^([PQ] = \(.*?\)) is in|^.*lambda\d = [^,\n]*$",
        r"^.*(?:which is|is linear, so it gives) (.*?)[.,]|^(.*) lies between|give (\(.*)",
        r"The Hessian is (H = .*?\]\])|^At .*|^lambda1 = .*|give (\(.*?\))|^(.*) is linear",
    ),
    "definiteness": (r"^A = .*", r"^(D\S*) = ", r"^D\S* = .*"),
    "convexity": (r"^H = .*", r"^(?!Answer)[A-Z][a-z]+ .*", r"^D\S* = .*"),
    "unconstrained": (r"^df/.*", _POINTS, r"^(At \(.*?\): )H = .*?\], (.*)"),
    "lagrange": (r"^dL/.*", r"^(At \(.*?\): ).*, (.*)", _POINTS),
    "kkt": (r"^dL/.*|^λ\d.*", r"^Case \d+: (.*)\n.*(: (?:keep|reject))", r"^(\(.*?): "),
    "beale": (
        r"\AIteration 1\n((?:.+\n)*?f = .*)",
        r"^.* enters.*",
        r"(?<=\n\n)Iteration \d+\n(?:.+\n)*?(f = .*)",
    ),
    "primal-dual": (r"\Aw = .*|\A.*", r"^Admissible.*|^theta = .*", r"^[vw] = .*"),
}
_PARTS: tuple[Part, ...] = ("setup", "choices", "arithmetic", "conclusion")


def claim_lines(question: Question, covered: frozenset[Part]) -> Lines:
    """For the parts that are not `covered` already. A pattern with groups gives just those."""
    name, text = question.kind.name, question.model_answer()
    if name == "dual" and (optimum := getattr(question.instructions, "optimum", False)):
        name = "through-dual" if optimum == "through-dual" else "dual with optimum"
    patterns = {"conclusion": _ANSWER} | dict(zip(_PARTS, _PATTERNS.get(name, ()), strict=False))
    return {part: _found(patterns.get(part, ""), text) for part in _PARTS if part not in covered}


def _found(pattern: str, text: str) -> list[str]:
    matches = re.finditer(pattern, text, re.MULTILINE) if pattern else ()
    pieces = ("".join(each.groups("")) or each[0] for each in matches)
    lines = (line for piece in pieces for line in piece.removeprefix("Answer:").splitlines())
    return [" ".join(line.split()) for line in lines if line.strip()]
