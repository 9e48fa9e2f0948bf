"""A network drawn in columns, one for each stage."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from math import dist

from solver.dynamic.network import depths, nodes_of
from solver.dynamic.problems import Arc, Route
from templates.figure import Circle, Colour, Figure, Label, Line, Position, Shape

RADIUS = 0.3
ROW_GAP = 1.9
WIDEST = 15.0
MOST_COLUMNS = 8
MOST_ROWS = 4
_LABEL_RADIUS = 0.24
_LABEL_PLACES = [step / 40 for step in range(9, 30)]


def network_figure(route: Route, path: Collection[str] = ()) -> Figure | None:
    """With the path drawn thick. None if the picture would be too crowded to read."""
    depth = depths(route.arcs)
    nodes, deepest = nodes_of(route.arcs), max(depth.values())
    columns = [[node for node in nodes if depth[node] == d] for d in range(deepest, -1, -1)]
    tallest = max(map(len, columns))
    if len(columns) > MOST_COLUMNS or tallest > MOST_ROWS or max(map(len, nodes)) > 2:
        return None
    gap, height = min(3.6, (WIDEST - 1) / deepest), (tallest - 1) * ROW_GAP + 1
    at = {
        node: (0.5 + i * gap, height / 2 + ((len(column) - 1) / 2 - j) * ROW_GAP)
        for i, column in enumerate(columns)
        for j, node in enumerate(column)
    }
    passing = ((at[node], arc) for arc in route.arcs for node in nodes if node not in arc[:2])
    if any(_distance(point, at[arc.tail], at[arc.head]) < RADIUS * 1.3 for point, arc in passing):
        return None
    taken = set(pairwise(path))
    shapes: list[Shape] = []
    for arc in route.arcs:
        tail, head, chosen = at[arc.tail], at[arc.head], arc[:2] in taken
        trim = RADIUS / dist(tail, head)
        ends = _along(tail, head, trim), _along(tail, head, 1 - trim)
        colour: Colour = "red" if chosen else "grey"
        shapes.append(Line(ends, colour, thick=chosen, arrow=True))
    shapes += _lengths(route.arcs, at)
    for node, centre in at.items():
        shapes += [Circle(centre, RADIUS, solid=False), Label(centre, node)]
    arcs = ", ".join(f"{arc.tail} to {arc.head} {arc.length}" for arc in route.arcs)
    return Figure(1 + deepest * gap, height, tuple(shapes), f"A network with arcs {arcs}.")


def _lengths(arcs: tuple[Arc, ...], at: dict[str, Position]) -> Iterator[Shape]:
    """Each sits on its own arc, in a ring, as far as can be from the others."""
    placed = list(at.values())
    for arc in arcs:
        others = [(at[each.tail], at[each.head]) for each in arcs if each != arc]
        places = [_along(at[arc.tail], at[arc.head], share) for share in _LABEL_PLACES]
        room = {
            place: min(
                *(dist(place, other) - _LABEL_RADIUS for other in placed),
                *(_distance(place, *other) for other in others),
            )
            for place in places
        }
        placed.append(max(places, key=room.__getitem__))
        yield Circle(placed[-1], _LABEL_RADIUS, "grey", solid=False)
        yield Label(placed[-1], str(arc.length), colour="blue", small=True)


def _along(start: Position, stop: Position, share: float) -> Position:
    return start[0] + share * (stop[0] - start[0]), start[1] + share * (stop[1] - start[1])


def _distance(point: Position, start: Position, stop: Position) -> float:
    """From a point to a segment."""
    reach = sum((p - a) * (b - a) for p, a, b in zip(point, start, stop, strict=True))
    return dist(point, _along(start, stop, min(max(reach / dist(start, stop) ** 2, 0), 1)))
