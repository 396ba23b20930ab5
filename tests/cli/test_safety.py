"""The lowering of stations, and the analyzer `safety`."""
import copy
from random import Random

from harness import CliTest, example
from interlocking import OTHER, Interlocking
from stations import ladder_station, random_station


def entry(signal, to, circuits, **points):
    return {"from": signal, "to": to, "points": points, "circuits": circuits.split()}


def junction(**keys):
    """A line from A parts at P, for B and for C."""
    return {"format": "station", "defaults": {"time": 5, "throw": 3},
            "units": {"a": {"linear": ["A", "t"]}, "b": {"linear": ["n", "B"]},
                      "c": {"linear": ["r", "C"]},
                      "P": {"switch": {"toe": "t", "normal": "n", "reverse": "r"}}},
            "signals": {"SA": {"at": "A", "into": "a"}, "SC": {"at": "C", "into": "c"}},
            "entrances": ["A", "C"], **keys}


def tabled(**changes):
    return junction(routes={"AB": entry("SA", "B", "a P b", P="normal"),
                            "AC": entry("SA", "C", "a P c", P="reverse"),
                            "CA": entry("SC", "A", "c P a", P="reverse"), **changes})


def mutants(model):
    """Drops each circuit and point of each route in turn, and flips each point."""
    for name, route in model["routes"].items():
        changes = [{"circuits": [other for other in route["circuits"] if other != circuit]}
                   for circuit in route["circuits"]]
        for point, lie in route["points"].items():
            rest = {other: its for other, its in route["points"].items() if other != point}
            changes += [{"points": rest}, {"points": rest | {point: OTHER[lie]}}]
        for change in changes:
            mutant = copy.deepcopy(model)
            mutant["routes"][name] |= change
            yield name, mutant


