"""Measures runs of railconv, and holds the figures against their goals."""
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

from program import invocation


class Usage(NamedTuple):
    """Wall and CPU time in seconds, and the peak of resident memory in MB of 10^6 bytes."""
    wall: float
    cpu: float
    megabytes: float


class Failure(Exception):
    """A run did not end as it should, so there is nothing to measure."""


class Bench:
    """What a group is handed: a folder for its files, and the table that it fills."""

    def __init__(self, folder: Path, repeats: int) -> None:
        self.folder = folder
        self.repeats = repeats
        self.missed = 0

    def spawn(self, start: dict[str, Any], keep_output: bool = True) -> tuple[Usage, int, str]:
        """Runs a program in the folder, and returns its usage, its status and what it printed."""
        with tempfile.TemporaryFile() as printed:
            began = time.perf_counter()
            with subprocess.Popen(**start, cwd=self.folder, stdin=subprocess.DEVNULL,
                                  stderr=printed,
                                  stdout=printed if keep_output else subprocess.DEVNULL) as process:
                _, ending, used = os.wait4(process.pid, 0)
                wall = time.perf_counter() - began
                process.returncode = os.waitstatus_to_exitcode(ending)
            printed.seek(0)
            kilobyte = 1 if os.uname().sysname == "Darwin" else 1024
            return (Usage(wall, used.ru_utime + used.ru_stime, used.ru_maxrss * kilobyte / 1e6),
                    process.returncode, printed.read().decode(errors="replace"))

    def run_once(self, args: tuple[object, ...], status: int) -> Usage:
        usage, ended, messages = self.spawn(invocation(*args), keep_output=False)
        if ended != status:
            raise Failure(f"railconv {' '.join(map(str, args))} ended with status {ended}\n"
                          + messages)
        return usage

    def measure(self, *args: object, status: int = 0) -> Usage:
        """Runs railconv in the folder several times, and returns the median of each figure."""
        runs = [self.run_once(args, status) for _ in range(self.repeats)]
        return Usage(*(sorted(figures)[len(runs) // 2] for figures in zip(*runs)))

    def report(self, name: str, usage: Usage, goal: str, met: bool, remark: str = "") -> None:
        self.missed += not met
        print(f"{name:24} {usage.wall:7.3f} s wall {usage.cpu:7.3f} s CPU {usage.megabytes:6.0f} MB"
              f"  {'met' if met else 'MISSED'}: {goal}{remark and '; '}{remark}", flush=True)
