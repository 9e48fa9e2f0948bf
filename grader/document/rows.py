"""Parting one line into the cells of a table's row."""

import csv
import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from grader.document.cells import read_cell
from solver.syntax.relations import relations_in

SPACES = " "

_BRACKET = r"\((?:[^()]|\([^()]*\)){0,200}\)|\[(?:[^\[\]]|\[[^\[\]]*\])*\]|\{[^{}]*\}"
_WORD = re.compile(rf"(?:{_BRACKET}|[^\s|])+")
_BARS = re.compile(r"\{[^{}]{0,200}\}|(\|\|?)")
_ORNAMENT = re.compile(r"[←→↑↓*✓!]+")
_SYMBOL = re.compile(r"[-+(\d./)*]*(?:[Mt]|[λθμα])[-+(\d./)*]*")
_PAIRED = re.compile(
    r"[-+\d./M]*(?: ?[(\[{][-+\d./ eεθM]+[)\]}]\d*|[\^@][\deε]+|[-+]?[εθ]|∞){1,4}[-+*]?|e"
)
_PART_OF_FORMULA = re.compile(r"^(?:[<>=](?!-)|[-+] \S*[^\W\d]|\+$)|[^<][<>=]$|^[<>]=$")
_MIXED = re.compile(r"-?[1-9]\d* (\d+)/(\d+)")


class Word(NamedTuple):
    """A cell, with where it stands across the line."""

    text: str
    start: int = 0
    end: int = 0


@lru_cache(maxsize=8192)
def is_value(text: str) -> bool:
    """Whether a cell holds what the body of a table does: a number, a dash, `9(10)` or `2-3t`."""
    if not read_cell(text).unreadable or _PAIRED.fullmatch(text):
        return bool(text)
    return bool(_SYMBOL.fullmatch(text.replace(" ", "")) and text[:1] not in "λθμαt")


def is_bare_value(text: str) -> bool:
    """A value that no sentence would hold like this: it has no sign of equality, and no comma."""
    return is_value(text) and "=" not in text and text[-1] not in ",;:"


def split_by(line: str, separator: str) -> list[Word]:
    """Empty cells are kept, except outside the outer bars of a drawn table."""
    if separator == "|":
        cuts = [bar.span(1) for bar in _BARS.finditer(line) if bar[1]]
        if re.search(r"\|[^\s|]+\||\|\|\|", line):  # Typed with no spaces, `||` is an empty cell.
            cuts = [(at, at + 1) for start, end in cuts for at in range(start, end)]
        edges = zip(
            [0, *(end for _, end in cuts)], [*(at for at, _ in cuts), len(line)], strict=True
        )
        cells = [line[start:end] for start, end in edges]
        if len(cells) > 2 and not cells[0].strip() and not cells[-1].strip():
            cells = cells[1:-1]
    elif '"' in line:
        cells = next(csv.reader([line.strip(" ")], delimiter=separator, skipinitialspace=True))
    elif separator in ",;":
        cells = re.split(rf"{separator}(?![^(\[{{]*[)\]}}])", line)
    else:
        cells = line.split(separator)
    return [Word(" ".join(cell.split())) for cell in cells]


def split_by_spaces(line: str) -> list[Word]:
    """Bars are only rules here. `2 - 4M`, `8/2 = 4`, `6 ←` and `Row min` are one cell each.

    >>> [cell.text for cell in split_by_spaces("Dummy 1   2 - 4M   1 -1  2 / 5   8/2 = 4 ←")]
    ['Dummy 1', '2 - 4M', '1', '-1', '2 / 5', '8/2 = 4 ←']
    """
    words = [Word(word[0], *word.span()) for word in _WORD.finditer(line)]
    wide = sum(b.start - a.end > 1 for a, b in pairwise(words))
    texts = [word.text for word in words]
    if not wide and texts.count("*") > 1 and {"=", "+", "-", "/"}.isdisjoint(texts[1:]):
        return words  # The stars are crosses, each in a cell of its own.
    cells: list[Word] = []
    at = 0
    while at < len(words):
        word, count = words[at], 1
        if cells and (count := _joining(cells[-1], words[at : at + 2], wide)):
            last = words[at + count - 1]
            cells[-1] = Word(line[cells[-1].start : last.end], cells[-1].start, last.end)
        else:
            cells.append(word)
        at += count or 1
    return [cell._replace(text=" ".join(cell.text.split())) for cell in cells]


