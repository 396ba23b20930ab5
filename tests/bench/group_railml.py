"""Reads 50 MB of railML of each version: the bundled passing loop, many times over."""
import re

from measure import Bench
from program import FORMATS

BYTES = 50_000_000
SECONDS, MEGABYTES = 5, 1000


def repeated(text: str) -> str:
    """Repeats what the root holds, with new ids in each copy."""
    head, body, tail = re.split(r"(?s)(<infrastructure.*)(?=</rail[mM])", text)
    body = re.sub(r'( (?:id|ref|\w+Ref)="[^"]*)"', r'\1_#"', body)
    copies = (body.replace("#", str(i)) for i in range(BYTES // len(body) + 1))
    return head + "".join(copies) + tail


def run(bench: Bench) -> None:
    for version in (2, 3):
        text = (FORMATS / "railml" / f"loop-{version}.railml").read_text(encoding="utf-8")
        model = bench.folder / f"large-{version}.railml"
        model.write_text(repeated(text), encoding="utf-8")
        usage = bench.measure(model, "--analyze", "check")
        bench.report(f"railML {version}, {model.stat().st_size // 10**6} MB", usage,
                     f"{SECONDS} s and {MEGABYTES} MB",
                     usage.wall <= SECONDS and usage.megabytes <= MEGABYTES)
