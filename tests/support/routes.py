"""Small random route lists with trains, in the `routes` format. All times are whole numbers.

`python3 tests/support/routes.py SEED` prints one.
"""
import json
import random
import sys
from typing import Any


def random_route(rng: random.Random, sections: list[str], splits: float) -> str:
    """Some of the sections in any order. `splits` is the chance that one begins a new part."""
    words: list[str] = []
    for section in rng.sample(sections, rng.randint(2, 3)):
        if words and rng.random() < splits:
            words.append("|")
        low = rng.choice((0, 1, 1, 2, 3))
        words.append(f"{section}[{low},{low + rng.choice((0, 0, 1, 2))}]")
    return " ".join(words)


def random_routes(seed: int) -> dict[str, Any]:
    """A model that may have parts, choices, intervals and zero times, and may jam."""
    rng = random.Random(seed)
    sections = [f"s{k}" for k in range(1, rng.randint(3, 5) + 1)]
    splits, choices = rng.choice((0, 0.5, 0.9)), rng.choice((0, 0.5))
    routes = {f"r{k}": random_route(rng, sections, splits) for k in range(1, rng.randint(2, 4) + 1)}
    trains = {}
    for k in range(1, rng.randint(2, 4) + 1):
        ways, due = rng.sample(sorted(routes), 2), rng.choice((0, 0, 1, 2, 4, 9))
        trains[f"t{k}"] = {"route": ways if rng.random() < choices else ways[0],
                           "arrives": [due, due + rng.randint(1, 3)] if rng.random() < 0.3 else due}
    return {"format": "routes", "routes": routes, "trains": trains}


if __name__ == "__main__":
    print(json.dumps(random_routes(int(sys.argv[1])), indent=2))
