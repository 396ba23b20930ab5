"""Judges a timetable by the rules of the kr23 format alone."""
from fractions import Fraction
from typing import NamedTuple

from kr23 import RELATIONS, Case, Visit, ends, far_end, onward, parse_constraint

Rows = list[dict[str, str]]
Timetable = dict[str, Rows]


class Breach(AssertionError):
    """A rule that the timetable breaks."""


class Step(NamedTuple):
    time: Fraction
    takes: bool
    segment: str


def need(condition: object, rule: str) -> None:
    if not condition:
        raise Breach(rule)


def check_path(case: Case, train: str, rows: Rows) -> None:
    model, connection = case.model, case.model["trains"][train]["connection"]
    need(len(rows) > 1 and rows[0]["node"] == connection[0], f"{train} starts elsewhere")
    need(rows[-1]["node"] in model["boundaries"] and "next" not in rows[-1],
         f"{train} does not leave the network")
    # A segment from a node to itself may have been run either way, so this is a list.
    exits = [end for end in ends(model) if end.node == connection[0]]
    for row, after in zip(rows, rows[1:]):
        reached = [far_end(model, end) for end in exits if end.segment == row.get("next")]
        need(reached and reached[0].node == after["node"],
             f"{train} has no such way from {row['node']} to {after['node']}")
        exits = [end for came in reached for end in onward(model, came)]


def check_times(case: Case, train: str, rows: Rows) -> None:
    unmatched = list(case.model["trains"][train]["connection"])
    need(Fraction(rows[0]["arrival"]) >= 0, f"{train} starts before time 0")
    for index, row in enumerate(rows):
        node, stay = row["node"], Fraction(row["departure"]) - Fraction(row["arrival"])
        matches = unmatched[:1] == [node]
        unmatched = unmatched[matches:]
        if index in (0, len(rows) - 1):
            need(stay == 0, f"{train} stays at the boundary {node}")
        else:
            least, most = case.pair_time(train, rows[index - 1]["next"], row["next"])
            may_stop = matches and node in case.model.get("stations", [])
            need(least <= stay and (stay <= most or may_stop), f"{train} stays {stay} at {node}")
        if "next" in row:
            least, most = case.running_time(train, row["next"])
            run = Fraction(rows[index + 1]["arrival"]) - Fraction(row["departure"])
            need(least <= run <= most, f"{train} takes {run} on {row['next']}")
    need(not unmatched, f"{train} misses {unmatched}")


def steps_of(rows: Rows) -> list[Step]:
    steps = []
    for index, row in enumerate(rows):
        if "next" in row:
            steps.append(Step(Fraction(row["arrival"]), True, row["next"]))
        if index > 0:
            steps.append(Step(Fraction(row["departure"]), False, rows[index - 1]["next"]))
    return steps


def check_occupation(timetable: Timetable) -> None:
    """Searches for an order of all steps, true to their times, that takes only free segments.

    With times of 0, the first step that is possible may be the wrong one, hence a search.
    """
    trains = [steps_of(rows) for rows in timetable.values()]
    start: tuple[tuple[int, ...], frozenset[str]] = ((0,) * len(trains), frozenset())
    pending, seen, latest = [start], {start}, Fraction(0)
    while pending:
        done, held = pending.pop()
        due = {i: steps[done[i]] for i, steps in enumerate(trains) if done[i] < len(steps)}
        if not due:
            return
        now = min(step.time for step in due.values())
        latest = max(latest, now)
        for i, step in due.items():
            state = (*done[:i], done[i] + 1, *done[i + 1:]), held ^ {step.segment}
            if step.time == now and step.takes != (step.segment in held) and state not in seen:
                seen.add(state)
                pending.append(state)
    raise Breach(f"a segment is not free when taken at {latest}")


def time_of(case: Case, timetable: Timetable, visit: Visit) -> Fraction:
    rows = [row for row in timetable[visit.train] if row["node"] == visit.node]
    need(rows, f"{visit.train} does not visit {visit.node}")
    connection = case.model["trains"][visit.train]["connection"]
    returns = len(connection) > 1 and connection[0] == connection[-1] == visit.node
    return Fraction(rows[-1 if returns and visit.instant == "arrival" else 0][visit.instant])


def check_constraint(case: Case, timetable: Timetable, text: str) -> None:
    constraint = parse_constraint(text)
    times = [time_of(case, timetable, visit) for visit in constraint.visits]
    if constraint.measure == "order":
        left, right = times
    else:
        left = times[0] if constraint.measure == "moment" else times[1] - times[0]
        right = case.span(str(constraint.bound))[0]
    need(RELATIONS[constraint.relation](left, right), f"{text} does not hold")


def check_timetable(case: Case, timetable: Timetable) -> None:
    """Raises Breach unless the timetable, as `--json` gives it, is a schedule of the model."""
    need(set(timetable) == set(case.model["trains"]), "the trains are not the model's")
    for train, rows in timetable.items():
        check_path(case, train, rows)
        check_times(case, train, rows)
    check_occupation(timetable)
    for text in case.model.get("constraints", []):
        check_constraint(case, timetable, text)
