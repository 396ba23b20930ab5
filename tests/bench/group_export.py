"""Exports a long line with many trains to each target, and one a tenth as long."""
import json
from typing import Any

from measure import Bench, Usage

TARGETS = ("imitator", "uppaal", "tchecker", "tapaal", "pnml")
SEGMENTS, TRAINS = 1000, 50
SECONDS, MEGABYTES = 2, 500

# Time may grow by this much more than the output does, for caches and noise.
LEEWAY = 1.5


def line(segments: int, trains: int) -> dict[str, Any]:
    """A single line with a passing loop in every five segments. Trains run all of it, both ways."""
    nodes: dict[str, dict[str, list[str]]] = {"W": {"right": ["in0"]}}
    times: dict[str, int] = {}
    loops = segments // 5
    for k in range(loops):
        times |= {f"in{k}": 5 + k % 7, f"a{k}": 8, f"b{k}": 9, f"c{k}": 3, f"out{k}": 4 + k % 3}
        nodes[f"fork{k}"] = {"left": [f"in{k}"], "right": [f"a{k}", f"b{k}"]}
        nodes[f"P{k}"] = {"left": [f"b{k}"], "right": [f"c{k}"]}
        nodes[f"merge{k}"] = {"left": [f"a{k}", f"c{k}"], "right": [f"out{k}"]}
        if k + 1 < loops:
            nodes[f"post{k}"] = {"left": [f"out{k}"], "right": [f"in{k + 1}"]}
    nodes["E"] = {"left": [f"out{loops - 1}"]}
    ways = {f"t{t}": ["W", "E"] if t % 2 else ["E", "W"] for t in range(trains)}
    return {"format": "kr23", "boundaries": ["W", "E"], "stations": [f"P{k}" for k in range(loops)],
            "segments": times, "nodes": nodes, "pair_time": 1,
            "trains": {name: {"connection": way} for name, way in ways.items()},
            "constraints": [f"arrival({name}, {way[1]}) <= 99999" for name, way in ways.items()]}


def export(bench: Bench, segments: int, target: str) -> tuple[Usage, int]:
    """Returns what the export took, and the bytes that it wrote."""
    model, output = bench.folder / "line.yaml", bench.folder / "line.out"
    model.write_text(json.dumps(line(segments, TRAINS)), encoding="utf-8")
    return bench.measure(model, "-o", target, "--output", output), output.stat().st_size


def run(bench: Bench) -> None:
    for target in TARGETS:
        small, small_bytes = export(bench, SEGMENTS // 10, target)
        large, large_bytes = export(bench, SEGMENTS, target)
        bench.report(f"{target}, {SEGMENTS} segments", large, f"{SECONDS} s and {MEGABYTES} MB",
                     large.wall <= SECONDS and large.megabytes <= MEGABYTES,
                     f"{large_bytes / 1e6:.0f} MB written")
        longer, more = large.cpu / small.cpu, large_bytes / small_bytes
        bench.report(f"{target}, {SEGMENTS // 10} segments", small, "linear growth",
                     longer <= LEEWAY * more,
                     f"{more:.1f} times the output takes {longer:.1f} times the CPU time")
