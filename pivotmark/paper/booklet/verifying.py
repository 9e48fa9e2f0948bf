"""Going through one question's boxes, and weighing each against what the student's route gives.

A doubtful box may hold a slip or only be hard to read. So the next table is tried on both routes,
and the one that its ink fits better is kept.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from grader.document.cells import read_cell
from pivotmark.choice.question import ChoiceQuestion
from pivotmark.course.assignment import Asked
from pivotmark.paper.booklet.evidence import Evidence, Reading, says
from pivotmark.paper.booklet.models import model_sheet, own_sheet
from pivotmark.paper.booklet.routes import Guess, Route, Sheet, guesses
from pivotmark.question import Question
from templates.booklet.fields import Values
from templates.booklet.form import Answer, Form, Ruled, Space, Table

# Up to so many doubts in a table are each tried as its only slip.
FEW_DOUBTS = 4
MOST_GUESSES = 60
# With more tables than these that fit no route, only a tutor's readings are followed.
MOST_FAR_OFF = 1


@dataclass
class Verified:
    """`readings` are by box name. There is a `gap` if some of the working seems to be left out."""

    readings: dict[str, Reading] = field(default_factory=dict)
    gap: bool = False
    tables_far_off: int = 0


def verified(form: Form, questions: Sequence[Asked], evidence: Evidence) -> Verified:
    """`questions` are the true one, and any that a mistake in an earlier part leaves."""
    found = Verified()
    routes = [Route(own_sheet(each)) for each in questions if isinstance(each, Question)]
    chosen = [tuple(model_sheet(each)) for each in questions if isinstance(each, ChoiceQuestion)]
    for space in form.spaces:
        if not isinstance(space, Table):
            ways = (way for route in routes for way in route.ways())
            _prompt(form, space, chosen or ways, evidence, found)
        elif evidence.any_written(space.slots):
            routes = _table(space, routes, evidence, found)
        else:
            found.readings |= _readings(space, [{}], evidence)
    if routes and all(route.tables_ahead(way) for route in routes[:1] for way in route.ways()):
        found.gap = True
    return found


def _prompt(
    form: Form, space: Answer | Ruled, ways: Iterable[Sheet], evidence: Evidence, found: Verified
) -> None:
    texts = (form.text_for(space, way) for way in ways)
    if not evidence.any_written(space.slots):
        found.gap |= bool(next(texts, ""))
    if isinstance(space, Ruled) or not evidence.any_written(space.slots):
        readings = _readings(space, [{}], evidence)
        found.readings |= {name: replace(e, asked=False) for name, e in readings.items()}
        return
    tried: list[Values] = []
    for values in map(space.field.entered, texts):
        if _holds(values, evidence):
            tried = [values]
            break
        tried.append(values)
    found.readings |= _readings(space, [max(tried, key=evidence.fit, default={})], evidence)


def _table(table: Table, routes: list[Route], evidence: Evidence, found: Verified) -> list[Route]:
    """Gives the routes on from it."""
    ranked = _best_of_each(routes, table, evidence)
    if not ranked:
        found.readings |= _readings(table, [{}], evidence)
        return routes
    best, *others = ranked
    readings = _readings(table, [best.values, *_akin(best, others)], evidence)
    if not found.tables_far_off and _is_far_off(readings, evidence):
        best, readings = _by_another_pivot(best, evidence) or (best, readings)
    if _slips(readings) and _doubts(readings):
        readings = _within_the_table(best, readings, evidence)
    found.readings |= readings
    found.gap |= best.skips
    found.tables_far_off += _is_far_off(readings, evidence)
    if found.tables_far_off > MOST_FAR_OFF:
        return [best.followed_by(_slips(readings))]
    return _routes_on(best, readings)


def _best_of_each(routes: Sequence[Route], table: Table, evidence: Evidence) -> list[Guess]:
    """The likeliest first. A guess that every box bears out ends the search."""
    ranked = []
    for route in routes:
        tried = []
        for guess in guesses(route, route.ways(), table):
            if _holds(guess.values, evidence):
                return [guess]
            tried.append(guess)
        ranked += _likeliest(tried, evidence)
    return sorted(ranked, key=lambda each: -round(evidence.fit(each.values), 1))


def _likeliest(tried: Sequence[Guess], evidence: Evidence) -> list[Guess]:
    ordered = (each.in_likeliest_order(evidence) for each in islice(tried, MOST_GUESSES))
    return sorted(ordered, key=lambda each: -round(evidence.fit(each.values), 1))[:1]


def _akin(best: Guess, others: Sequence[Guess]) -> Iterator[Values]:
    """The same table by another route. A box is right if it follows by either."""
    for other in others:
        same = sum(text == other.values[name] for name, text in best.values.items())
        if 3 * same > 2 * len(best.values):
            yield other.values


def _by_another_pivot(legal: Guess, evidence: Evidence) -> tuple[Guess, dict[str, Reading]] | None:
    """After a wrong pivot the arithmetic can be confirmed, but a tutor confirms the choice."""
    route, table = legal.route, legal.table
    tried = [e for e in guesses(route, route.ways_by_any_pivot(), table) if not e.skips]
    for guess in _likeliest(tried, evidence):
        readings = _readings(table, [guess.values], evidence)
        if evidence.fit(guess.values) > evidence.fit(legal.values) / 2:
            changed = [n for n in readings if guess.values[n] != legal.values[n]]
            names = [n for n in changed if read_cell(guess.values[n]).value is None]
            for name in [n for n in (*names, *changed) if evidence.is_written(n)][:1]:
                if not readings[name].settled:
                    readings[name] = replace(readings[name], state="doubtful", asked=True)
                readings[name] = replace(readings[name], expected=legal.values[name])
            return guess, readings
    return None


def _within_the_table(
    guess: Guess, readings: dict[str, Reading], evidence: Evidence
) -> dict[str, Reading]:
    """A slip that a tutor has confirmed may be carried into the same table's doubtful boxes."""
    doubts = _doubts(readings)
    route = guess.followed_by(_slips(readings) | dict.fromkeys(doubts, ""))
    carried = replace(guess, way=next(route.ways())).values
    changed = (name for name in doubts if carried[name] != guess.values[name])
    return readings | {n: evidence.reading(n, [carried[n], guess.values[n]]) for n in changed}


