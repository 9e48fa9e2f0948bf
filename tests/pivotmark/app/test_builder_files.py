"""Editing an assignment's text: only what was asked for changes."""

import codecs

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from pivotmark.app.builder.drafts import plain_lines
from pivotmark.app.builder.paper_file import opened
from pivotmark.app.builder.sections import PART, QUESTION, edited, split, table_of
from pivotmark.course.setting.source import Source
from pivotmark.course.setting.toml_text import read_toml
from solver.errors import InputError

OPENING = '# For Año 2\ntitle = "TMA 1"   # on every page\nseed = "s"\n\n'
FIRST = '# An easy start\n[[question]]\nKind = "simplex"  # Unit 3\nMax-Denominator = 4\n\n'
WRITTEN = "[[question]]\nkind = 'written'\ntext = '''\n[[question]]\n# A heading'''\n"
IN_PARTS = "[[question]]\n[[question.part]]\nkind = 'dual'\n[question.part.weights]\nsetup = 1\n\n"
NOTES = "# Next year:\n# kind = 'gomory'\n"
PAPER = OPENING + FIRST + WRITTEN + IN_PARTS + NOTES


def test_each_question_has_the_comments_above_it():
    parted = split(PAPER)
    assert (parted.opening, *parted.sections) == (OPENING, FIRST, WRITTEN, IN_PARTS + NOTES)
    assert table_of(split(IN_PARTS, PART).sections[0], PART)["weights"] == {"setup": 1}


def test_moving_and_removing_keep_the_comments():
    moved = split(PAPER).moved(0, 2).text
    first, second, third = read_toml(PAPER)["question"]
    assert read_toml(moved)["question"] == [second, third, first]
    assert moved.endswith(FIRST.rstrip() + "\n")
    assert split(PAPER).removed(2).text == OPENING + FIRST + WRITTEN + NOTES


def test_an_edit_keeps_spelling_order_and_comments():
    changed = edited(FIRST, QUESTION, {"kind": "big-m", "max_denominator": 9, "marks": 5})
    assert changed == FIRST.replace("simplex", "big-m").replace("= 4\n", "= 9\nmarks = 5\n")
    assert edited(changed, QUESTION, {"marks": None}) == changed.replace("marks = 5\n", "")


def test_a_new_setting_stays_out_of_the_tables_below_it():
    part = edited(split(IN_PARTS, PART).sections[0], PART, {"marks": 3})
    assert table_of(part, PART) == {"kind": "dual", "marks": 3, "weights": {"setup": 1}}


def test_a_line_from_word_is_mended_only_where_the_edit_is():
    typed = "[[question]]\nkind = “simplex”  # from an email\n"
    assert edited(typed, QUESTION, {"marks": 4}) == (
        '[[question]]\nkind = "simplex"  # from an email\nmarks = 4\n'
    )


PIECES = [*"'\"\\\n\t #$=[]{},é😀\x07a", "'''", '"""', "\\frac", "\\to", "e ", "o ", "[[question]]"]


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.sampled_from([*PIECES, 'logo = "a\\b"']), min_size=1, max_size=8))
@example(["from\to x", "'''", "\\t"])
@example(['a\nlogo = "a\\b"'])
def test_any_wording_is_read_back_as_it_was_typed(pieces):
    text = plain_lines("".join(pieces)).strip()
    changes = {"text": text, "options": [text, "b"], "criteria": [{"text": text, "marks": 1}]}
    paper = split(PAPER).replaced(0, edited(FIRST, QUESTION, changes)).text
    assert changes.items() <= table_of(split(paper).sections[0]).items()
    assert split(paper).sections[1:] == split(PAPER).sections[1:]


@pytest.mark.parametrize(
    "text",
    [
        "question = [{ kind = 'dual' }]\n",
        "[question]\nkind = 'dual'\n",
        "[[question]]\nkind = 'dual'\n[weights]\nsetup = 1\n",
    ],
)
def test_other_layouts_are_left_to_the_text_page(text):
    with pytest.raises(InputError, match="the forms can edit only"):
        split(text)


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding", "after"),
    [
        (b"", "utf-8", None),
        (codecs.BOM_UTF8, "utf-8", None),
        (codecs.BOM_UTF16_LE, "utf-16-le", None),
        (codecs.BOM_UTF16_BE, "utf-16-be", None),
        (b"", "cp1252", "utf-8-sig"),
    ],
)
def test_a_file_is_saved_as_it_was(tmp_path, ending, mark, encoding, after):
    path = tmp_path / "tma.toml"
    path.write_bytes(mark + PAPER.replace("\n", ending).encode(encoding))
    file = opened(Source(path))
    file.save(file.text.replace("TMA 1", "λ ≤ 1"))
    wanted = PAPER.replace("TMA 1", "λ ≤ 1").replace("\n", ending)
    assert path.read_bytes() == mark + wanted.encode(after or encoding)


def test_nothing_is_saved_over_an_edit_made_elsewhere(tmp_path):
    path = tmp_path / "tma.toml"
    path.write_bytes(b"title = 'a'\n")
    file = opened(Source(path))
    path.write_bytes(b"title = 'b'\n")
    with pytest.raises(InputError, match="changed elsewhere"):
        file.save("title = 'c'\n", {tmp_path / "problem-1.txt": "max x"})
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"title = 'b'\n"]
