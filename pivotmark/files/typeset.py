"""Rebuild lines, fractions and tables from where characters stand. Heights grow upwards."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from statistics import median

from pivotmark.files.layout import fraction, raised, table
from pivotmark.files.limits import within

_LONGEST_CELL = 24
_FOOT = 150  # Points from the bottom of the page, below which page numbers stand.
# Distances, as parts of the font's size.
_WORD_GAP, _CELL_GAP, _BAR_OVERHANG, _BAR_HEIGHT = 0.15, 0.75, 0.7, 0.25


@dataclass(frozen=True)
class Glyph:
    text: str
    left: float
    right: float
    baseline: float
    size: float


@dataclass(frozen=True)
class Rule:
    left: float
    right: float
    height: float


Page = list[list[Glyph]]
"""The cells of each line, from the top down."""


def rows_on_page(glyphs: list[Glyph], rules: list[Rule], page_number: int) -> Page:
    if not glyphs:
        return []
    within(len(glyphs), 20_000, "characters on a page")
    within(len(rules), 5_000, "rules on a page")
    rows = [_cells(line) for line in _lines(_with_fractions(glyphs, rules))]
    if [cell.text for cell in rows[-1]] == [str(page_number)] and rows[-1][0].baseline < _FOOT:
        rows.pop()
    return rows


def with_columns_rejoined(pages: list[Page]) -> list[Page]:
    """A sheet too wide for the paper goes on, at the same heights, on a later page."""
    kept: list[Page] = []
    for page in pages:
        at = next((at for at, each in enumerate(kept) if _continues(page, each)), None)
        if at is None:
            kept.append(page)
            continue
        edge = max(row[-1].right for row in kept[at])
        more = {_height(row): row for row in page}
        kept[at] = [
            row + [_moved(cell, edge) for cell in more.get(_height(row), ())] for row in kept[at]
        ]
    return kept


def _continues(page: Page, earlier: Page) -> bool:
    """It is narrower, and has a line beside every row of the earlier page's tables and no other."""
    widest = max(map(len, earlier), default=0)
    if len(page) < 3 or widest < 5 or 2 * max(map(len, page)) > widest:
        return False
    if any(len(cell.text) > _LONGEST_CELL for row in page for cell in row):
        return False
    tabled = {_height(row) for row in earlier if len(row) > 2}
    heights = set(map(_height, page))
    return heights <= tabled and 4 * len(heights) > 3 * len(tabled)


def _height(row: list[Glyph]) -> int:
    return round(row[0].baseline)


def _moved(cell: Glyph, distance: float) -> Glyph:
    return replace(cell, left=cell.left + distance, right=cell.right + distance)


def page_text(rows: Page) -> str:
    parts: list[str] = []
    for is_table, run in groupby(rows, lambda cells: len(cells) > 2):
        if is_table:
            parts += [table(_aligned(block)) for block in _blocks(list(run))]
        else:
            parts += ["\t".join(cell.text for cell in cells) for cells in run]
    return "\n".join(parts)


