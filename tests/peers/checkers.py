"""The outside checkers: what each one reads, how it is run, and how it answers."""
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from program import ROOT


@dataclass(frozen=True)
class Export:
    """A file that railconv wrote, the goal that it asks for, and the messages that came with it."""
    path: Path
    goal: str
    messages: str

    def beside(self, extension: str) -> str:
        return str(self.path.with_suffix(extension))


@dataclass(frozen=True)
class Checker:
    """`commands` are run in turn, each reading what the one before it printed.

    The patterns are searched in what the last one printed, or in the file beside the export that
    has the extension `result`. `missed` does not count if `cut_off` matches too. `unfit` is
    searched in the exporter's messages, and says that the file is not for this checker.
    """
    name: str
    program: str
    target: str
    extension: str
    commands: Callable[[Export], list[list[str]]]
    reached: str
    missed: str
    cut_off: str | None = None
    unfit: str | None = None
    result: str | None = None
    only: str | None = None  # the one goal of a target that has no option for it


def imitator(export: Export) -> list[list[str]]:
    return [["imitator", str(export.path), export.beside(".imiprop"),
             "-output-prefix", export.beside("")]]


def tchecker(export: Export) -> list[list[str]]:
    return [["tck-reach", "-a", "covreach", "-l", export.goal, str(export.path)]]


def uppaal_read_back(export: Export) -> list[list[str]]:
    return [[sys.executable, "-B", str(ROOT / "tests" / "support" / "uppaal.py"), str(export.path)],
            ["tck-reach", "-a", "covreach", "-l", "goal"]]


def verifydtapn(export: Export) -> list[list[str]]:
    tokens = re.findall(r"-k (\d+)", export.messages)
    return [["verifydtapn", "-k", *tokens[-1:], str(export.path), export.beside(".q")]]


def verifypn(export: Export) -> list[list[str]]:
    """PNML has no place for a query, so railconv puts it in an element of its own."""
    [goal] = ElementTree.parse(export.path).iterfind(".//{*}goal")
    query = export.path.with_name("embedded.q")
    query.write_text(goal.attrib["query"] + "\n", encoding="utf-8")
    return [["verifypn", str(export.path), str(query)]]


REACHABLE = r"(?m)^REACHABLE true", r"(?m)^REACHABLE false"
SATISFIED = r"Query is satisfied", r"Query is NOT satisfied"

CHECKERS = [
    Checker("imitator", "imitator", "imitator", ".imi", imitator,
            r"BEGIN CONSTRAINT\s+(?!\s|False\b)", r"BEGIN CONSTRAINT\s+False\b",
            cut_off=r"Constraint soundness\s*: (?!exact)", result=".res"),
    Checker("tck-reach", "tck-reach", "tchecker", ".tck", tchecker, *REACHABLE),
    Checker("uppaal, read back", "tck-reach", "uppaal", ".xml", uppaal_read_back, *REACHABLE),
    Checker("verifydtapn", "verifydtapn", "tapaal", ".tapn", verifydtapn, *SATISFIED,
            cut_off=r"reachable marking: *>", unfit=r"continuous"),
    Checker("z3", "z3", "smtlib", ".smt2", lambda export: [["z3", str(export.path)]],
            r"\Asat$", r"\Aunsat$", only="finished"),
    Checker("verifypn", "verifypn", "pnml", ".pnml", verifypn, *SATISFIED),
]
