"""Seeded random networks in the format `circuit`."""
import random
from typing import Any

TIMES = (0, "1/3", "0.5", "2.25", *range(1, 13))


def random_circuits(seed: int, circuits: int = 4, stations: int = 5) -> dict[str, Any]:
    """A network with at most so many circuits and stations. It may jam, or fall into parts."""
    rng = random.Random(seed)
    names = [f"S{k + 1}" for k in range(rng.randint(2, stations))]
    lines: dict[str, Any] = {}
    trains: dict[str, Any] = {}
    for k in range(rng.randint(1, circuits)):
        calls = rng.sample(names, rng.randint(1, min(4, len(names))))
        times = [rng.choice(TIMES) for _ in calls]
        if not any(times):
            times[0] = 1
        lines[f"c{k + 1}"] = {"stations": calls, "times": times}
        for _ in range(0 if trains and rng.random() < 0.05 else rng.randint(1, 3)):
            trains[f"t{len(trains) + 1}"] = {"circuit": f"c{k + 1}", "starts": rng.choice(calls)}
    sync = {}
    for name in names:
        callers = [line for line in lines if name in lines[line]["stations"]]
        if len(callers) > 1 and rng.random() < 0.7:
            sync[name] = rng.sample(callers, rng.randint(2, len(callers)))
    return {"format": "circuit", "stations": names, "circuits": lines, "sync": sync,
            "trains": trains}
