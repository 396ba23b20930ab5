"""Bounds a day of the traffic through a station with four platforms, and eight days."""
import json
from typing import Any

from measure import Bench, Usage

SECONDS, DAYS = 10, 8

# Time may grow by this much more than the traffic does, for caches and noise.
LEEWAY = 1.5

# The sections before the platform, the platform, those passed in no time, and the rest.
STOPPING = {
    "ADa": ("s11 s12 s13 s14", "p11", "p12", "s15 s16"),
    "AFa": ("s11 s12 s23 s34 s35", "p31", "p32", "s36 s37"),
    "BDa": ("s21 s22 s23 s24", "p21", "s5 p12", "s15 s16"),
    "BEa": ("s21 s22 s23 s24", "p21", "p22", "s25 s26"),
    "BFb": ("s21 s22 s23 s34 s35", "p41", "p42", "s36 s37"),
    "CFa": ("s31 s32 s33 s34 s35", "p31", "p32", "s36 s37"),
}
THROUGH = {"AEb": "s11 s12 s13 s14 p11 s5 p22 s25 s26"}
RUN, STOP, PASS = "[0.4,0.45]", "[4,6]", "[0,0]"
MINUTES = {"ADa": (0, 30), "BEa": (2, 32), "CFa": (5, 35), "AEb": (12, 42), "BFb": (15, 45),
           "AFa": (20, 50), "BDa": (24,)}


def timed(sections: str, time: str) -> str:
    return " ".join(section + time for section in sections.split())


def station(hours: int) -> dict[str, Any]:
    routes = {name: " ".join(map(timed, groups, (RUN, STOP, PASS, RUN)))
              for name, groups in STOPPING.items()}
    routes |= {name: timed(sections, RUN) for name, sections in THROUGH.items()}
    trains = {f"{route}_{hour}_{minute}": {"route": route, "arrives": 60 * hour + minute}
              for hour in range(hours) for route, minutes in MINUTES.items() for minute in minutes}
    return {"format": "routes", "routes": routes, "trains": trains}


def bound(bench: Bench, days: int) -> Usage:
    model = bench.folder / "station.yaml"
    model.write_text(json.dumps(station(24 * days)), encoding="utf-8")
    return bench.measure(model, "--analyze", "bounds", "--json")


def run(bench: Bench) -> None:
    short, long = bound(bench, 1), bound(bench, DAYS)
    bench.report("bounds, a day", short, f"{SECONDS} s", short.wall <= SECONDS)
    longer = long.cpu / short.cpu
    bench.report(f"bounds, {DAYS} days", long, "linear growth", longer <= LEEWAY * DAYS,
                 f"{DAYS} times the traffic takes {longer:.1f} times the CPU time")
