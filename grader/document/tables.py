"""Which lines are the rows of tables. Headings are not needed: rows of values make a table."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from grader.document.markup import PLAIN_ROW, Typed
from grader.document.rows import (
    SPACES,
    Word,
    is_bare_value,
    is_one_formula,
    is_value,
    split_by,
    split_by_spaces,
    with_mixed_numbers,
)

_UNSPACED = re.compile(r"\S+")
_THREE_NUMBERS = re.compile(r"(?<!\S)(?:-?\d[\d./]* +){2}-?\d[\d./]*(?!\S)")
_WORKED_SUM = re.compile(r"[\d./]+[+*×][\d./]+=[\d./]+\*?")
_TIGHT_LIST = re.compile(r"\w+(?:,\w+)+")
_TWO_CASES = re.compile(r"(?<!\S)(\w+)=\w+ (?:\1=\w+|\w+\*?\(\w+\) \w+\*)(?!\S)")


@dataclass(frozen=True)
class Row:
    """A line with no `cells` is a sentence. A row that is not `sure` needs one beside it."""

    typed: Typed
    cells: tuple[Word, ...] = ()
    separator: str = SPACES
    sure: bool = False


def grouped(lines: Sequence[Typed]) -> Iterator[list[Row]]:
    """Each table's rows, and each sentence alone."""
    delimiter = _delimiter(lines)
    rows = [_row(line, delimiter) for line in lines]
    start = 0
    for at in range(1, len(rows) + 1):
        if at == len(rows) or not _together(rows, start, at):
            yield from _settled(rows[start:at])
            start = at


def _delimiter(lines: Sequence[Typed]) -> str:
    """The separator of a file saved as CSV, whose sentences are padded with it too."""
    for separator in ",;":
        padded = sum(line.text.endswith(separator * 2) for line in lines)
        if padded and 2 * sum(separator in line.text for line in lines) > len(lines):
            return separator
    return ""


@lru_cache(maxsize=2048)
def _row(line: Typed, delimiter: str) -> Row:
    text = line.text
    if PLAIN_ROW.fullmatch(text):
        if "|" in text:
            return Row(line, tuple(map(Word, text.replace("|", " ").split())), "|", sure=True)
        return Row(
            line, tuple([Word(e[0], *e.span()) for e in _UNSPACED.finditer(text)]), sure=True
        )
    for separator in ("\t", delimiter, "|", "&", ";", ","):
        if separator and separator in text and (row := _parted(line, separator, delimiter)):
            return row
    if text.lstrip().startswith('"') and text.endswith('"') and text.count('"') == 2:
        return Row(replace(line, text=text.replace('"', "")))
    text = text.expandtabs()
    chunks = _by_wide_gaps(text)
    if len(chunks) > 1 and re.search(r"[<>=+]| - ", text) and is_one_formula(chunks):
        return Row(replace(line, text=" ".join(text.split())))
    if len(chunks) < 3 and ("=" in text or " + " in text):
        return _row_with_sums(line, text, len(chunks))
    return _spaced_row(line, text, len(chunks))


def _row_with_sums(line: Typed, text: str, chunks: int) -> Row:
    """A line with an equation and no columns is a sentence, unless it is mostly bare numbers."""
    if _is_worked_row(text.split()):
        return Row(line, tuple(split_by_spaces(text)), sure=True)
    if _TWO_CASES.search(text) and not re.search(r"[,;] | [<>=]+ ", text):
        return Row(line, tuple(split_by_spaces(text)))
    if _THREE_NUMBERS.search(text):
        cells = split_by_spaces(text)
        if 3 * sum(is_bare_value(cell.text) for cell in cells) >= len(cells):
            return Row(line, tuple(cells), sure=True)
    return Row(line, _wide_cells(text) if chunks > 1 else ())


