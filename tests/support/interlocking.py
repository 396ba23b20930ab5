"""The rules of a station with its own table, run by brute force and with no net."""
from collections.abc import Iterator
from typing import Any, NamedTuple

Event = tuple[str, ...]
OTHER = {"normal": "reverse", "reverse": "normal"}


class Train(NamedTuple):
    """`phase` is outside, standing, set, green, running or gone. It faces the connector `at`."""
    phase: str = "outside"
    unit: str = ""
    at: str = ""
    route: str = ""
    circuits: frozenset[str] = frozenset()
    points: frozenset[tuple[str, str]] = frozenset()


class State(NamedTuple):
    """A moving point has the lie "to normal" or "to reverse"."""
    trains: tuple[Train, ...]
    lies: tuple[tuple[str, str], ...]


def ways_of(unit: dict[str, Any]) -> dict[str, list[list[str]]]:
    if "switch" in unit:
        return {lie: [[unit["switch"]["toe"], unit["switch"][lie]]] for lie in OTHER}
    if "slip" in unit:
        (o, p), (q, r) = unit["slip"]
        return {"normal": [[o, p], [q, r]], "reverse": [[o, r], [q, p]]}
    return {"normal": unit.get("crossing") or [unit["linear"]]}


class Interlocking:
    """Any two trains. A step to the state None is a hazard."""

    def __init__(self, model: dict[str, Any]) -> None:
        self.model = model
        self.ways = {name: ways_of(unit) for name, unit in model["units"].items()}
        self.circuit = {name: unit.get("circuit", name) for name, unit in model["units"].items()}
        self.signal = {(s["at"], s["into"]): name for name, s in model["signals"].items()}
        self.units_at: dict[str, set[str]] = {}
        for name, ways in self.ways.items():
            for connector in (end for pairs in ways.values() for pair in pairs for end in pair):
                self.units_at.setdefault(connector, set()).add(name)
        points = [name for name, ways in self.ways.items() if len(ways) == 2]
        self.start = State((Train(), Train()), tuple((point, "normal") for point in points))

    def beyond(self, unit: str, at: str) -> str:
        return min(self.units_at[at] - {unit}, default="")

    def through(self, unit: str, at: str, lie: str) -> str:
        return next((b if a == at else a for a, b in self.ways[unit][lie] if at in (a, b)), "")

    def circuits_ahead(self, train: Train) -> set[str]:
        """Those to which locked points, and points that never move, are sure to lead."""
        moved = {point for route in self.model["routes"].values()
                 for point, lie in route["points"].items() if lie == "reverse"}
        ahead, unit, at = set(), train.unit, train.at
        for _ in range(4 * len(self.ways)):
            unit = self.beyond(unit, at) if at else ""
            if not unit or (at, unit) in self.signal:
                break
            ahead.add(self.circuit[unit])
            lie = dict(train.points).get(unit, "" if unit in moved else "normal")
            at = lie and self.through(unit, at, lie)
        return ahead

    def requests(self, train: Train, other: Train) -> Iterator[tuple[Event, Train]]:
        busy = other.circuits | {self.circuit.get(train.unit), self.circuit.get(other.unit)}
        for name, route in self.model["routes"].items():
            signal = self.model["signals"][route["from"]]
            at = signal["at"]
            here = (at == train.at and signal["into"] != train.unit if train.unit
                    else at in self.model["entrances"])
            queued = other.phase in ("set", "green") and (other.at, other.unit) == (at, train.unit)
            if here and not queued and busy.isdisjoint(route["circuits"]):
                locks = frozenset(route["circuits"]), frozenset(route["points"].items())
                yield ("set", name), Train("set", train.unit, at, name, *locks)

    def advance(self, train: Train, other: Train, lies: dict[str, str]) -> tuple[Event, Any]:
        unit = self.beyond(train.unit, train.at)
        signal = self.signal.get((train.at, unit))
        if train.phase == "running" and (signal or not unit):
            if self.model["routes"][train.route]["to"] not in (signal, train.at):
                return ("hazard", train.route), None
            if signal or train.at in self.model.get("buffers", ()):
                phase = "standing" if signal else "gone"
                return ("stop", train.route), Train(phase, train.unit, train.at)
            return ("leave", train.route), Train("gone")
        lie = lies.get(unit, "normal")
        out = lie in OTHER and self.through(unit, train.at, lie)
        if not out or self.circuit[unit] == self.circuit.get(other.unit):
            return ("hazard", train.route), None
        if train.phase == "running":
            behind = {self.circuit[train.unit]} - self.circuits_ahead(train)
            train = train._replace(circuits=train.circuits - behind,
                                   points=train.points - {(train.unit, lie) for lie in OTHER})
        return ("enter", train.route, unit), train._replace(phase="running", unit=unit, at=out)

    def steps(self, state: State) -> Iterator[tuple[Event, State | None]]:
        lies = dict(state.lies)
        for train, other in (state.trains, state.trains[::-1]):
            moves: list[tuple[Event, Any]] = []
            if train.phase in ("outside", "standing"):
                moves = list(self.requests(train, other))
            elif train.phase == "set" and train.points <= set(state.lies):
                moves = [(("green", train.route), train._replace(phase="green"))]
            elif train.phase in ("green", "running"):
                moves = [self.advance(train, other, lies)]
            for event, moved in moves:
                yield event, moved and State(tuple(sorted((moved, other))), state.lies)
        asked = state.trains[0].points | state.trains[1].points
        occupied = {self.circuit.get(train.unit) for train in state.trains}
        for point, lie in state.lies:
            if lie not in OTHER:
                event, lie = ("home", point), lie.removeprefix("to ")
            elif ((point, OTHER[lie]) in asked and (point, lie) not in asked
                  and self.circuit[point] not in occupied):
                event, lie = ("throw", point), f"to {OTHER[lie]}"
            else:
                continue
            yield event, state._replace(lies=tuple((lies | {point: lie}).items()))

    def shortest_hazard(self) -> int | None:
        """Returns the number of events in the shortest run to a hazard, if there is one."""
        seen, front, length = {self.start}, {self.start}, 0
        while front:
            length += 1
            reached = {after for state in front for _, after in self.steps(state)}
            if None in reached:
                return length
            front = {state for state in reached - seen if state}
            seen |= front
        return None

    def replays(self, trace: list[dict[str, str]]) -> bool:
        """Tells whether a trace is a run that ends in a hazard."""
        states: set[State | None] = {self.start}
        for row in trace:
            event = (row["event"], row.get("route") or row["point"],
                     *([row["unit"]] if row["event"] == "enter" else []))
            states = {after for state in states if state
                      for step, after in self.steps(state) if step == event}
        return None in states
