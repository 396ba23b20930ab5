"""Where the sources are, and how to start the railconv under test.

RAILCONV names the program; the default is build/railconv.
"""
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
FORMATS = ROOT / "formats"
RAILCONV = Path(os.environ.get("RAILCONV", ROOT / "build" / "railconv")).resolve()


def invocation(*args: object, env: Mapping[str, str] | None = None) -> dict[str, Any]:
    """The `args` and `env` with which subprocess starts railconv."""
    environment = dict(os.environ)
    environment.pop("RAILCONV_PLUGIN_PATH", None)
    return {"args": [str(RAILCONV), *map(str, args)], "env": {**environment, **(env or {})}}
