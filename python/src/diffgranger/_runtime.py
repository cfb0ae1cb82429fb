"""The Java program that the wheel holds: where it is unpacked, and its command."""

import lzma
import os
import subprocess
import sys
from pathlib import Path

from diffgranger._errors import JavaError


def home() -> Path:
    """The folder with the launcher and `lib`, which the first use unpacks."""
    archive = next(Path(__file__).parent.glob("runtime-*.tar.xz"), None)
    if archive is None:
        raise JavaError("This copy of diffgranger lacks its Java program. Install it with pip.")
    caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    cache = Path(os.environ.get("DIFFGRANGER_CACHE") or caches / "diffgranger")
    folder = cache.absolute() / archive.name.removesuffix(".tar.xz")
    if not folder.is_dir():
        try:
            _unpack(archive, folder)
        except (OSError, EOFError, lzma.LZMAError) as error:
            raise JavaError(
                f"Cannot unpack {archive} into {cache}: {error}. "
                "The environment variable DIFFGRANGER_CACHE names another folder."
            ) from error
    return folder


def _unpack(archive: Path, folder: Path) -> None:
    """The folder appears whole or not at all, so several processes may do this at once."""
    # Only the first use needs these, and every start of the command would pay for them.
    import tarfile
    import tempfile

    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch, tarfile.open(archive) as tar:
        draft = Path(scratch, "home")
        tar.extraction_filter = getattr(tarfile, "data_filter", None)
        for member in tar:
            tar.extract(member, draft)
        try:
            draft.rename(folder)
        except OSError:
            if not folder.is_dir():
                raise


def command() -> int:
    """The `diffgranger` command."""
    try:
        folder = home()
    except JavaError as error:
        print(f"diffgranger: {error}", file=sys.stderr)
        return 2
    if sys.platform == "win32":
        return subprocess.call([folder / "diffgranger.cmd", *sys.argv[1:]])
    os.execvp("bash", ["bash", str(folder / "diffgranger"), *sys.argv[1:]])
