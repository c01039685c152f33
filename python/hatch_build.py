"""Builds the library's script, and puts it in the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class EngineHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root).parent
        node = shutil.which("node")
        if node is None:
            raise RuntimeError(
                "Building Precess from its source needs Node 20 or later. A wheel needs no Node."
            )
        subprocess.run([node, "scripts/build.js", "python"], cwd=root, check=True)
        build_data["force_include"][str(root / "build/engine.mjs")] = "precess/engine.mjs"
        build_data["force_include"][str(root / "LICENSE")] = "precess/LICENSE"
