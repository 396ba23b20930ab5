"""Finds the cycle time, timetable and longest gap of large connected networks."""
import json
import random
from collections.abc import Callable
from typing import Any

from measure import Bench

CIRCUITS, CALLS, TRAINS_EACH = 1000, 5, 10
SECONDS = 1


def network(partner: Callable[[random.Random, int], int]) -> dict[str, Any]:
    """Each circuit has stations of its own, and connects at one of an earlier circuit's."""
    rng = random.Random(1)
    circuits: dict[str, Any] = {}
    sync: dict[str, list[str]] = {}
    trains: dict[str, Any] = {}
    for k in range(CIRCUITS):
        calls = [f"S{k}_{i}" for i in range(CALLS)]
        for i in (0, 2) if k else ():
            other = partner(rng, k)
            calls[i] = f"S{other}_{i + 1}"
            sync.setdefault(calls[i], [f"c{other}"]).append(f"c{k}")
        circuits[f"c{k}"] = {"stations": calls, "times": [rng.randint(2, 60) for _ in calls]}
        for i in range(TRAINS_EACH):
            trains[f"t{k}_{i}"] = {"circuit": f"c{k}",
                                   "starts": calls[i] if i < CALLS else rng.choice(calls)}
    stations = sorted({name for circuit in circuits.values() for name in circuit["stations"]})
    return {"format": "circuit", "stations": stations, "circuits": circuits, "sync": sync,
            "trains": trains}


def run(bench: Bench) -> None:
    shapes = {"mesh": lambda rng, k: rng.randrange(k), "chain": lambda rng, k: k - 1}
    for name, partner in shapes.items():
        model = bench.folder / f"{name}.yaml"
        model.write_text(json.dumps(network(partner)), encoding="utf-8")
        # With max-gap, the verdict holds only once the longest gap is settled.
        usage = bench.measure(model, "--analyze", "cycle", "--json", "-X", "max-gap=1000000")
        bench.report(f"{name}, {CIRCUITS} circuits", usage, f"{SECONDS} s", usage.wall <= SECONDS)