def _with_fractions(glyphs: list[Glyph], rules: list[Rule]) -> list[Glyph]:
    glyphs = sorted(glyphs, key=lambda glyph: glyph.baseline)
    heights = [glyph.baseline for glyph in glyphs]
    body = sorted(glyph.size for glyph in glyphs)[len(glyphs) * 4 // 5]
    used: set[Glyph] = set()
    fractions = []
    for bar in sorted(rules, key=lambda rule: rule.right - rule.left):
        low, high = bar.height - 1.5 * body, bar.height + body
        near = [
            glyph
            for glyph in glyphs[bisect_left(heights, low) : bisect_right(heights, high)]
            if bar.left < (glyph.left + glyph.right) / 2 < bar.right and glyph not in used
        ]
        above = [g for g in near if 0 < g.baseline - bar.height < 0.7 * g.size]
        below = [g for g in near if 0 < bar.height - g.baseline < min(1.6 * g.size, 1.2 * body)]
        # In a tight table, the next row's numerator is only a little lower than the denominator.
        below = [g for g in below if below[-1].baseline - g.baseline < 0.25 * body]
        if above and below and _is_fraction_bar(bar, above, below, body):
            used.update(above + below)
            text = fraction(_joined(above), _joined(below))
            baseline = bar.height - _BAR_HEIGHT * body
            fractions.append(Glyph(text, bar.left, bar.right, baseline, body))
    return [glyph for glyph in glyphs if glyph not in used] + fractions


def _is_fraction_bar(bar: Rule, above: list[Glyph], below: list[Glyph], size: float) -> bool:
    """Unlike a table's rule or an underline, it just spans two parts that are centred on it."""
    spans = [(min(g.left for g in part), max(g.right for g in part)) for part in (above, below)]
    centred = all(abs(left + right - bar.left - bar.right) < size / 2 for left, right in spans)
    overhang = bar.right - bar.left - max(right - left for left, right in spans)
    return centred and overhang < _BAR_OVERHANG * size and len(_cells(above)) == 1


def _lines(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """From the top down. Large glyphs fix the baselines, and small ones join the nearest."""
    heights: list[float] = []
    lines: list[list[Glyph]] = []
    for glyph in sorted(glyphs, key=lambda glyph: -glyph.size):
        at = bisect_left(heights, glyph.baseline)
        neighbours = [
            (abs(heights[n] - glyph.baseline), n) for n in (at - 1, at) if 0 <= n < len(lines)
        ]
        distance, nearest = min(neighbours, default=(0, -1))
        if neighbours and distance < 0.55 * lines[nearest][0].size:
            lines[nearest].append(glyph)
        else:
            heights.insert(at, glyph.baseline)
            lines.insert(at, [glyph])
    return lines[::-1]


def _cells(line: list[Glyph]) -> list[Glyph]:
    main = max(line, key=lambda glyph: glyph.size)
    groups: list[list[Glyph]] = []
    for glyph in sorted(line, key=lambda glyph: glyph.left):
        if not groups or glyph.left - groups[-1][-1].right > _CELL_GAP * main.size:
            groups.append([])
        groups[-1].append(glyph)
    return [Glyph(_joined(g), g[0].left, g[-1].right, main.baseline, main.size) for g in groups]


def _joined(glyphs: list[Glyph]) -> str:
    main = max(glyphs, key=lambda glyph: glyph.size)
    glyphs = sorted(glyphs, key=lambda glyph: glyph.left)

    def is_raised(glyph: Glyph) -> bool:
        return glyph.size < 0.9 * main.size and glyph.baseline > main.baseline + 0.2 * main.size

    text, edge = "", glyphs[0].left
    for high, run in groupby(glyphs, is_raised):
        piece = ""
        for glyph in run:
            if glyph.left - edge > _WORD_GAP * main.size:
                piece += " "
            piece += glyph.text
            edge = max(edge, glyph.right)
        text += raised(piece) if high else piece
    return text


def _blocks(rows: list[list[Glyph]]) -> list[list[list[Glyph]]]:
    """Tables that follow one another, told apart by a gap much wider than their rows'."""
    gaps = [upper[0].baseline - lower[0].baseline for upper, lower in pairwise(rows)]
    widest = 1.7 * median(gaps or [0])
    blocks = [[rows[0]]]
    for gap, row in zip(gaps, rows[1:], strict=True):
        if gap > widest:
            blocks.append([])
        blocks[-1].append(row)
    return blocks


def _aligned(rows: list[list[Glyph]]) -> list[list[str]]:
    """Cells under the columns that they overlap; as they come, if the columns are unclear."""
    as_they_come = [[cell.text for cell in row] for row in rows]
    starts: list[float] = []
    edge = float("-inf")
    for cell in sorted((cell for row in rows for cell in row), key=lambda cell: cell.left):
        if cell.left > edge:
            starts.append(cell.left)
        edge = max(edge, cell.right)
    placed = [{bisect_right(starts, cell.left) - 1: cell.text for cell in row} for row in rows]
    if any(len(cells) != len(row) for cells, row in zip(placed, rows, strict=True)):
        return as_they_come
    return [[cells.get(column, "") for column in range(len(starts))] for cells in placed]
