"""Draws 2,000 units with no coordinates: a line with passing loops, and one ladder of sidings."""
import json
from typing import Any

from measure import Bench

UNITS, SECONDS = 2000, 5


def loops() -> dict[str, Any]:
    units: dict[str, Any] = {}
    signals: dict[str, Any] = {}
    for k in range(UNITS // 5):
        units[f"line{k}"] = {"linear": [f"w{k}", f"t{k}"]}
        units[f"P{k}"] = {"switch": {"toe": f"t{k}", "normal": f"a{k}", "reverse": f"b{k}"}}
        units[f"main{k}"] = {"linear": [f"a{k}", f"c{k}"]}
        units[f"loop{k}"] = {"linear": [f"b{k}", f"d{k}"]}
        units[f"Q{k}"] = {"switch": {"toe": f"w{k + 1}", "normal": f"c{k}", "reverse": f"d{k}"}}
        signals[f"S{k}"] = {"at": f"t{k}", "into": f"P{k}"}
    return {"format": "station", "units": units, "signals": signals}


def ladder() -> dict[str, Any]:
    units: dict[str, Any] = {}
    for k in range(UNITS // 2):
        units[f"P{k}"] = {"switch": {"toe": f"t{k}", "normal": f"a{k}", "reverse": f"t{k + 1}"}}
        units[f"siding{k}"] = {"linear": [f"a{k}", f"end{k}"]}
    return {"format": "station", "units": units}


def run(bench: Bench) -> None:
    model, output = bench.folder / "layout.yaml", bench.folder / "layout.svg"
    for layout in (loops, ladder):
        model.write_text(json.dumps(layout()), encoding="utf-8")
        usage = bench.measure(model, "-o", "svg", "--output", output)
        bench.report(f"{layout.__name__}, {UNITS} units", usage, f"{SECONDS} s",
                     usage.wall <= SECONDS, f"{output.stat().st_size / 1e6:.1f} MB written")