def _spaced_row(line: Typed, text: str, chunks: int) -> Row:
    cells = split_by_spaces(text)
    texts = [cell.text for cell in cells]
    if len(cells) < 2:
        return Row(replace(line, text=" ".join(text.split())))
    values = list(map(is_bare_value, texts))
    adjacent = sum(a and b for a, b in pairwise(values))
    sentence = any(each in ("<=", ">=", "<", ">", "=") or each[-1] in ",;" for each in texts[:-1])
    sure = (adjacent > 1 or (adjacent == 1 and len(cells) < 4)) and (not sentence or adjacent > 2)
    sure = sure or (adjacent == 1 and chunks == len(cells))
    if sure and 3 * sum(values) >= len(cells) and any(c.isdigit() or c == "-" for c in text):
        return Row(line, tuple(cells), sure=True)
    wordy = sum(each.isalpha() and each.islower() and len(each) > 1 for each in texts)
    if chunks > 1 and (sentence or wordy > 2 or "=" in text):
        return Row(line, _wide_cells(text))
    short = max(map(len, texts)) < 30 and not sentence and not re.search(r"[a-z]{2}[.:!?]$", text)
    short = short and not (wordy > 2 and text.endswith("."))
    headings = short and 2 * wordy <= len(cells) and not re.search("[=:]", text)
    return Row(line, tuple(cells) if headings or chunks > 1 else ())


def _wide_cells(text: str) -> tuple[Word, ...]:
    return tuple(Word(cell[0], *cell.span()) for cell in re.finditer(r"\S+(?: \S+)*", text))


def _is_worked_row(words: list[str]) -> bool:
    """`B 7+1=8 4+4=8 8 D,E`: sums typed tight, among labels and values."""
    others = [each for each in words if not _WORKED_SUM.fullmatch(each)]
    plain = all(re.fullmatch(r"[-\dA-Z.,/*]{1,12}", each) for each in others)
    return plain and 0 < len(others) < len(words) > 2


def _by_wide_gaps(text: str) -> list[str]:
    return re.split(r" {2,}", text.strip())


def _parted(line: Typed, separator: str, delimiter: str) -> Row | None:
    """The row that this separator makes, or the sentence that it only pads; else None."""
    punctuates = separator in ",;" and separator != delimiter and f"{separator} " in line.text
    if punctuates and re.search("[:=<>]", line.text) and '"' not in line.text:
        return None
    if separator == "," != delimiter and _is_spaced_with_lists(line.text):
        return None
    cells = split_by(line.text, separator)
    texts = [cell.text for cell in cells]
    filled = [each for each in texts if each]
    certain = separator in ("\t", delimiter)
    drawn = len(texts) > 4 and (separator == "\t" or line.text.strip().startswith("|"))
    if separator in "|\t" and not drawn and any(map(_holds_several_values, filled)):
        return None  # The bars of `s1 | 1 2 0 | 4` are rules, and spaces part the cells.
    if separator in "\t|&" + delimiter and is_one_formula(texts):
        return Row(replace(line, text=" ".join(filled)))
    if len(filled) == 1 and (certain or separator == "|") and len(texts) > 1:
        return Row(replace(line, text=filled[0]), tuple(cells), separator)
    if len(texts) < 2:
        return None
    values = sum(map(is_bare_value, filled))
    if certain or (separator == "|" and (len(texts) > 2 or line.text.strip()[0] == "|")):
        return Row(line, tuple(cells), separator, sure=True)
    plain = len(texts) > 2 and all(len(e) < 25 and not re.search(r"[:=<>]| .* ", e) for e in texts)
    if separator == "," and all(re.fullmatch(r"\S+ +[^\s(\[].*", each) for each in texts[1:-1]):
        return None  # Decimal commas.
    tight = f"{separator} " not in re.sub(r'"[^"]*"', "", line.text)
    worked = values + sum(bool(_WORKED_SUM.fullmatch(each)) for each in filled)
    if separator in ",;" and tight and len(texts) > 2 and worked >= min(len(texts) - 1, 3):
        return Row(line, tuple(cells), separator, sure=True)  # CSV, with remarks among the values.
    if plain or separator == "|" or (tight and _TWO_CASES.search(" ".join(texts))):
        return Row(line, tuple(cells), separator, sure=plain and values >= max(len(filled) - 2, 2))
    return None


def _is_spaced_with_lists(text: str) -> bool:
    """In `4  8  8  8  1,2,3` spaces part the cells, and the commas only list a tie."""
    words = text.split()
    others = [each for each in words if "," not in each]
    lists = all(_TIGHT_LIST.fullmatch(each) for each in words if "," in each)
    return lists and len(others) > 1 and "," not in words[0] and all(map(is_value, others[1:]))


