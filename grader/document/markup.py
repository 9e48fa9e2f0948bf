"""Markdown, HTML and drawn rules taken off a script, leaving its text.

A Markdown parser would not do: it takes `2*x*y` for emphasis, and an indented table for code.
"""

import html
import re
from dataclasses import dataclass, replace

from grader.document.blocks import PICTURE
from solver.syntax.characters import plain_signs
from solver.syntax.latex import has_latex, without_latex
from solver.syntax.rewriting import rewrites, rewritten

# One `#` starts a comment. Two or more are a Markdown heading, and `#DIV/0!` is a cell.
_COMMENT = re.compile(r'(?m)^[ \t"]*#(?![#A-Z]{1,4}[/!?#]|#| *(?i:phase|answer)\b).*\n?')
_SHEET_HEADING = re.compile(r"(?im)^[^\w\n]{0,20}(?:student id\b.*|question \d+[^\w\n]*)$")
_IMAGE = re.compile(r"!\[\[[^\]\n]{0,300}\]\]|!\[[^\]\n]{0,300}\]\([^)]{0,200000}\)|<img\b[^>]*>")
_UNSEEN = re.compile(
    r"(?s:<!--.{0,2000}?-->)|~~(?![\s&\\])[^~&\n]{1,200}(?<!\s)~~"
    r"|<(s|del)>[^<\n]{0,200}</\1>|\[\^\d+\]|(?m:^ *```.*$)"
    r"|</?(?:b|i|u|em|strong|span|font|center|div|mark|small|big|code|pre)(?: [^<>\n]{0,200})?>"
)
_BOLD = re.compile(r"(?<![\w)])\*\*\*?(?=\S)(.{1,600}?)(?<=\S)\*\*\*?(?![\d(])|__([^_\n]{1,600})__")
# Beside a cost, bold shows the amount; and a bold zero is the one that is chosen.
_BOLD_IN_CELL = re.compile(
    r"(?<=\d) ?\*\*(\d+|[eε])\*\*(?= *\|)|(?<=\| )\*\*(\d+)\*\* (?=\d+ *\|)"
    r"|(?<=\| )\*\*(0)\*\*(?= *\|)"
)
_HTML_CELL = re.compile(r"</tr>|</table>|<t[dh]\b([^<>]{0,200})>(.{0,600}?)</t[dh]>", re.DOTALL)
_ITALIC = re.compile(r"(?<![^\s|(])([*_])(?=[\w(-])([^*_\n]{1,300})(?<=\S)\1(?![\w(])")
_HIGHLIGHT = re.compile(r"(?<![^\s|])==(?=[^\s=>])([^\n|]{1,200}?)(?<=[^\s=])==")
_RULE = re.compile(r"(?=.*(?:---|===|___|\+-|-\+|:-|-:|\|-+\||\*\*\*))[-=_+|:* \t]*|\[ +\]")
_MARGIN = re.compile(r"(?:[ ]*(?:>(?![=>]) ?|>>+ ?|#{1,6} ))*(?:[ |+`]*[|+`\\]--+>? )?")
_BULLET = re.compile(r"(?:\t+(?=[^\t]*$))?[ ]*(•|[-*+o](?= |\t\S))[ \t]*")
_NUMBERED = re.compile(
    r"[ ]*(\d{1,2}[.)]|\(\d{1,2}\)(?!\s+\(\d+\))|\(?(?:[a-h]|[ivx]{2,4}|i)\)"
    r"|\((?:I{1,3}|IV|VI{0,3}|[RCE]\d|\d['a-c])\)(?= +[-\d(]| +[^\W\d]\S* ?[-+=<>]))(?:[ ]+|\t|$)"
)
_OUTLINED = re.compile(r"[ ]*(\d(?:\.\d){1,6}\.?(?= +[^\W\d])|\d{1,2}[.)])[ ]+")
_HELD = "\x7f"
_HELD_ROW = re.compile(rf"{_HELD}(\d+)")
# A label and three or more whole numbers or fractions, parted all by spaces or all by bars.
PLAIN_ROW = re.compile(
    r"(?:[a-zA-Z]\d{0,2}|zj-cj)"
    r"(?:(?: +-?\d{1,9}(?:/[1-9]\d{0,8})?){3,}|(?: +\| -?\d{1,9}(?:/[1-9]\d{0,8})?){3,})"
)
# A row of bars with only words, names, such numbers or nothing between them.
_PLAIN_CELLS = re.compile(
    r"(?:(?:[a-zA-Z]\d\d?|zj-cj|[a-zA-Z]{1,12}|-?\d{1,9}(?:/[1-9]\d{0,8})?)? +\|(?: |$)){3,}"
    r"(?:[a-zA-Z]\d\d?|[a-zA-Z]{1,12})?"
)


def _without_bare_points(printed: re.Match[str]) -> str:
    """NumPy prints 8 as `8.`."""
    return re.sub(r"(?<=\d)\.(?!\d)", " ", printed[0])


