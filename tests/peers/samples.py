"""The models on which railconv and the outside checkers are compared."""
import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from generate import generate
from kr23 import Case
from program import FORMATS
from transform import change_constraints, rename


@dataclass(frozen=True)
class Sample:
    """A model's file, and the options that give its parameters values."""
    name: str
    path: Path
    settings: list[str]


def as_text(case: Case) -> tuple[str, list[str]]:
    return json.dumps(case.model, indent=1), case.settings()


def without_strict_bounds(case: Case) -> Case:
    """Makes a model that a checker with discrete time can take."""
    closed = {"<": "<=", ">": ">="}
    change_constraints(case.model,
                       lambda old: old._replace(relation=closed.get(old.relation, old.relation)))
    return case


# Each makes, from a seed, the text of a model and the options for it.
GENERATORS: dict[str, Callable[[int], tuple[str, list[str]]]] = {
    "kr23": lambda seed: as_text(generate(seed)),
    "kr23-odd-names": lambda seed: as_text(
        rename(without_strict_bounds(generate(seed, trains=2)), Random(seed))),
}


def examples() -> Iterator[Sample]:
    for path in sorted(FORMATS.glob("*/*")):
        if path.suffix not in (".json", ".md", ".inc"):
            yield Sample(f"{path.parent.name}-{path.name}", path, [])


def random_samples(seeds: range, folder: Path) -> Iterator[Sample]:
    for seed in seeds:
        for kind, make in GENERATORS.items():
            text, settings = make(seed)
            path = folder / f"{kind}-{seed}.yaml"
            path.write_text(text, encoding="utf-8")
            yield Sample(path.stem, path, settings)
