"""Sentences with mathematics in them, written as in TeX: `"$x1$ enters."`."""

import re
from collections.abc import Iterable, Sequence

from templates.document import Paragraph, Task
from templates.inline import Inline, Math

DASH = Math("dash")
EXACT_FRACTIONS = "Use exact fractions."
SECOND_OPTIMUM = "Give a second optimum, if there is one."

# A lecturer's variable, such as prod1, must not turn into the symbol that it spells.
_SYMBOL_WORD = re.compile(
    r'"[^"]*"|(?<![^\W\d_])(inf|sum|prod|partial|nabla|in|div|up|down|dash)(?![^\W\d_])'
)


def maths(source: object) -> Math:
    """Mathematics in which every word is a name."""
    return Math(_SYMBOL_WORD.sub(lambda word: f'"{word[1]}"' if word[1] else word[0], str(source)))


def phrase(text: str) -> tuple[Inline, ...]:
    """Only for our own wording, and for names and numbers, none of which holds a dollar sign."""
    cut = enumerate(text.split("$"))
    return tuple(maths(piece) if at % 2 else piece for at, piece in cut if piece)


def say(*sentences: str) -> Paragraph:
    """A paragraph of the sentences that are not empty."""
    return Paragraph(phrase(" ".join(filter(None, sentences))))


def ask(*sentences: str, rules: Sequence[str] = ()) -> Task:
    """What to do, and then the `rules` that are printed even under a lecturer's own words."""
    return Task(say(*sentences, *rules).text, say(*rules).text)


def listed(items: Iterable[object], mark: str = "$") -> str:
    """`$x1$, $x2$ and $s1$`."""
    *first, last = (f"{mark}{item}{mark}" for item in items)
    return f"{', '.join(first)} and {last}" if first else last


def number_of(count: int, one: str, many: str) -> str:
    """The wording that agrees with the count."""
    return one if count == 1 else many