_NOT_WORKING = rewrites(
    (_COMMENT, ""),
    (_SHEET_HEADING, ""),
    (_IMAGE, PICTURE),
    (_UNSEEN, ""),
    (r"[\x00-\x08\x0e-\x1f]", ""),
)
_MARKDOWN = rewrites(
    (r"\\\|(?= )", "‖"),
    (r"\\\*(?= )", "*"),
    # Leaders before an equation's number: `x <= 4 ---- (1)`.
    (r"(?m)(?<=[\w)]) *(?:-+|\.{2,}) *(\(\d\))[ .]*$", r"  \1"),
    (_BOLD_IN_CELL, r"[\1\2\3]"),
    (r"\b(max|min)_(?:\{[^{}]{0,60}\}|[a-z]\b)", r"\1 "),
    # A drawn tree's last branch, and then the marks round code.
    ("`-", "+-"),
    ("`", ""),
    (_BOLD, r"\1\2"),
    (_HIGHLIGHT, r"\1"),
)
_LEFT_BY_LATEX = rewrites(
    # A minus that opens a formula is no bullet.
    (r"(?<![\w)}\]])\$ *- +(?=.*\$)", "-"),
    (r"\$", ""),
    (r"\{,\}", ","),
    (r"\[[-+\d\s.,e]{2,2000}\]", _without_bare_points),
)
_HABITS = rewrites(
    (_ITALIC, r"\2"),
    # Bars round a determinant are no table's.
    (r"\| ?([A-Za-z]\w{0,3}) ?\|(?= ?[=<>])", r"det(\1)"),
    (r"\|([-\d ,./]{3,99}(?:;[-\d ,./]{3,99})+)\|(?= ?=)", r"det[\1]"),
    (r"\b(?:Rs|USD|EUR|Ksh|INR)\.? ?(?=\d)", ""),
)


@dataclass(frozen=True)
class Typed:
    """A line of text on its way to being a sentence or a row."""

    text: str
    marker: str = ""
    indent: int = 0
    fresh: bool = False


def typed_lines(source: str) -> list[Typed]:
    """The lines that hold anything."""
    lines: list[Typed] = []
    fresh = True
    for text in _single_spaced(plain_text(source)).split("\n"):
        margin = _MARGIN.match(text)
        assert margin
        if not text[margin.end() :].strip(" \t"):
            fresh = True
        elif not _is_rule(text[margin.end() :], under_heading=_ends_in_heading(lines)):
            text = " " * margin.end() + text[margin.end() :].rstrip(" ")
            lines.append(Typed(text, "", len(text) - len(text.lstrip()), fresh))
            fresh = False
    return _without_bullets(lines)


def _single_spaced(text: str) -> str:
    """Where a blank line follows every line, only two or more of them part anything."""
    doubled, single = (
        len(re.findall(each, text)) for each in (r"\n *\n *\S", r"(?m)^ *\S.*\n *\S")
    )
    return (
        re.sub(r"\n *\n", "\n", text) if doubled > 5 and not single and "\t" not in text else text
    )


def plain_text(source: str) -> str:
    """Plain rows have no markup, so they are held aside while the rest is searched."""
    lines = source.replace("\ufeff", "").replace(_HELD, "").splitlines()
    if "\\" in source or "</" in source:
        return _without_markup("\n".join(lines))
    marked = (
        f"{_HELD}{at}" if PLAIN_ROW.fullmatch(line) or _PLAIN_CELLS.fullmatch(line) else line
        for at, line in enumerate(lines)
    )
    return _HELD_ROW.sub(lambda held: lines[int(held[1])], _without_markup("\n".join(marked)))


def _without_markup(source: str) -> str:
    text = rewritten(source, _NOT_WORKING)
    if "<" in text or "&" in text:
        text = _without_html(text)
    text = rewritten(text, _MARKDOWN)
    if has_latex(text):
        text = without_latex(text)
    return rewritten(plain_signs(rewritten(text, _LEFT_BY_LATEX)), _HABITS)


def _without_html(text: str) -> str:
    text = re.sub(r"<sub>([^<]{1,20})</sub>", r"_{\1}", text)
    text = re.sub(r"<sup>([^<]{1,20})</sup>", r"^{\1}", text)
    text = _unmerged(text) if "span=" in text else text
    text = re.sub(r"\s*</t[dh]>\s*(?=<t[dh])", "\t", text)
    text = re.sub(r"\s*</tr>\s*", "\n", text)
    text = re.sub(
        r"(?:<t(?:r|able|head|body)\b[^<>]*>\s*)|</?t(?:[dh]|able|head|body)\b[^<>]*>", "", text
    )
    text = re.sub(r"(?m)<(?:br ?/?|/?p)>(?=(.*\|)?)", lambda tag: " " if tag[1] else "\n", text)
    return re.sub(r"&#?\w{2,8};", lambda entity: html.unescape(entity[0]), text)


