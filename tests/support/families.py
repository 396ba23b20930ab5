"""Families of kr23 models that grow, each with a deadline J."""
import random

from kr23 import Model


def serial_parallel(stages: int, trains: int, bounded_last: bool = False) -> Model:
    """Like trains, in order, through `stages` stations of as many tracks.

    This is the benchmark of André, "Tuning Trains Speed in Railway Scheduling". With
    `bounded_last`, the last train's journey time is a second parameter.
    """
    segments = {"link0": 5}
    nodes: Model = {"S": {"right": ["link0"]}, "E": {"left": [f"link{stages}"]}}
    for stage in range(1, stages + 1):
        tracks = [f"{stage}_{track}" for track in range(1, stages + 1)]
        nodes[f"split{stage}"] = {"left": [f"link{stage - 1}"], "right": [f"in{t}" for t in tracks]}
        for track in tracks:
            segments |= {f"in{track}": 8, f"out{track}": 8}
            nodes[f"P{track}"] = {"left": [f"in{track}"], "right": [f"out{track}"]}
        nodes[f"join{stage}"] = {"left": [f"out{t}" for t in tracks], "right": [f"link{stage}"]}
        segments[f"link{stage}"] = 10
    constraints = [f"departure(t{i}, S) <= departure(t{i + 1}, S)" for i in range(1, trains)]
    constraints.append(f"arrival(t{trains}, E) <= J")
    if bounded_last:
        constraints.append(f"transfer(departure(t{trains}, S), arrival(t{trains}, E)) <= bnd")
    return {"format": "kr23", "parameters": ["J", "bnd"] if bounded_last else ["J"],
            "boundaries": ["S", "E"], "stations": [node for node in nodes if node[0] == "P"],
            "segments": segments, "nodes": nodes, "pair_time": 1, "constraints": constraints,
            "trains": {f"t{i + 1}": {"connection": ["S", "E"]} for i in range(trains)}}


def single_track(loops: int, trains: int, seed: int) -> Model:
    """Unlike trains in both directions on a single line, which stop at some passing loops."""
    chance = random.Random(seed)
    segments = {f"line{i}": chance.randint(8, 14) for i in range(loops + 1)}
    nodes: Model = {"W": {"right": ["line0"]}, "E": {"left": [f"line{loops}"]}}
    for i in range(1, loops + 1):
        nodes[f"w{i}"] = {"left": [f"line{i - 1}"], "right": [f"A{i}w", f"B{i}w"]}
        nodes[f"e{i}"] = {"left": [f"A{i}e", f"B{i}e"], "right": [f"line{i}"]}
        for station in (f"A{i}", f"B{i}"):
            nodes[station] = {"left": [f"{station}w"], "right": [f"{station}e"]}
            segments |= {f"{station}{side}": chance.randint(1, 3) for side in "we"}
    model: Model = {"format": "kr23", "parameters": ["J"], "boundaries": ["W", "E"],
                    "stations": [node for node in nodes if node[0] in "AB"], "segments": segments,
                    "nodes": nodes, "pair_time": 1, "trains": {}, "constraints": []}
    for index in range(trains):
        name, eastwards = f"t{index + 1}", index % 2 == 0
        stops = [f"{'A' if eastwards else 'B'}{i + 1}" for i in range(loops)
                 if chance.random() < 0.7]
        connection = ["W", *stops, "E"][::1 if eastwards else -1]
        model["trains"][name] = {"connection": connection, "segments": {
            f"line{i}": segments[f"line{i}"] + chance.randint(1, 4) for i in range(loops + 1)
            if chance.random() < 0.5}}
        model["constraints"] += [f"departure({name}, {connection[0]}) >= "
                                 f"{chance.randint(0, 6 * trains)}",
                                 f"arrival({name}, {connection[-1]}) <= J"]
        if stops and chance.random() < 0.7:
            model["constraints"].append(
                f"wait({name}, {chance.choice(stops)}) >= {chance.randint(2, 6)}")
    return model
