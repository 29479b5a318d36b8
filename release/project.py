"""What building and checking a release share: the version, the files' names and their checksums."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = ROOT / "bindings/python"
JS = ROOT / "bindings/js"
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).absolute()
VERSION: str = tomllib.loads((ROOT / "Cargo.toml").read_text("utf-8"))["package"]["version"]
CHECKSUMS = "SHA256SUMS"

# The first two are made once for each platform.
PATTERNS = {
    "archive": f"selpath-{VERSION}-*-*-*.*",
    "wheel": f"selpath-{VERSION}-cp310-abi3-*.whl",
    "sdist": f"selpath-{VERSION}.tar.gz",
    "crate": f"selpath-{VERSION}.crate",
    "npm": f"selpath-{VERSION}.tgz",
    "playground": f"selpath-{VERSION}-playground.tar.gz",
}


def run(*command: str | Path, cwd: Path = ROOT, env: Mapping[str, str] | None = None) -> str:
    """Gives a command's output, or ends the script if it fails."""
    env = os.environ if env is None else env
    # Windows finds `npm.cmd` only by its full name.
    program = shutil.which(command[0], path=env["PATH"]) or sys.exit(f"{command[0]} is not installed")
    done = subprocess.run([program, *command[1:]], cwd=cwd, env=env, stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode:
        sys.exit(f"{done.stdout}Status {done.returncode} from: {' '.join(map(str, command))}")
    return done.stdout


def host() -> str:
    return run("rustc", "--print", "host-tuple").strip()


def kind_of(file: Path) -> str | None:
    # A wheel's name fits the archives' pattern too.
    return next((kind for kind, pattern in reversed(PATTERNS.items()) if file.match(pattern)), None)


def check_versions(tag: str | None) -> None:
    versions = {"the tag": tag.removeprefix("v")} if tag else {}
    for file in PYTHON / "Cargo.toml", JS / "Cargo.toml":
        versions[str(file)] = tomllib.loads(file.read_text("utf-8"))["package"]["version"]
    for file in JS / "package.json", JS / "package-lock.json":
        versions[str(file)] = json.loads(file.read_bytes())["version"]
    if others := [f"{place} has {version}" for place, version in versions.items() if version != VERSION]:
        sys.exit(f"Cargo.toml has version {VERSION}, but {' and '.join(others)}")


def artefacts(folder: Path) -> list[Path]:
    files = sorted((file for file in folder.glob("*") if file.name != CHECKSUMS), key=lambda file: file.name)
    if strangers := [file.name for file in files if not kind_of(file)]:
        sys.exit(f"{folder} holds what is no part of release {VERSION}: {', '.join(strangers)}")
    return files


def checksums(folder: Path) -> bytes:
    """In the format of `sha256sum --check`."""
    lines = (f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in artefacts(folder))
    return "".join(lines).encode()
