"""Generates the package xva.v1 from the .proto files that the servers are built from."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class GenerateStubs(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sources = Path(self.root, "../../proto/src/main/protobuf").resolve()
        out = Path(self.root, "src")
        if not sources.is_dir():
            # A source distribution carries the stubs in place of the .proto files.
            if (out / "xva/v1/service_pb2.py").is_file():
                return
            raise FileNotFoundError(f"{sources} is missing; install from a whole checkout of xva-grid")
        shutil.rmtree(out / "xva", ignore_errors=True)
        protoc = [sys.executable, "-m", "grpc_tools.protoc", f"--proto_path={sources}"]
        files = sorted(str(file) for file in sources.glob("xva/v1/*.proto"))
        subprocess.run([*protoc, f"--python_out={out}", f"--mypy_out=quiet:{out}", *files], check=True)
        service = str(sources / "xva/v1/service.proto")
        subprocess.run([*protoc, f"--grpc_python_out={out}", f"--mypy_grpc_out=quiet:{out}", service], check=True)
        for marker in ("xva/__init__.py", "xva/v1/__init__.py", "xva/py.typed"):
            (out / marker).touch()