class SafetyTest(CliTest):
    def safety(self, model, *args):
        return self.analyze(self.write(model), *args, analyzer="safety")

    def with_derived_table(self, model):
        rows = self.analyze(self.write(model), analyzer="routes")["routes"]
        keys = ("from", "to", "points", "circuits")
        return model | {"routes": {row["id"]: {key: row[key] for key in keys} for row in rows}}

    def assert_as_brute_force(self, model):
        answer = self.safety(model)
        rules = Interlocking(model)
        length = len(answer["trace"]) if answer["verdict"] == "fails" else None
        self.assertEqual(length, rules.shortest_hazard(), model)
        self.assertTrue(length is None or rules.replays(answer["trace"]), model)
        return answer

    def assert_hazard(self, model, *facts):
        hazard = self.assert_as_brute_force(model)["hazard"]
        self.assertEqual(tuple(hazard[key] for key in ("kind", "where", "route", "fault")), facts)

    def test_correct_tables_are_safe(self):
        for model in (junction(), tabled(), junction(buffers=["B"]), ladder_station(3, 2, 2)):
            for exact in ("no", "yes"):
                self.assertEqual(self.safety(model, "-X", f"exact={exact}")["verdict"], "holds")

    def test_collision(self):
        self.assert_hazard(tabled(AB=entry("SA", "B", "a P", P="normal")),
                           "collision", "b", "AB", "does not list circuit b")

    def test_trailed_point(self):
        self.assert_hazard(tabled(CA=entry("SC", "A", "c P a")), "trailed point", "P", "CA",
                           "does not list point P, which its train needs reverse")

    def test_wrong_end(self):
        self.assert_hazard(tabled(AC=entry("SA", "C", "a P c", P="normal")), "wrong end", "B", "AC",
                           "lays point P normal, but its train needs it reverse")

    def test_point_that_moves_under_a_train(self):
        model = junction(routes={"AB": entry("SA", "B", "a P b"),
                                 "CA": entry("SC", "A", "c", P="reverse")})
        self.assert_hazard(model, "moving point", "P", "AB", "does not hold point P")

    def test_hazard_of_the_coarse_net_alone_is_not_reported(self):
        model = tabled(AB=entry("SA", "B", "a P b")) | {"trains": {"t": {"enters": "A"}}}
        answer = self.safety(model)
        self.assertEqual(answer["verdict"], "holds")
        self.assertIn("exact_states", answer["stats"])

    def test_a_sure_hazard_stands_when_the_search_for_a_shortest_trace_is_cut_short(self):
        table = self.with_derived_table(ladder_station(2, 2, 2) | {"entrances": ["W0", "E1"]})
        for _, mutant in mutants(table):
            whole, cut = self.safety(mutant), self.safety(mutant, "-X", "shorten=0")
            self.assertEqual(cut["verdict"], whole["verdict"], mutant)
            if cut["verdict"] == "fails":
                self.assertEqual((whole["shortest"], cut["shortest"]), (True, False), mutant)
                self.assertTrue(Interlocking(mutant).replays(cut["trace"]), mutant)

    def test_every_mutant_of_a_derived_table(self):
        verdicts = set()
        for name, mutant in mutants(self.with_derived_table(ladder_station(2, 2, 2)
                                                            | {"entrances": ["W0", "E1"]})):
            answer = self.assert_as_brute_force(mutant)
            verdicts.add(answer["verdict"])
            if answer["verdict"] == "fails":
                self.assertEqual(answer["hazard"]["route"], name, mutant)
        self.assertEqual(verdicts, {"holds", "fails"})

    def test_random_stations(self):
        for seed in range(25):
            model = self.with_derived_table(random_station(seed))
            self.assertEqual(self.assert_as_brute_force(model)["verdict"], "holds", model)
            rng = Random(seed)
            for _ in range(3):
                model = rng.choice([mutant for _, mutant in mutants(model)] or [model])
                self.assert_as_brute_force(model)

    def test_times_of_a_run(self):
        model = junction(trains={"t": {"enters": "A", "leaves": "C", "arrives": 2}})
        trace = self.analyze(self.write(model))["trace"]
        self.assertEqual([f"{row['time']} {row['event']}" for row in trace],
                         ["2 arrive", "2 set", "2 throw", "5 home", "5 green", "5 enter",
                          "10 enter", "15 enter", "20 leave"])

    def test_train_at_a_buffer_shuts_the_next_one_out(self):
        for buffers, verdict in (([], "holds"), (["B"], "fails")):
            model = junction(routes={"AB": entry("SA", "B", "a P b", P="normal")}, buffers=buffers,
                             trains={"t": {"enters": "A"}, "u": {"enters": "A"}})
            answer = self.analyze(self.write(model), analyzer="deadlock")
            self.assertEqual(answer["verdict"], verdict)
        self.assertEqual({len(row["held_by"]) for row in answer["waiting"]}, {1})

    def test_train_comes_over_plain_track_to_the_first_signal(self):
        model = junction(signals={"S": {"at": "t", "into": "P"}}, entrances=["A"],
                         routes={"SB": entry("S", "B", "P", P="normal")})
        self.assertEqual(self.safety(model)["hazard"]["fault"], "does not list circuit b")

    def test_route_that_is_never_set_is_named(self):
        done = self.railconv(self.write(tabled() | {"entrances": ["A"]}), "--analyze", "safety")
        self.assertIn("route 'CA' is not verified", done.stderr)

    def test_a_signal_within_a_circuit_is_named_once(self):
        model = junction(signals={"SA": {"at": "A", "into": "a"}, "S": {"at": "t", "into": "P"}},
                         entrances=["A"])
        model["units"]["P"]["circuit"] = "a"
        done = self.railconv(self.write(model), "--analyze", "deadlock", status=1)
        self.assertEqual(done.stderr.count("route 'S-B' is never set: it lists circuit 'a'"), 1)
        self.assertIn("runs on", self.railconv("model.yaml", "-o", "routes").stderr)

    def test_it_says_when_the_table_is_derived(self):
        for model, derived in ((tabled(), False), (junction(), True), (junction(routes={}), True)):
            self.assertEqual(self.safety(model)["stats"]["derived"], derived)
        self.assertIn("lists no route", self.railconv("model.yaml", "-o", "yaml").stderr)

    def test_undecided_points_hide_no_jam(self):
        verdicts = set()
        for seed in range(30):
            model = self.with_derived_table(random_station(seed))
            for each in (model, Random(seed).choice([m for _, m in mutants(model)] or [model])):
                coarse, exact = (
                    self.analyze(self.write(each), "-X", f"exact={choice}", analyzer="deadlock")
                    for choice in ("no", "yes"))
                self.assertEqual(coarse["verdict"], exact["verdict"], each)
                verdicts.add(exact["verdict"])
        self.assertEqual(verdicts, {"holds", "fails"})

    def test_routes_that_each_hold_a_point_for_the_other_jam(self):
        def point(name):
            return {"switch": {leg: name + leg for leg in ("toe", "normal", "reverse")}}
        model = {"format": "station", "defaults": {"time": 5, "throw": 3}, "entrances": ["A", "C"],
                 "units": {"a": {"linear": ["A", "B"]}, "c": {"linear": ["C", "D"]},
                           "P": point("P"), "Q": point("Q")},
                 "signals": {"SA": {"at": "A", "into": "a"}, "SC": {"at": "C", "into": "c"}},
                 "routes": {"AB": entry("SA", "B", "a", P="normal", Q="reverse"),
                            "CD": entry("SC", "D", "c", P="reverse", Q="normal")}}
        self.assertEqual(self.analyze(self.write(model), analyzer="deadlock")["verdict"], "fails")

    def test_refusals(self):
        self.assertIn("no train can come into the station",
                      self.refuse(self.write(junction(signals={})), "--analyze", "safety"))
        files = example("station/loop.yaml"), example("station/loop-trains.yaml")
        self.assertIn("leave the trains out", self.refuse(*files, "--analyze", "safety"))
        self.assertIn("format: station",
                      self.refuse(example("kr23/passing-loop.yaml"), "--analyze", "safety"))
