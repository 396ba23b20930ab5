"""The exporters circuit and routes."""
from harness import CliTest, example


class RailwayExports(CliTest):
    def test_own_kind_reads_back_the_same(self):
        for name in ("circuit/two-stations", "routes/two-platforms", "routes/single-track"):
            file = example(f"{name}.yaml")
            again = self.write(self.convert(file, name.split("/")[0], "--strict"))
            self.assertEqual(self.convert(again, "yaml"), self.convert(file, "yaml"))

    def test_other_kinds_are_refused(self):
        for exporter in ("circuit", "routes"):
            messages = self.refuse(example("kr23/passing-loop.yaml"), "-o", exporter)
            self.assertIn(f"format: {exporter}", messages)
