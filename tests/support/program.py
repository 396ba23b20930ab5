"""Where the sources are, and how to start the railconv under test.

RAILCONV names the program; the default is build/railconv.
"""
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
FORMATS = ROOT / "formats"
RAILCONV = Path(os.environ.get("RAILCONV", ROOT / "build" / "railconv")).resolve()


def invocation(*args: object, env: Mapping[str, str] | None = None) -> dict[str, Any]:
    """The `args` and `env` with which subprocess starts railconv.

    In a build tree railconv is a libtool script, which takes longer than most runs. On Linux all
    that it does is to set the library path, so the program behind it is started directly.
    """
    program, environment = RAILCONV, dict(os.environ)
    environment.pop("RAILCONV_PLUGIN_PATH", None)
    objects = RAILCONV.parent / ".libs"
    relinked = (objects / f"lt-{RAILCONV.name}").exists()
    if sys.platform == "linux" and (objects / RAILCONV.name).exists() and not relinked:
        program = objects / RAILCONV.name
        paths = [str(objects), environment.get("LD_LIBRARY_PATH")]
        environment["LD_LIBRARY_PATH"] = os.pathsep.join(filter(None, paths))
    return {"args": [str(program), *map(str, args)], "env": {**environment, **(env or {})}}
