import json
import os
import re
import subprocess
import sys
import zipfile
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import pivotmark
from pivotmark.lms.gaps import number_gap
from pivotmark.lms.linear_mistakes import mistaken_outcomes
from pivotmark.lms.table_mistakes import transport_outcomes
from solver.transport.solving import solve_fully
from tests.classroom import ok, refusal, write
from tests.support import require_program

GAP = re.compile(r"\{\d*:(NUMERICAL|SHORTANSWER|MULTICHOICE):([^{}#]*)\}")
PAINT = "maximize z = 5x1 + 4x2\nsubject to\n2x1 + x2 <= 8\nx1 + 3x2 <= 9\nx1, x2 >= 0"


def bank(tmp_path, questions):
    source = write(tmp_path / "t.toml", f'title = "A & <B>"\nseed = "s"\n{questions}')
    ok("export", "moodle", source, "--count", 3, "-o", tmp_path / "b.xml")
    root = ElementTree.parse(tmp_path / "b.xml").getroot()
    return lambda kind: root.findall(f"question[@type='{kind}']")


def test_bank_holds_the_right_answer_and_real_mistakes(tmp_path):
    write(tmp_path / "paint.txt", PAINT)
    of = bank(tmp_path, '[[question]]\nkind = "simplex"\nproblem = "paint.txt"')
    gaps = GAP.findall(of("cloze")[0].findtext("questiontext/text"))
    assert [answer for _, answer in gaps] == ["=23:0", "=3:0", "=2:0"]
    answers = of("multichoice")[0].findall("answer")
    assert [each.get("fraction") for each in answers].count("100") == 1
    assert [">23<" in each.findtext("text") for each in answers] == [
        each.get("fraction") == "100" for each in answers
    ]
    wrong = {o.mistake: o.objective for o in mistaken_outcomes(pivotmark.parse_problem(PAINT))}
    # One pivot reaches x1 = 4; the larger ratio overshoots to x1 = 9.
    assert (wrong["stopped-early"], wrong["ratio-largest"]) == (20, 45)


@pytest.mark.parametrize("kind", ["two-phase", "dual", "assignment"])
def test_every_gap_is_one_that_moodle_reads(tmp_path, kind):
    of = bank(tmp_path, f'[[question]]\nkind = "{kind}"')
    assert len(of("cloze")) == 3
    assert of("multichoice")
    for question in of("cloze"):
        text = question.findtext("questiontext/text")
        assert len(GAP.findall(text)) == text.count("{") > 0
        assert all(re.search("(^|~)=", answers) for _, answers in GAP.findall(text))


@pytest.mark.parametrize("kind", ["simplex", "dual", "assignment"])
@pytest.mark.parametrize(("marks", "whole"), [(1, 1), (2.5, 3), (10, 10), (45, 45)])
def test_the_gaps_all_count_and_add_up_to_the_marks(tmp_path, kind, marks, whole):
    of = bank(tmp_path, f'[[question]]\nkind = "{kind}"\nmarks = {marks}')
    texts = [question.findtext("questiontext/text") for question in of("cloze")]
    weights = [list(map(int, re.findall(r"\{(\d+):", text))) for text in texts]
    assert [sum(each) for each in weights] == [whole] * 3
    assert all(map(all, weights))


def test_other_questions_become_essays(tmp_path):
    written = '[[question]]\nkind = "written"\ntext = "Prove it."\nanswer = "So."\n'
    of = bank(tmp_path, f'{written}[[question]]\nkind = "complementary-slackness"')
    assert (len(of("essay")), len(of("cloze"))) == (4, 0)


def test_transport_mistakes_include_the_first_allocation():
    problem = pivotmark.parse_problem("min, A, B, Supply\nP, 9, 1, 5\nQ, 2, 8, 5\nDemand, 5, 5,")
    wrong = {o.mistake: o.objective for o in transport_outcomes(solve_fully(problem, "north-west"))}
    assert wrong["amounts-left-out"] == 3
    assert wrong["stopped-early"] == wrong["objective-sign"] == 85


def test_a_fraction_may_be_typed_as_a_decimal():
    accepted = set(number_gap([Fraction(-2, 3)]).answers.partition(":")[2].split("~"))
    assert {"=-2/3", "=-0.67", "=-0.66", "=-0,667"} <= accepted
    assert "=-0.7" not in accepted


def test_export_never_overwrites_another_kind_of_file(room):
    assert ".zip" in refusal("export", "gradescope", room.issued, "-o", room.folder / "tma.toml")


@pytest.mark.skipif(os.name == "nt", reason="Gradescope runs on Linux")
def test_autograder_runs_from_its_own_zip(room):
    root = room.folder / "autograder"
    ok("export", "gradescope", room.issued, "-o", room.folder / "a.zip")
    with zipfile.ZipFile(room.folder / "a.zip") as archive:
        archive.extractall(root / "source")
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
        assert b"for the tests" not in archive.read("course.json")
    # Only the carried copy of the code can say this.
    carried = root / "source/pivotmark/lms/autograder.py"
    write(carried, carried.read_text("utf-8").replace("What was received", "Carried"))
    write(root / "venv/bin/python", f'#!/bin/sh\nexec "{sys.executable}" "$@"\n').chmod(0o755)
    write(root / "submission/answers.txt", room.model("1001"))

    def results_for(*users):
        write(root / "submission_metadata.json", json.dumps({"users": users}))
        command = [require_program("bash"), root / "source/run_autograder"]
        subprocess.run(command, env={**os.environ, "AUTOGRADER_ROOT": str(root)}, check=True)
        written = root / "results/results.json"
        results = json.loads(written.read_text("utf-8"))
        written.unlink()
        return results

    for results in (results_for({"email": "ADA@example.edu"}), results_for()):
        assert [test["score"] for test in results["tests"]] == [0, 10, 6]
        assert results["tests"][0]["name"] == "Carried"
        assert results["tests"][1]["visibility"] == "after_published"
    strangers = results_for({"email": "x@y.z"})
    assert (strangers.get("tests", []), strangers["score"]) == ([], 0)
