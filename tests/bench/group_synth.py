"""`synth` on growing families of models, beside Z3 and IMITATOR."""
import json
import subprocess

from families import serial_parallel, single_track
from kr23 import Model
from measure import Bench
from peers import beside, export, on_path, time_peer
from program import FORMATS, invocation

# IMITATOR finishes on few others, and takes its whole time limit on each.
FOR_IMITATOR = {"nop-2-2", "nop-2-3", "nop-3-3", "nop-2-4"}


def least_deadline(bench: Bench, model: Model) -> int:
    (bench.folder / "m.json").write_text(json.dumps(model))
    done = subprocess.run(**invocation("m.json", "--analyze", "synth", "--json"), cwd=bench.folder,
                          capture_output=True, check=True)
    return int(json.loads(done.stdout)["example"]["values"]["J"])


def compare(bench: Bench, name: str, model: Model, seconds: float, peers: set[str]) -> None:
    least = least_deadline(bench, model)
    ours = bench.measure("m.json", "--analyze", "synth")
    remarks = [f"J >= {least}"]
    if "z3" in peers:
        export(bench, "m.json", "--set", f"J={least - 1}", "-o", "smtlib", "--output", "m.smt2")
        theirs = time_peer(bench, ["z3", "m.smt2"], "unsat")
        remarks.append(beside("Z3 refuting J - 1", theirs, ours))
    if "imitator" in peers and name in FOR_IMITATOR:
        export(bench, "m.json", "-o", "imitator", "--output", "m.imi")
        theirs = time_peer(bench, ["imitator", "m.imi", "m.imiprop"], f"J >= {least}")
        remarks.append(beside("IMITATOR", theirs, ours))
    bench.report(name, ours, f"{seconds} s, 1 GB", ours.wall <= seconds and ours.megabytes <= 1000,
                 "; ".join(remarks))


def run(bench: Bench) -> None:
    peers = on_path("z3", "imitator")
    start = bench.measure(FORMATS / "kr23" / "passing-loop.yaml", "-o", "imitator")
    bench.report("a small conversion", start, "0.01 s", start.wall <= 0.01)
    for kind in ("nop", "last"):
        for stages, trains in [(stages, trains) for stages in (2, 3, 4) for trains in (1, 2, 3, 4)]:
            compare(bench, f"{kind}-{stages}-{trains}",
                    serial_parallel(stages, trains, kind == "last"), 0.1, peers)
    for stages, trains in ((5, 6), (10, 20)):
        compare(bench, f"serial-parallel-{stages}-{trains}", serial_parallel(stages, trains), 10,
                peers)
    for loops, trains in ((4, 5), (5, 7), (6, 8), (8, 10)):
        compare(bench, f"single-track-{loops}-{trains}", single_track(loops, trains, 1), 10, peers)
