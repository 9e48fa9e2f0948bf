"""Students of Beale's method."""

from fractions import Fraction
from functools import partial

from tests.student.quadratic import algebra
from tests.student.quadratic.algebra import add, derivative, put, times, written
from tests.student.script import Ceiling, Discard, Misconception, Rounds, Script, Slip, Valid

OPTIONS = [{}, {}, {"sense": "min"}, {"constraints": 1}, {"hessian": "semidefinite"}]
HANDS = ["plain", "starred", "over", "unicode", "latex"]
SLOPES = ["df/d{}", "∂f/∂{}", "(∂f/∂{})"]
CHOICES = ("past-zero-derivative", "past-bound", "ratio-not-least")


def problem_for(random):
    seed = random.randrange(algebra.POOL)
    return algebra.drawn("beale", seed, **OPTIONS[seed % len(OPTIONS)])


class Student:
    def __init__(self, random, data, fault):
        self.random, self.fault, self.slip = random, fault, None
        self.hand = "decimal" if fault in ("decimals", "rounding") else random.choice(HANDS)
        self.slope = (
            r"\frac{{\partial f}}{{\partial {}}}" if self.hand == "latex" else random.choice(SLOPES)
        )
        self.xs, self.posed = data["variables"], algebra.read(data["objective"])
        self.flip = -1 if data["sense"] == "min" and random.random() < 0.4 else 1
        self.way = self.flip * (1 if data["sense"] == "max" else -1)
        self.f, self.idle = times(self.posed, self.flip), list(self.xs)
        letter, start = random.choice([("s", 1), ("x", len(self.xs) + 1)])
        self.rows = {
            f"{letter}{k}": add({(): right}, times(left, -1))
            for k, (left, _, right) in enumerate(algebra.conditions(data), start)
        }
        self.scale = random.choice([1, 1, Fraction(1, 2), Fraction(-1, 2)])
        self.defines, self.objective_first = random.random() < 0.8, random.random() < 0.2
        self.blocks, self.frees = [], 0
        self.opening = [
            f"{written(add({(name,): 1}, times(row, -1), {(): row[()]}), self.hand)} = {row[()]}"
            for name, row in self.rows.items()
        ] * (random.random() < 0.5)

    def work(self):
        while len(self.blocks) < 6:
            self.show()
            slopes = {name: self.f.get((name,), 0) for name in self.idle}
            free = [name for name, slope in slopes.items() if slope and name[0] == "u"]
            rising = [name for name, slope in slopes.items() if slope * self.way > 0]
            if free and not rising and self.commits("free-derivative-ignored", 1):
                return
            if not free and not rising:
                return
            self.move(self.random.choice(free or rising))
        raise Discard

    def commits(self, fault, chance=0.6):
        if self.fault == fault and self.random.random() < chance:
            self.fault = None
            return True
        return False

    def show(self):
        step = len(self.blocks) + 1
        rows = [f"{name} = {written(row, self.hand)}" for name, row in self.rows.items()]
        if step > 1 and self.commits("slip", 0.5):
            names = self.random.choice([each for each in self.f if len(each) < 2])
            self.f, self.slip = (
                add(self.f, {names: self.random.choice((1, 2, -1))}),
                (step, "f", ""),
            )
        objective = [f"f = {written(self.f, self.hand)}"]
        lines = objective + rows if self.objective_first else rows + objective
        for name in self.idle:
            slope = derivative(self.f, name)
            if step == 1 and (name,) in slope and self.commits("square-not-doubled"):
                slope[name,] /= 2
            at_zero = f" = {algebra.number(slope.get((), Fraction(0)), self.hand == 'decimal')}"
            ending = at_zero * (self.random.random() < 0.5)
            lines.append(f"{self.slope.format(name)} = {written(slope, self.hand)}{ending}")
        self.blocks.append([self.random.choice([f"Iteration {step}", f"Step {step}:", ""]), *lines])

    def move(self, name):
        slope = derivative(self.f, name)
        way = 1 if slope[()] * self.way > 0 else -1
        stops = {
            basic: -row.get((), 0) / row[name,] * way
            for basic, row in self.rows.items()
            if row.get((name,), 0) * way < 0
        }
        if slope.get((name,), 0) * self.way < 0:
            stops[None] = abs(slope[()] / slope[name,])
        if not stops or min(stops.values()) < 0:
            raise Discard
        first, *later = sorted(stops, key=stops.get)
        for other in (each for each in later if stops[each] > stops[first]):
            if self.commits(CHOICES[0 if first is None else 1 if other is None else 2]):
                first = other
                break
        self.blocks[-1].append(f"Increase {name}, as far as {name} = {stops[first] * way}.")
        self.exchange(name, first or self.new_free(slope))

    def new_free(self, slope):
        self.frees += 1
        name = f"u{self.frees}"
        self.rows[name] = times(slope, self.scale)
        self.blocks[-1] += [f"Let {name} = {written(self.rows[name], self.hand)}"] * self.defines
        return name

    def exchange(self, entering, leaving):
        row = self.rows.pop(leaving)
        factor = row.pop((entering,))
        value = times(add({(leaving,): 1}, times(row, -1)), 1 / factor)
        if leaving[0] != "u" != entering[0] and self.commits("row slip", 0.5):
            value, self.slip = add(value, {(): 1}), (len(self.blocks) + 1, entering, "")
        others = {name: put(each, entering, value) for name, each in self.rows.items()}
        self.rows = others if entering[0] == "u" else {entering: value, **others}
        self.f = put(self.f, entering, value)
        self.idle[self.idle.index(entering)] = leaving
        if self.fault == "rounding":
            self.rows = {name: rounded(row) for name, row in self.rows.items()}
            self.f = rounded(self.f)


def rounded(polynomial):
    """To three places, with what is plainly rounding error taken as zero."""
    return {names: round(value, 3) for names, value in polynomial.items() if abs(value) > 0.02}


def script(family, random, attempt):
    problem = problem_for(random)
    worked = problem_for(random) if family == "another problem" else problem
    if family == "another problem" and worked == problem:
        raise Discard
    student = Student(random, worked.to_dict(), family)
    student.work()
    expected = {
        "valid": Valid(),
        "decimals": Valid(),
        "rounding": Valid(),
        "bare answer": Ceiling(Fraction(1, 4)),
        "first iteration": Ceiling(Fraction(2, 5)),
        "another problem": Ceiling(Fraction(1, 5), review=True),
    }.get(family)
    if expected is None and student.fault:
        raise Discard
    if student.slip:
        expected = Slip(*student.slip, shortened=len(student.blocks) < 4)
    point = {x: student.rows.get(x, {}).get((), Fraction(0)) for x in student.xs}
    value = algebra.value_at(student.posed, point)
    kept = student.blocks[: {"bare answer": 0, "first iteration": 1}.get(family)]
    lines = [*student.opening * bool(kept), *(line for block in kept for line in block)]
    closing = algebra.answer(random, point, value, student.hand == "decimal")
    text = algebra.typeset("\n".join([*lines, closing]), student.hand)
    return Script(
        "beale", family, problem, text, expected or Misconception(family), habits=student.hand
    )


def scripts(random):
    counts = {"valid": 8, "slip": 3, "row slip": 2}
    rare = ("decimals", "rounding", "square-not-doubled", "free-derivative-ignored", *CHOICES)
    counts |= dict.fromkeys((*rare, "bare answer", "first iteration", "another problem"), 1)
    return Rounds(random, [(count, partial(script, family)) for family, count in counts.items()])