def _holds_several_values(cell: str) -> bool:
    words = cell.split()
    if len(words) < 2 or re.fullmatch(r"-?[1-9]\d* \d+/\d+|\d{1,3}(?: \d{3})+", cell):
        return False
    parts = [each.text for each in split_by_spaces(cell)]
    numbers = all(re.fullmatch(r"[-+]?[\d./]*M?[-+\d./M]*", each) for each in parts)
    headings = parts[len(parts) > 3 :]  # The first of several may be the word over the labels.
    names = len(parts) > 2 and all(re.fullmatch(r"[^\W\d]\d+", each) for each in headings)
    with_m = "M" in cell and len(parts) < 3
    if len(parts) > 2 and all(map(is_bare_value, parts[1:])) and len(parts[0]) < 16:
        return is_value(parts[0]) or len(parts) > 3
    return names or (numbers and not with_m and sum(each != "-" for each in parts) > 1)


def _together(rows: list[Row], start: int, at: int) -> bool:
    last, row = rows[at - 1], rows[at]
    if not last.cells or not row.cells or last.separator != row.separator:
        return False
    if not row.typed.fresh:
        return True
    # Double spacing leaves every row alone between blank lines.
    alone = at + 1 == len(rows) or rows[at + 1].typed.fresh or not rows[at + 1].cells
    lone_before = at - start == 1 or (last.typed.fresh and last.sure)
    return alone and lone_before and row.sure and abs(len(last.cells) - len(row.cells)) < 3


def _settled(run: list[Row]) -> Iterator[list[Row]]:
    """A run of possible rows, less the titles and remarks at its edges and inside it."""
    counts = Counter(len(row.cells) for row in run if row.sure)
    if not counts and run[0].separator in " |":
        wide = (row for row in run if "  " in row.typed.text.strip() or row.separator == "|")
        counts = Counter(len(row.cells) for row in wide if not re.search("[<>]", row.typed.text))
        counts = Counter({width: count for width, count in counts.items() if count > 2})
    if not counts:
        counts = Counter(len(row.cells) for above, row in pairwise(run) if _heads(above, row))
    width = max(counts, key=lambda each: (counts[each], each), default=0)
    headings = (len(row.cells) for row in run[:2] if not row.sure)
    headed = max([width, *(each for each in headings if each <= width + 2)])
    table: list[Row] = []
    for row in run:
        # Margins make some rows longer than most, and the headings may be as long as any.
        spaced = row.typed.text.strip().count("  ") > 2 and not re.search("[<>=:]", row.typed.text)
        if width and (_is_row_of(row, width) or (spaced and len(row.cells) + 1 in counts)):
            cells = with_mixed_numbers(list(row.cells), headed) if row.separator == SPACES else None
            table.append(replace(row, cells=tuple(cells)) if cells else row)
            continue
        yield from _table_or_sentences(table)
        table = []
        yield [Row(row.typed)]
    yield from _table_or_sentences(table)


def _heads(above: Row, row: Row) -> bool:
    """`s f(s) x*` over `A 7 C`, where one value would not make a row by itself."""
    function = any(re.fullmatch(r"\w+\*?\(\w+\)", cell.text) for cell in above.cells)
    valued = any(is_bare_value(cell.text) for cell in row.cells)
    return function and valued and len(above.cells) == len(row.cells) > 2


def _is_row_of(row: Row, width: int) -> bool:
    filled = [cell.text for cell in row.cells if cell.text]
    if len(filled) == 1 and row.separator != SPACES:
        barred = row.separator == "|"
        return (
            len(filled[0]) < 16
            and not re.search(r"[:=]", filled[0])
            and (len(row.cells) > 2 or barred)
        )
    labelled_values = len(filled) == 2 and is_value(filled[1]) and "  " in row.typed.text.strip()
    close = width - 3 <= len(row.cells) <= width + 3 and (len(row.cells) > 2 or width < 4)
    if row.separator == SPACES and "  " not in row.typed.text.strip():
        close = close and (len(filled) >= width - 1 or not any(map(str.isalpha, filled)))
    return row.sure or close or labelled_values


def _table_or_sentences(table: list[Row]) -> Iterator[list[Row]]:
    if len(table) == 1 and (not table[0].sure or table[0].separator in ",;"):
        yield [Row(table[0].typed)]
    elif table:
        yield table
