"""Changes to a kr23 model that must leave its verdict as it is. Each returns a new case."""
import copy
from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import Any

from kr23 import OPPOSITE, Case, Constraint, Model, Time, Visit, parse_constraint, ways_of

# Names that a reader, a writer or a target could take for something else.
ODD_NAMES = [
    "1", "007", "1/3", "-2", "1e3", "no", "null", "true", "~", "E", "e", "left", "arrival", "wait",
    "clock", "loc", "Zürich HB", "東京", "a b", "a_b", "a-b", "a.b", "a, b", "a: b", "x<=y", "(z)",
    "[w]", "{v}", "#1", "*p", "&q", "%s%n", 'say "hi"', "it's", "back\\slash",
    " padded ", "(* c *)", "*)", "*/", "a<b&c", "]]>", "-->", "int", "chan", "system", "sync",
    "end", "and", "deadlock", "EF", "inf", "goal",
]


def owners(model: Model) -> list[Model]:
    """The network and the trains, each of which may give running times and pair times."""
    return [model, *model["trains"].values()]


def change_constraints(model: Model, change: Callable[[Constraint], Constraint]) -> None:
    model["constraints"] = [str(change(parse_constraint(text))) for text in model["constraints"]]


def rename(case: Case, random: Random) -> Case:
    """Gives nodes, segments and trains odd names. Elements of different kinds may share one."""
    model = copy.deepcopy(case.model)

    def new_names(kind: str) -> dict[str, str]:
        spare = [f"name {index}" for index in range(len(model[kind]) - len(ODD_NAMES))]
        return dict(zip(model[kind], random.sample(ODD_NAMES + spare, len(model[kind]))))

    node, segment, train = new_names("nodes"), new_names("segments"), new_names("trains")
    for name in model["nodes"]:
        for way in ways_of(model, name):
            way.update({side: [segment[s] for s in listed] for side, listed in way.items()})
    for owner in owners(model):
        for key in owner.keys() & {"boundaries", "stations", "connection"}:
            owner[key] = [node[name] for name in owner[key]]
        if "segments" in owner:
            owner["segments"] = {segment[name]: time for name, time in owner["segments"].items()}
        for pair in owner.get("pairs", []):
            pair["segments"] = [segment[name] for name in pair["segments"]]
    model["nodes"] = {node[name]: value for name, value in model["nodes"].items()}
    model["trains"] = {train[name]: value for name, value in model["trains"].items()}
    change_constraints(model, lambda old: old._replace(
        visits=tuple(Visit(v.instant, train[v.train], node[v.node]) for v in old.visits)))
    return Case(model, case.values)


def reorder(case: Case, random: Random) -> Case:
    """Shuffles every map and list but the connections and the intervals."""
    def shuffled(value: Any, key: str) -> Any:
        if isinstance(value, dict):
            return {k: shuffled(value[k], k) for k in random.sample(list(value), len(value))}
        ordered = key in ("connection", "time", "pair_time") or key in case.model["segments"]
        if isinstance(value, list) and not ordered:
            return [shuffled(item, "") for item in random.sample(value, len(value))]
        return value

    return Case(shuffled(case.model, ""), case.values)


def swap_sides(case: Case, random: Random) -> Case:
    """Swaps left and right at about half of the nodes."""
    model = copy.deepcopy(case.model)
    for name in model["nodes"]:
        for way in ways_of(model, name):
            if random.random() < 0.5:
                swapped = {OPPOSITE[side]: listed for side, listed in way.items()}
                way.clear()
                way.update(swapped)
    return Case(model, case.values)


def scale(case: Case, random: Random) -> Case:
    """Multiplies every time, bound and parameter by one factor."""
    model = copy.deepcopy(case.model)
    factor = Fraction(random.choice(["1/7", "1/1000", "5/3", "60", "3600"]))

    def scaled(time: Time) -> Time:
        if isinstance(time, list):
            return [str(Fraction(end) * factor) for end in time]
        return time if time in case.values else str(Fraction(time) * factor)

    for owner in owners(model):
        if "segments" in owner:
            owner["segments"] = {name: scaled(time) for name, time in owner["segments"].items()}
        if "pair_time" in owner:
            owner["pair_time"] = scaled(owner["pair_time"])
        for pair in owner.get("pairs", []):
            pair["time"] = scaled(pair["time"])
    change_constraints(model, lambda old: old._replace(
        bound=old.bound * factor if isinstance(old.bound, Fraction) else old.bound))
    return Case(model, {name: str(Fraction(value) * factor) for name, value in case.values.items()})
