"""Archives whose bytes depend on their files and the commit, and not on who packs them or when."""

import gzip
import io
import os
import stat
import tarfile
import time
import zipfile
from collections.abc import Mapping
from pathlib import Path

from project import run


def write(path: Path, folder: str, files: Mapping[str, bytes], *, program: str | None = None) -> None:
    date = int(os.environ.get("SOURCE_DATE_EPOCH") or run("git", "log", "-1", "--format=%ct"))
    entries = [(f"{folder}/{name}", files[name], 0o755 if name == program else 0o644) for name in sorted(files)]
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w") as zipped:
            for name, content, mode in entries:
                entry = zipfile.ZipInfo(name, time.gmtime(date)[:6])
                entry.external_attr = (stat.S_IFREG | mode) << 16
                zipped.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return
    with gzip.GzipFile(path, "wb", mtime=date) as compressed, tarfile.open(fileobj=compressed, mode="w") as tar:
        for name, content, mode in entries:
            member = tarfile.TarInfo(name)
            member.size, member.mode, member.mtime = len(content), mode, date
            tar.addfile(member, io.BytesIO(content))


def read(path: Path) -> dict[str, bytes]:
    """The files of a tar archive, by their paths below its one folder."""
    with tarfile.open(path) as tar:
        return {member.name.split("/", 1)[1]: file.read() for member in tar if (file := tar.extractfile(member))}
