"""Times outside tools on railconv's own exports, where they are on PATH."""
import shutil
import subprocess

from measure import Bench, Failure, Usage
from program import invocation

SECONDS = 20


def export(bench: Bench, *args: object) -> None:
    subprocess.run(**invocation(*args), cwd=bench.folder, check=True, capture_output=True)


def time_peer(bench: Bench, command: list[str], expected: str) -> Usage | None:
    """Returns None if it does not finish in time. It must print `expected`."""
    usage, status, printed = bench.spawn({"args": ["timeout", str(SECONDS), *command]})
    if status == 124:
        return None
    if expected not in printed:
        raise Failure(f"{' '.join(command)} did not answer '{expected}'\n{printed[-500:]}")
    return usage


def beside(name: str, theirs: Usage | None, ours: Usage) -> str:
    if not theirs:
        return f"{name} over {SECONDS} s (over {SECONDS / ours.wall:.0f}x)"
    return f"{name} {theirs.wall:.2f} s, {theirs.megabytes:.0f} MB ({theirs.wall / ours.wall:.0f}x)"


def on_path(*programs: str) -> set[str]:
    found = {program for program in programs if shutil.which(program)}
    for program in sorted(set(programs) - found):
        print(f"{program} is not on PATH, and is skipped")
    return found
