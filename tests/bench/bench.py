"""Runs benchmarks. The exit status is 1 if a goal is missed or a run fails.

A group is a file group_NAME.py in this folder, with a function run(bench: measure.Bench).
"""
import argparse
import importlib
import multiprocessing
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "support"))
from measure import Bench, Failure  # noqa: E402


def run_group(group: str, repeats: int) -> None:
    with tempfile.TemporaryDirectory(prefix="railconv-bench-") as folder:
        bench = Bench(Path(folder), repeats)
        try:
            importlib.import_module(f"group_{group}").run(bench)
        except Failure as failure:
            sys.exit(f"FAILED: {failure}")
    sys.exit(1 if bench.missed else 0)


def main() -> int:
    known = sorted(path.stem.removeprefix("group_") for path in HERE.glob("group_*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP",
                        help=f"{', '.join(known)}; by default, all")
    parser.add_argument("--repeats", type=int, default=3, help="runs for each figure (3)")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    for group in arguments.groups:
        if group not in known:
            parser.error(f"there is no group '{group}'; choose from {', '.join(known)}")
    faults = 0
    for group in arguments.groups or known:
        print(f"== {group}", flush=True)
        # Linux counts a parent's peak memory as its child's, so no group may inherit another's.
        process = multiprocessing.Process(target=run_group, args=(group, arguments.repeats))
        process.start()
        process.join()
        faults += process.exitcode != 0
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
