"""The words for a matrix's class and for a function's shape, and what each is said of."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from grader.nonlinear.statements import Script, Word
from solver.algebra import minors
from solver.syntax.written import Formula

CLASS_WORDS = {each.replace(" ", "-"): each for each in minors.CLASSES}
SHAPES = {"convex": 1, "concave": -1}

_SUBJECTS = {
    "function": "function",
    "objective": "function",
    "hessian": "function",
    "it": "it",
    "lagrangian": "lagrangian",
    "set": "set",
    "region": "set",
    "constraint": "set",
}


@dataclass(frozen=True)
class Shape:
    """`subjects` are those named since the last such word, the likeliest last.

    Each is "function" for the objective, "negated", "lagrangian", "set", "it" or "other".
    """

    word: Word
    subjects: tuple[str, ...]

    @property
    def side(self) -> int:
        return SHAPES[self.word.concept]


def classes_said(words: Iterable[Word]) -> list[str]:
    """Whatever is definite is semidefinite as well, so that adds nothing."""
    said = [CLASS_WORDS[each.concept] for each in words if each.asserts(*CLASS_WORDS)]
    weaker = [each for each in said if "semi" in each and each.replace("semi", "") in said]
    return [each for each in dict.fromkeys(said) if each not in weaker]


def shapes_said(script: Script, objective: str) -> Iterator[Shape]:
    """Each "convex" or "concave" that is not merely supposed."""
    names: dict[int, list[tuple[tuple[int, int], str]]] = {}
    for each in script.statements:
        first = each.relation.sides[0]
        if isinstance(first, Formula) and first.names:
            subject = _subject(first, objective)
            if subject != "other" or first.name[:1] not in ("", *(x[0] for x in script.letters)):
                names.setdefault(each.sentence, []).append((each.place, subject))
    for word in (e for e in script.words if e.concept in SHAPES and not e.mention.supposed):
        words = script.in_sentence(word.sentence)
        nouns = [(e.place, _SUBJECTS[e.concept]) for e in words if e.concept in _SUBJECTS]
        nouns = sorted(nouns + names.get(word.sentence, []))
        following = (word.line.number, word.mention.end + 1)
        start = max(
            (e.place for e in words if e.concept in SHAPES and e.place < word.place), default=(0, 0)
        )
        before = [subject for place, subject in nouns if start < place < word.place]
        earlier = [subject for place, subject in nouns if place < word.place][-1:]
        after = [subject for place, subject in nouns if place == following and subject != "it"]
        yield Shape(word, (*(before or earlier), *after))


def _subject(formula: Formula, objective: str) -> str:
    names = (objective.lower(), "f")
    if formula.name:
        named = formula.name.lower() in names or formula.name == "H"
        return "function" if named else "lagrangian" if formula.name == "L" else "other"
    return (
        "negated" if formula.text.startswith("-") and formula.names[0].lower() in names else "other"
    )
