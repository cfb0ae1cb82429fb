"""Builds the Java program with Maven, and packs it with this platform's natives into the wheel."""

import hashlib
import lzma
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Zip leaves ND4J's library at 90 MB. Higher presets of xz save little more, and take minutes.
COMPRESSION: list[dict[str, int]] = [
    {"id": lzma.FILTER_X86},
    {"id": lzma.FILTER_LZMA2, "preset": 0, "dict_size": 8 << 20},
]


class RuntimeHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).resolve().parent
        self.scratch = tempfile.TemporaryDirectory()
        home = Path(self.scratch.name, "home")
        build(checkout, home)
        archive = pack(home)
        # An editable install imports the package from the checkout.
        if version == "editable":
            package = Path(self.root, "src", "diffgranger")
            for stale in package.glob("runtime-*.tar.xz"):
                stale.unlink()
            shutil.copy(archive, package)
        else:
            build_data["force_include"][str(archive)] = f"diffgranger/{archive.name}"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag()}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()


def build(checkout: Path, home: Path) -> None:
    """Lays the program out as its archive does."""
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("Building diffgranger needs Maven 3.8 or later, and JDK 17 or later.")
    lib = home / "lib"
    goals = ["package", "dependency:copy-dependencies", "-DincludeScope=runtime"]
    run = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-pl", "cli", "-am", *goals]
    subprocess.run([*run, "-DoutputDirectory=target/wheel-lib"], cwd=checkout, check=True)
    shutil.move(checkout / "cli/target/wheel-lib", lib)
    for module in ("core", "io", "cli"):
        shutil.rmtree(checkout / module / "target/wheel-lib", ignore_errors=True)
        # This build skipped the type checker, so the next full one must compile again.
        shutil.rmtree(checkout / module / "target/maven-status", ignore_errors=True)
    shutil.rmtree(checkout / "target/wheel-lib", ignore_errors=True)
    version = next(lib.glob("diffgranger-core-*.jar")).name.removeprefix("diffgranger-core-")
    shutil.copy(checkout / f"cli/target/diffgranger-cli-{version}", lib)
    (home / "scripts").mkdir()
    for script in ("diffgranger", "diffgranger.cmd", "scripts/launch.sh"):
        shutil.copy(checkout / script, home / script)
    if sys.platform == "linux":
        unpack_natives(lib)


def unpack_natives(lib: Path) -> None:
    """Replaces the jars of natives by the libraries, under names that NumPy's do not have."""
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
    renamer = "org.diffgranger.internal.linalg.PrivateNatives"
    subprocess.run([java, "-cp", lib / "*", renamer, lib / "natives"], check=True)
    for pattern in ("nd4j-native-*-linux-*.jar", "openblas-*-linux-*.jar"):
        for jar in lib.glob(pattern):
            jar.unlink()


def pack(home: Path) -> Path:
    """The name holds a digest, so that no two builds are unpacked into one folder."""
    draft = home.with_name("draft")
    with (
        lzma.open(draft, "wb", filters=COMPRESSION) as packed,
        tarfile.open(fileobj=packed, mode="w|") as tar,
    ):
        tar.add(home, arcname=".")
    with draft.open("rb") as content:
        digest = hashlib.file_digest(content, "sha256").hexdigest()[:16]
    return draft.rename(draft.with_name(f"runtime-{digest}.tar.xz"))


def platform_tag() -> str:
    if sys.platform == "darwin":
        return f"macosx_11_0_{platform.machine()}"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")