def _unmerged(text: str) -> str:
    """A cell that spans columns or rows leaves an empty one in each place that it covers."""
    covered: dict[int, int] = {}
    column = 0

    def spread(found: re.Match[str]) -> str:
        nonlocal column, covered
        if found[1] is None:
            covered = {j: n - 1 for j, n in covered.items() if n > 1 and found[0] == "</tr>"}
            column = 0
            return found[0]
        before = next(k for k in range(len(covered) + 1) if column + k not in covered)
        spans = (re.search(rf"{way}span=\W?([1-9])", found[1]) for way in ("col", "row"))
        wide, tall = (int(span[1]) if span else 1 for span in spans)
        column += before + wide
        if tall > 1 and column < 60:
            covered.update(dict.fromkeys(range(column - wide, column), tall))
        return "<td></td>" * before + f"<td>{found[2]}</td>" + "<td></td>" * (wide - 1)

    return _HTML_CELL.sub(spread, text)


def _ends_in_heading(lines: list[Typed]) -> bool:
    return bool(lines) and (lines[-1].fresh or "|" not in lines[-2].text)


def _is_rule(text: str, *, under_heading: bool) -> bool:
    """Single dashes between bars are a rule under a heading, and empty cells elsewhere."""
    short = under_heading and re.fullmatch(r" *\|(?: *-+ *\|)+ *", text)
    return bool(short or _RULE.fullmatch(text.strip(" ")))


def _without_bullets(lines: list[Typed]) -> list[Typed]:
    """A dash may be a bullet, a minus or an empty cell. The lines round it say which."""
    bullets = [_BULLET.match(line.text) for line in lines]
    sure = [bool(found and _is_surely_bullet(found)) for found in bullets]
    numbering = _OUTLINED if _is_outline(lines) else _NUMBERED
    kept = []
    for at, (line, found) in enumerate(zip(lines, bullets, strict=True)):
        if found and (sure[at] or _is_in_list(at, lines, bullets, sure)):
            line = _less(line, found)
        numbered = numbering.match(line.text)
        rest = line.text[numbered.end() :] if numbered else ""
        is_cell = (
            numbered and numbered[1][0] == "(" and re.fullmatch(r"[-\d\s]*\(\d+\)[-\d\s()]*", rest)
        )
        if numbered and rest.strip() and not is_cell:
            line = _less(line, numbered)
        kept.append(line)
    return kept


def _is_outline(lines: list[Typed]) -> bool:
    """Whether lines are numbered 1.1, 1.2 and so on, as against starting with a decimal."""
    starts = {
        line.text.split()[0].rstrip(".")
        for line in lines
        if re.search(r"\d +[^\W\d]", line.text[:30])
    }
    return any({f"{stem}.1", f"{stem}.2"} <= starts for stem in ("0", "1", "2"))


def _less(line: Typed, found: re.Match[str]) -> Typed:
    """Spaces take the marker's place, so that a table's columns stay in line."""
    return replace(line, text=" " * found.end() + line.text[found.end() :], marker=found[1])


def _is_surely_bullet(found: re.Match[str]) -> bool:
    rest = found.string[found.end() :]
    if found[1] == "•" or (found[1] == "*" and not re.match(r"[-\d\s./]+$", rest)):
        return True
    if found[1] == "-" and re.fullmatch(r"\|.*\|", rest):  # A drawn table inside a list.
        return True
    if found[1] == "o":
        return found[0].endswith("\t") and not re.match(r"[-\d\s./]+$", rest)
    return bool(
        re.match(r"[^\W\d_]{2,}\b(?! ?[-+*/])|-\S|[^\W\d]\S{0,9} ?[=:]|\(\w+, ?\w+\)", rest)
    )


def _is_in_list(
    at: int, lines: list[Typed], bullets: list[re.Match[str] | None], sure: list[bool]
) -> bool:
    """Among dashed lines: one that is surely a bullet, or enough that they cannot all be signs."""
    first = last = at
    while first and bullets[first - 1] and at - first < 9:
        first -= 1
    while last + 1 < len(bullets) and bullets[last + 1] and last - at < 9:
        last += 1
    found = bullets[at]
    assert found
    if found[1] == "o" or (first == last and found[1] == "+"):
        return False
    is_row = re.fullmatch(r"(?:[-\d\s./|]|\([-+]\)|\[-?\d+\])+", found.string)
    if any(sure[first : last + 1]):
        return True
    beside = [*lines[max(first - 1, 0) : first], *(e for e in lines[last + 1 :][:1] if not e.fresh)]
    if any(re.search(r"[<>]=", each.text) for each in beside) and not is_row:
        return False  # The rows of a model, of which only some start with a minus.
    return last - first >= 3 if is_row else last > first or 2 * sum(sure) > len(sure) - 2 > 0
