"""A PNML export as a plain net, with places and transitions under the user's names."""
from collections import Counter
from typing import NamedTuple
from xml.etree import ElementTree

Marking = Counter[str]


class Step(NamedTuple):
    name: str
    takes: Marking
    gives: Marking


def read_pnml(text: str) -> tuple[list[str], Marking, list[Step]]:
    """Returns the places, the first marking and the transitions."""
    root = ElementTree.fromstring(text)
    places: dict[str, str] = {}
    start: Marking = Counter()
    for place in root.iterfind(".//{*}place"):
        name = places[place.attrib["id"]] = place.findtext("{*}name/{*}text", "")
        start[name] += int(place.findtext("{*}initialMarking/{*}text", "0"))
    steps = {step.attrib["id"]: Step(step.findtext("{*}name/{*}text", ""), Counter(), Counter())
             for step in root.iterfind(".//{*}transition")}
    for arc in root.iterfind(".//{*}arc"):
        source, target = arc.attrib["source"], arc.attrib["target"]
        weight = int(arc.findtext("{*}inscription/{*}text", "1"))
        if source in places:
            steps[target].takes[places[source]] += weight
        else:
            steps[source].gives[places[target]] += weight
    return list(places.values()), +start, list(steps.values())


def enabled(steps: list[Step], marking: Marking) -> list[Step]:
    return [step for step in steps if not step.takes - marking]
