"""Proves the table of a station of 25 points and 180 routes; then finds a fault in it."""
import json
import subprocess

from measure import Bench
from program import invocation
from stations import ladder_station

SECONDS = 60


def run(bench: Bench) -> None:
    station = ladder_station(platforms=10, west=5, east=4)
    model = bench.folder / "station.yaml"
    model.write_text(json.dumps(station), encoding="utf-8")
    usage = bench.measure(model, "--analyze", "safety")
    bench.report("safety, a proof", usage, f"{SECONDS} s", usage.wall <= SECONDS)

    listed = subprocess.run(**invocation(model, "--analyze", "routes", "--json"),
                            capture_output=True, check=True)
    station["routes"] = {row["id"]: {key: row[key] for key in ("from", "to", "points", "circuits")}
                         for row in json.loads(listed.stdout)["routes"]}
    next(iter(station["routes"].values()))["circuits"].pop()
    model.write_text(json.dumps(station), encoding="utf-8")
    usage = bench.measure(model, "--analyze", "safety", status=1)
    bench.report("safety, a lost circuit", usage, f"{SECONDS} s", usage.wall <= SECONDS)
