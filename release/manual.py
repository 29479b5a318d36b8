"""The manual as the archive holds it: with each file that it links to, and each that its examples read.

As a script, it tries that copy with the command that SELPATH names.
"""

import os
import posixpath
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import licences
from project import ROOT

CODE = re.compile(r"```.*?```|`[^`]*`", re.DOTALL)
EXAMPLE = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
SAMPLE = re.compile(r"\btests/cases/[\w./-]*\w")


def files() -> dict[str, bytes]:
    found: dict[str, bytes] = {}
    pending = ["README.md", *(f"docs/{file.name}" for file in (ROOT / "docs").iterdir())]
    while pending:
        if (name := pending.pop()) not in found:
            found[name] = (ROOT / name).read_bytes()
            if name.endswith(".md"):
                text = found[name].decode()
                pending += [*links(name, text), *(it for it in SAMPLE.findall(text) if (ROOT / it).is_file())]
    return found


def links(page: str, text: str) -> Iterator[str]:
    """The paths of the files that a page links to."""
    for target in re.findall(r"\]\(([^)#:]+)[)#]", CODE.sub("", text)):
        yield posixpath.normpath(posixpath.join(posixpath.dirname(page), target))


def faults(folder: Path) -> Iterator[str]:
    """The dead links of an unpacked archive, and the examples that print something else there."""
    environment = {**os.environ, "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    examples = 0
    for page in sorted(folder.rglob("*.md")):
        name, text = page.relative_to(folder).as_posix(), page.read_text("utf-8")
        yield from (f"{name} links to {it}" for it in links(name, text) if not (folder / it).is_file())
        # The examples are for a POSIX shell.
        blocks = re.findall(r"```console\n(.*?)```", text, re.DOTALL) if os.name == "posix" else []
        for line, expected in EXAMPLE.findall("".join(blocks)):
            done = subprocess.run(
                line, shell=True, cwd=folder, env=environment, input="", capture_output=True, encoding="utf-8"
            )
            examples += 1
            if done.stderr + done.stdout != expected:
                yield f"{name}: `{line}` printed\n{done.stderr}{done.stdout}"
    if os.name == "posix" and not examples:
        yield "the manual has no examples"


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, content in (files() | licences.ours()).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        (folder / "selpath").symlink_to(Path(os.environ["SELPATH"]).absolute())
        sys.exit("\n".join(faults(folder)) or None)


if __name__ == "__main__":
    main()
