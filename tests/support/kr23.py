"""A kr23 model as plain data, for tools that make, change or judge one.

A model is the dict that its JSON form reads as. Nothing here is shared with railconv.
"""
import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

Model = dict[str, Any]
Time = str | list[str]
Span = tuple[Fraction, Fraction]

RELATIONS: dict[str, Callable[[Fraction, Fraction], bool]] = {
    "<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}
OPPOSITE = {"left": "right", "right": "left"}
TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|[<>]=?|[=(),]|[^\s"<>=(),]+')


class End(NamedTuple):
    """Where a segment is listed. A crossing has several ways, and any other node one."""
    segment: str
    node: str
    way: int
    side: str


class Visit(NamedTuple):
    instant: str
    train: str
    node: str


class Constraint(NamedTuple):
    """`measure` is "order", "moment", "transfer" or "wait". An order has no bound."""
    measure: str
    visits: tuple[Visit, ...]
    relation: str
    bound: Fraction | str | None

    def __str__(self) -> str:
        calls = [f"{v.instant}({quote(v.train)}, {quote(v.node)})" for v in self.visits]
        if self.measure == "order":
            return f"{calls[0]} {self.relation} {calls[1]}"
        left = calls[0]
        if self.measure == "transfer":
            left = f"transfer({calls[0]}, {calls[1]})"
        elif self.measure == "wait":
            left = "wait" + calls[0].removeprefix("arrival")
        bound = quote(self.bound) if isinstance(self.bound, str) else self.bound
        return f"{left} {self.relation} {bound}"


@dataclass
class Case:
    """A model, and a value for each of its parameters."""
    model: Model
    values: dict[str, str]

    def settings(self) -> list[str]:
        """The values as arguments of railconv."""
        return [f"--set={name}={value}" for name, value in self.values.items()]

    def span(self, time: Time) -> Span:
        low, high = time if isinstance(time, list) else (time, time)
        return Fraction(self.values.get(low, low)), Fraction(self.values.get(high, high))

    def larger(self, a: Time, b: Time) -> Span:
        return max(self.span(a)[0], self.span(b)[0]), max(self.span(a)[1], self.span(b)[1])

    def running_time(self, train: str, segment: str) -> Span:
        own = self.model["trains"][train].get("segments", {})
        return self.larger(self.model["segments"][segment], own.get(segment, "0"))

    def pair_time(self, train: str, a: str, b: str) -> Span:
        def of(owner: Model) -> Time:
            special = [p["time"] for p in owner.get("pairs", []) if set(p["segments"]) == {a, b}]
            time: Time = special[0] if special else owner.get("pair_time", "0")
            return time
        return self.larger(of(self.model), of(self.model["trains"][train]))


def quote(name: str) -> str:
    if re.fullmatch(r"[A-Za-z_]\w*", name):
        return name
    return '"' + re.sub(r'(["\\])', r"\\\1", name) + '"'


def unquote(token: str) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token.startswith('"') else token


def parse_constraint(text: str) -> Constraint:
    """Reads a constraint that is well formed. A wait stands as its arrival and its departure."""
    tokens = [token for token in TOKEN.findall(text) if token not in "(),"]
    at = next(i for i, token in enumerate(tokens) if token in RELATIONS)
    left, right = [unquote(t) for t in tokens[:at]], [unquote(t) for t in tokens[at + 1:]]
    if len(right) == 3:
        return Constraint("order", (Visit(*left), Visit(*right)), tokens[at], None)
    bound: Fraction | str = Fraction(right[0]) if re.match(r"[-\d]", tokens[-1]) else right[0]
    if left[0] == "transfer":
        return Constraint("transfer", (Visit(*left[1:4]), Visit(*left[4:])), tokens[at], bound)
    if left[0] == "wait":
        visits = Visit("arrival", *left[1:]), Visit("departure", *left[1:])
        return Constraint("wait", visits, tokens[at], bound)
    return Constraint("moment", (Visit(*left),), tokens[at], bound)


def ways_of(model: Model, node: str) -> list[dict[str, list[str]]]:
    ways = model["nodes"][node]
    return ways if isinstance(ways, list) else [ways]


def ends(model: Model) -> Iterator[End]:
    for node in model["nodes"]:
        for index, way in enumerate(ways_of(model, node)):
            for side in OPPOSITE:
                yield from (End(segment, node, index, side) for segment in way.get(side, []))


def far_end(model: Model, near: End) -> End:
    return next(end for end in ends(model) if end.segment == near.segment and end != near)


def onward(model: Model, reached: End) -> list[End]:
    """The ends by which a train may leave a node, having come to it by `reached`."""
    side = OPPOSITE[reached.side]
    segments = ways_of(model, reached.node)[reached.way].get(side, [])
    return [End(segment, reached.node, reached.way, side) for segment in segments]
