"""The marker for the definiteness of a form or a matrix."""

from collections.abc import Iterator, Sequence

from grader.catalogue import ANSWER_ONLY, NO_CONCLUSION, NO_PROGRESS
from grader.document.blocks import Document
from grader.nonlinear.forms import remarks
from grader.nonlinear.forms.classes import classes_said
from grader.nonlinear.forms.matrices import outside_matrices, square_matrices
from grader.nonlinear.forms.minors import Tested, claim_minors
from grader.nonlinear.forms.other_tests import other_tests
from grader.nonlinear.forms.proof import gap_findings, minor_findings, proved_by_minors
from grader.nonlinear.forms.setting_up import form_findings, tested_matrix
from grader.nonlinear.reading import script_of
from grader.nonlinear.statements import Script, Word
from grader.records import Finding, Marking
from grader.scheme import Part
from solver.algebra import minors
from solver.exact import ONE
from solver.nonlinear.definiteness import DefinitenessSolution, Instructions


def parts(solution: DefinitenessSolution, instructions: Instructions) -> dict[Part, str]:
    return {
        "setup": "the form and its symmetric matrix",
        "choices": "a test that settles the question",
        "arithmetic": "the minors",
        "conclusion": "the class that they show",
    }


def mark(solution: DefinitenessSolution, instructions: Instructions, document: Document) -> Marking:
    script = script_of(document, solution.variables)
    squares, said = square_matrices(script), _class_claimed(script)
    tested, findings = tested_matrix(script, squares, solution)
    findings += form_findings(script, solution)
    statements = outside_matrices(script, squares)
    tests = list(other_tests(script, statements, solution, tested))
    test = next((each for each in tests if not each.fault), None)
    written = [] if test else claim_minors(script, tested, statements)
    proved: str | None
    if tests and (test or all(len(each.places) == 1 for each in written)):
        proved = (test or tests[-1]).proves
        if not test:
            findings.append(
                remarks.OTHER_TEST_WRONG.found(ONE, written=tests[-1].typed, reason=tests[-1].fault)
            )
        elif not test.needs_matrix:
            findings = [each for each in findings if each.code != remarks.NO_MATRIX.code]
    elif written or (script.says("diagonal") and proved_by_minors(tested)):
        proved = proved_by_minors(tested)
        if sum(len(each.places) > 1 and not each.is_slip for each in written) > 1:
            findings = [each for each in findings if each.code != remarks.NO_MATRIX.code]
        findings += [*minor_findings(written), *(() if proved else gap_findings(tested))]
    else:
        proved = None
        cap = NO_PROGRESS if squares or not said else ANSWER_ONLY
        findings += [remarks.NO_TEST.found(ONE, also="choices"), cap.found()]
    findings += _conclusion(said, solution, proved, tested)
    reading = tuple(line.shown for line in document.lines)
    return Marking(
        tuple(findings), reading, frozenset(script.placed), said == [solution.definiteness]
    )


def _class_claimed(script: Script) -> list[str]:
    """By the answer's first sentence that names one, or else by the script's last."""
    sentences = list(dict.fromkeys(each.sentence for each in script.words))
    answer = dict.fromkeys(each.sentence for each in script.words if script.in_answer(each.place))
    said = (_classes_in(script.in_sentence(each)) for each in (*answer, *reversed(sentences)))
    return next(filter(None, said), [])


def _classes_in(words: Sequence[Word]) -> list[str]:
    """What is concluded, as against a class that is a step towards it."""
    last = max((at for at, each in enumerate(words) if each.concept == "therefore"), default=0)
    return classes_said(words[last:]) or classes_said(words)


def _conclusion(
    said: Sequence[str], solution: DefinitenessSolution, proved: str | None, tested: Tested
) -> Iterator[Finding]:
    """`proved` is what the student's own numbers show."""
    true = solution.definiteness
    # Right working proves the true class, though it may be about the form's negative.
    proved = true if proved == minors.definiteness(tested.true_matrix) else proved
    fair = {true, proved} | ({minors.NEGATIVE_SEMIDEFINITE} if not solution.form else set())
    if not said:
        yield NO_CONCLUSION.found(ONE, wanted='a line such as "Answer: positive definite"')
    elif len(said) > 1 and not fair.issuperset(said):
        yield remarks.HEDGED.found(ONE, written=" and ".join(said))
    elif said[0] not in fair:
        all_negative = bool(tested.given) and all(tested.value(at) < 0 for at in tested.given)
        alternating = true == proved == minors.NEGATIVE_DEFINITE and said[0] == minors.INDEFINITE
        misread = alternating or (all_negative and said[0] == minors.NEGATIVE_DEFINITE)
        yield (remarks.NEGATIVE_PATTERN if misread else remarks.WRONG_CLASS).found(
            ONE,
            written=said[0],
            expected=proved or true,
            source="your working shows that it is" if proved else "it is",
        )