def _joining(cell: Word, words: list[Word], wide: int) -> int:
    """How many of the next words belong to this cell. `wide` counts the line's wide gaps."""
    word, after = words[0], words[1] if len(words) > 1 else None
    star_apart = word.text == "*" and word.start - cell.end > 1
    if _ORNAMENT.fullmatch(word.text) and not star_apart:
        return 1
    if word.start - cell.end > 1:
        return 0
    if wide > 3 and cell.text == "-" and word.text[0].isdigit():
        return 1  # Among wide gaps, `- 5` is one number.
    if word.text in ("(+)", "(-)"):
        return int(wide > 0 and is_value(cell.text))
    tie = after is None and word.text.isdecimal()  # The last cell of a row may be `1, 2`.
    if wide > 3 and cell.text[-1] == "," and (tie or not is_value(word.text)):
        return 1
    close = after is not None and after.start - word.end == 1
    if after and close and word.text in ("/", "=", "*", "+", "-", "<=", ">="):
        symbolic = re.search(r"[Mtλθμα]", cell.text + after.text) or not is_value(after.text)
        sum_of_numbers = word.text == "-" and not (
            symbolic and (wide or "M" in cell.text + after.text)
        )
        costs = word.text == "-" and re.fullmatch(r"(?i)[cz]j?", cell.text)
        return 2 if costs or not sum_of_numbers else 0
    if not wide or is_value(cell.text):
        paired = wide and not close and re.fullmatch(r"[(\[{].*[)\]}]", word.text)
        return int(bool(paired and is_value(cell.text) and wide > 1 and cell.text[-1].isdigit()))
    if word.text.isalpha() and cell.text[-1].isalpha():
        shortest = 2 if wide > 3 and word.text.islower() else 3
        return int(min(len(word.text), len(cell.text)) >= shortest and not word.text.isupper())
    titled = cell.text[-1].isalpha() and (len(cell.text) > 2 or word.text[0] == "(")
    titled = titled and not (after and word.text[0] == after.text[0] == "(")
    return int(
        titled
        and not close
        and (word.text.isdecimal() or word.text[0] == "(")
        and len(word.text) != 2
    )


def with_mixed_numbers(cells: list[Word], width: int) -> list[Word]:
    """A row that is too long for its table may hold `17 1/4`."""
    cells = list(cells)
    for at in range(len(cells) - 1, 0, -1):
        whole, part = cells[at - 1], cells[at]
        mixed = _MIXED.fullmatch(f"{whole.text} {part.text}")
        touching = part.start - whole.end == 1
        if len(cells) > width and touching and mixed and int(mixed[1]) < int(mixed[2]):
            cells[at - 1 : at + 1] = [Word(mixed[0], whole.start, part.end)]
    return cells


def is_one_formula(cells: list[str]) -> bool:
    """Whether the cells only line up an equation, as `z | = | 5 | - | 2x1` does."""
    filled = [cell for cell in cells if cell]
    spread = any(map(_PART_OF_FORMULA.search, filled)) or any(
        sign == "-" and re.fullmatch(r"[(\d./) ]*[^\W\d]\d+", term)
        for sign, term in pairwise(filled[1:])
    )
    numbers = [bool(re.fullmatch(r"-?\d[\d./]*", cell)) for cell in filled]
    if not spread or any(map(all, zip(numbers, numbers[1:], numbers[2:], strict=False))):
        return False
    alone = [each for each in relations_in(" ".join(filled)) if not each.signs and not each.aside]
    return sum(each.result is not None and not each.ordinal for each in alone) < 2
