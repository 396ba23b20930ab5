"""Makes small random kr23 models. As a command, it prints the one for a seed as JSON."""
import argparse
import json
import random
import sys
from collections.abc import Collection
from fractions import Fraction

from kr23 import RELATIONS, Case, Constraint, End, Model, Time, Visit, ends, far_end, onward

FEATURES = ("crossings", "cycles", "fractions", "intervals", "parameters", "zeros")
LONGEST_WALK = 12


class Generator:
    """Lays a line from west to east, piece by piece, and then puts traffic on it."""

    def __init__(self, seed: int, without: Collection[str]) -> None:
        self.random = random.Random(seed)
        self.features = {f for f in FEATURES if self.chance(0.5) and f not in without}
        self.model: Model = {"format": "kr23", "name": f"random {seed}", "boundaries": [],
                             "stations": [], "segments": {}, "nodes": {}, "trains": {}}
        self.case = Case(self.model, {})
        # When each visit would take place if its train were alone. Bounds are drawn near these
        # times, so that a constraint is neither idle nor hopeless.
        self.unhindered: dict[Visit, Fraction] = {}

    def chance(self, probability: float, feature: str | None = None) -> bool:
        return self.random.random() < probability and (not feature or feature in self.features)

    def number(self, most: int) -> Fraction:
        if self.chance(0.3, "zeros"):
            return Fraction(0)
        parts = self.random.choice([2, 3, 10]) if self.chance(0.3, "fractions") else 1
        return Fraction(self.random.randint(1, most * parts), parts)

    def parameter(self, value: Fraction) -> str:
        name = f"p{len(self.case.values) + 1}"
        self.case.values[name] = str(value)
        self.model.setdefault("parameters", []).append(name)
        return name

    def time(self, most: int) -> Time:
        low = self.number(most)
        if self.chance(0.3, "intervals"):
            return [str(low), str(low + self.number(3))]
        return self.parameter(low) if self.chance(0.1, "parameters") else str(low)

    def node(self, kind: str | None = None) -> str:
        name = f"{(kind or 'n')[0].upper()}{len(self.model['nodes']) + 1}"
        self.model["nodes"][name] = {}
        if kind:
            self.model[kind].append(name)
        return name

    def stop(self) -> str:
        return self.node("stations" if self.chance(0.7) else None)

    def join(self, west: str, east: str, east_side: str = "left") -> None:
        name = f"s{len(self.model['segments']) + 1}"
        self.model["segments"][name] = self.time(6)
        self.model["nodes"][west].setdefault("right", []).append(name)
        self.model["nodes"][east].setdefault(east_side, []).append(name)

    def then(self, west: str, east: str) -> str:
        self.join(west, east)
        return east

    def halt(self, west: str) -> str:
        return self.then(west, self.stop())

    def passing_loop(self, west: str) -> str:
        fork, merge = self.then(west, self.node()), self.node()
        self.join(self.halt(fork), merge)
        self.join(self.halt(fork) if self.chance(0.6) else fork, merge)
        return merge

    def junction(self, west: str) -> str:
        point, branch = self.halt(west), self.node("boundaries")
        self.join(*self.random.choice([(point, branch), (branch, point)]))
        return point

    def crossing(self, west: str) -> str:
        diamond = self.node()
        self.join(self.then(self.node("boundaries"), diamond), self.node("boundaries"))
        across, self.model["nodes"][diamond] = self.model["nodes"][diamond], {}
        east = self.halt(self.then(west, diamond))
        self.model["nodes"][diamond] = [self.model["nodes"][diamond], across]
        return east

    def ring(self, west: str) -> str:
        first = self.halt(west)
        last = self.halt(first) if self.chance(0.75) else first
        self.join(last, first)
        return last

    def balloon(self, west: str) -> None:
        neck = self.then(west, self.node())
        self.join(self.halt(neck), neck, "right")

    def lay_track(self, pieces: int) -> None:
        kinds = [self.passing_loop, self.junction, self.halt]
        kinds += [self.crossing] * ("crossings" in self.features)
        kinds += [self.ring] * ("cycles" in self.features)
        east = self.node("boundaries")
        for _ in range(pieces):
            east = self.random.choice(kinds)(east)
        if self.chance(0.4, "cycles"):
            self.balloon(east)
        else:
            self.join(east, self.node("boundaries"))

    def add_pair_times(self, owner: Model, probability: float) -> None:
        if self.chance(probability):
            owner["pair_time"] = self.time(2)
        if self.chance(probability / 2):
            pairs = sorted({(a.segment, b.segment) for a in ends(self.model)
                            for b in onward(self.model, a) if a.segment < b.segment})
            owner["pairs"] = [{"segments": list(pair), "time": self.time(3)}
                              for pair in self.random.sample(pairs, min(2, len(pairs)))]

    def walk(self, start: str) -> list[End]:
        """A way from a boundary to a boundary, as the ends at which it reaches each node."""
        while True:
            path: list[End] = []
            exits = [end for end in ends(self.model) if end.node == start]
            while exits and len(path) < LONGEST_WALK + len(self.model["segments"]):
                path.append(far_end(self.model, self.random.choice(exits)))
                exits = [e for e in onward(self.model, path[-1]) if e.segment != path[-1].segment]
            if not exits:
                return path

    def add_train(self, name: str) -> None:
        start = self.random.choice(self.model["boundaries"])
        path = self.walk(start)
        listed = [end.node for end in path[:-1]
                  if self.chance(0.6 if end.node in self.model["stations"] else 0.15)]
        if self.chance(0.03):
            listed.append(self.random.choice(
                [node for node in self.model["nodes"] if node not in self.model["boundaries"]]))
        if not listed or self.chance(0.8):
            listed.append(path[-1].node)
        train: Model = {"connection": [start, *listed]}
        self.model["trains"][name] = train
        if self.chance(0.4):
            train["segments"] = {end.segment: self.time(8) for end in self.random.sample(path, 2)}
        self.add_pair_times(train, 0.3)
        self.note_times(name, start, path)

    def note_times(self, train: str, start: str, path: list[End]) -> None:
        now = Fraction(self.random.choice([0, 0, 3, 8]))
        self.unhindered[Visit("departure", train, start)] = now
        for end, after in zip(path, [*path[1:], None]):
            now += self.case.running_time(train, end.segment)[0]
            self.unhindered.setdefault(Visit("arrival", train, end.node), now)
            now += self.case.pair_time(train, end.segment, after.segment)[0] if after else 0
            self.unhindered.setdefault(Visit("departure", train, end.node), now)
        self.unhindered.setdefault(Visit("arrival", train, start), Fraction(0))

    def bound(self, value: Fraction) -> Fraction | str:
        return self.parameter(value) if value >= 0 and self.chance(0.3, "parameters") else value

    def constraint(self) -> Constraint:
        measure = self.random.choice(["order", "moment", "transfer", "wait"])
        relation = self.random.choice(list(RELATIONS))
        first, second = self.random.sample(list(self.unhindered), 2)
        if measure == "order":
            return Constraint(measure, (first, second), relation, None)
        if measure == "wait":
            stops = [visit for visit in self.unhindered if visit.node in self.model["stations"]]
            at = self.random.choice(stops) if stops and self.chance(0.8) else first
            first, second = at._replace(instant="arrival"), at._replace(instant="departure")
        slack = self.number(4) * self.random.choice([0, 1, 1] if "<" in relation else [-1, 0, 0, 1])
        if measure == "moment":
            value = max(self.unhindered[first] + slack, Fraction(0))
            return Constraint(measure, (first,), relation, self.bound(value))
        value = self.unhindered[second] - self.unhindered[first] + slack
        value = abs(value) if measure == "wait" else value
        return Constraint(measure, (first, second), relation, self.bound(value))

    def deadlines(self) -> list[Constraint]:
        """One limit for all trains, which they meet only if they share the track well."""
        limit = self.bound(max(self.unhindered.values()) + self.random.randint(0, 15))
        last = [Visit("arrival", name, train["connection"][-1])
                for name, train in self.model["trains"].items()]
        return [Constraint("moment", (visit,), self.random.choice(["<", "<="]), limit)
                for visit in last if visit in self.unhindered]


def generate(seed: int, trains: int | None = None, pieces: int | None = None,
             without: Collection[str] = ()) -> Case:
    """The same arguments give the same case. By default it has 2 or 3 trains, on 1 to 3 pieces."""
    made = Generator(seed, without)
    trains = trains or made.random.choice([2, 2, 3])
    made.lay_track(pieces or made.random.randint(1, 3 if trains < 3 else 2))
    made.add_pair_times(made.model, 0.6)
    for index in range(trains):
        made.add_train(f"t{index + 1}")
    constraints = made.deadlines() if made.chance(0.6) else []
    constraints += [made.constraint() for _ in range(made.random.randint(not constraints, 3))]
    made.model["constraints"] = [str(constraint) for constraint in constraints]
    return made.case


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", type=int)
    parser.add_argument("--trains", type=int)
    parser.add_argument("--pieces", type=int, help="passing loops, junctions and so on")
    parser.add_argument("--without", nargs="+", choices=FEATURES, default=[])
    case = generate(**vars(parser.parse_args()))
    print(json.dumps(case.model, indent=1))
    if case.values:
        print("parameters:", *case.settings(), file=sys.stderr)


if __name__ == "__main__":
    main()