def _routes_on(guess: Guess, readings: dict[str, Reading]) -> list[Route]:
    known = _slips(readings) | {
        name: each.read
        for name, each in readings.items()
        if each.state == "confirmed" and not says(each.read, guess.values[name])
    }
    suspected = {
        name: each.read
        for name, each in _doubts(readings).items()
        if each.read and not says(each.read, guess.values[name]) and _is_like(each)
    }
    versions = [known, known | suspected]
    if len(suspected) <= FEW_DOUBTS:
        versions += [known | {name: text} for name, text in suspected.items()]
    # A student may also have mended a slip before going on.
    versions.append({})
    return list({route.written: route for route in map(guess.followed_by, versions)}.values())


def _readings(space: Space, expected: Sequence[Values], evidence: Evidence) -> dict[str, Reading]:
    names = (slot.name for slot in space.slots if slot.name in evidence.inks)
    return {name: evidence.reading(name, [e.get(name, "") for e in expected]) for name in names}


def _holds(values: Values, evidence: Evidence) -> bool:
    """Whether each box is just as these values have it."""
    for name, text in values.items():
        if name in evidence.inks:
            reading = evidence.reading(name, [text])
            if reading.state == "doubtful" or not says(reading.read, text):
                return False
    return True


def _doubts(readings: dict[str, Reading]) -> dict[str, Reading]:
    return {name: each for name, each in readings.items() if each.state == "doubtful"}


def _slips(readings: dict[str, Reading]) -> dict[str, str]:
    """What tutors found where something else was expected."""
    settled = {name: each for name, each in readings.items() if each.settled}
    return {name: e.read for name, e in settled.items() if not says(e.read, e.expected)}


def _is_far_off(readings: dict[str, Reading], evidence: Evidence) -> bool:
    """Whether a fifth of the table plainly holds other values."""
    others = [name for name, e in _doubts(readings).items() if evidence.is_plain(name, e.read)]
    written = sum(each.state != "empty" for each in readings.values())
    return 5 * (len(others) + len(_slips(readings))) > written


def _is_like(reading: Reading) -> bool:
    """A number is never taken to be replaced by something that is no number."""
    return read_cell(reading.read).value is not None or read_cell(reading.expected).value is None
