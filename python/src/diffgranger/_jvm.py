"""Starts Java in this process, or joins the one that is there."""

import contextlib
import ctypes
import functools
import gc
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jpype
import jpype.config

from diffgranger import _runtime
from diffgranger._errors import JavaError

OLDEST_JAVA = 17
VECTOR_MODULE = "jdk.incubator.vector"

# scripts/launch.sh gives the reasons for those that the command has too.
OPTIONS = [
    "--enable-native-access=ALL-UNNAMED",
    # Ctrl-C and the other signals stay Python's.
    "-Xrs",
    "-XX:+UseSerialGC",
    # The heap shares the machine with Python's arrays.
    "-XX:MaxRAMPercentage=70",
    "-Xms192m",
    "-Xmn96m",
    "-XX:MinHeapFreeRatio=20",
    "-XX:CompressedClassSpaceSize=128m",
    "-Xlog:disable",
    "-XX:-UsePerfData",
    "-Djava.awt.headless=true",
]
PROPERTIES = {
    "org.bytedeco.javacpp.maxphysicalbytes": "0",
    "org.nd4j.log.initialization": "false",
}

_lock = threading.Lock()
_loader: Any = None
_forked = False


def java_class(name: str) -> Any:
    """A class of Java or of diffgranger. The first call starts Java."""
    global _loader
    require_unforked()
    with _lock:
        if _loader is None:
            _loader = _open()
    return _load(name)


def require_unforked() -> None:
    if _forked:
        raise JavaError(
            "This process was forked after Java had started, and Java does not survive a fork. "
            'Start workers with multiprocessing.get_context("spawn"), or use threads.'
        )


@functools.cache
def _load(name: str) -> Any:
    return jpype.JClass(name, loader=_loader)


def _open() -> Any:
    """A class loader of our own keeps our jars apart from those of another user of the JVM."""
    global _forked
    if jpype.isJVMStarted():
        _forked = _has_lost_its_threads()
        require_unforked()
        system = jpype.JClass("java.lang.System")
        _require_recent(str(system.getProperty("java.specification.version")), "this process's JVM")
    else:
        _start()
        system = jpype.JClass("java.lang.System")
    for key, value in PROPERTIES.items():
        system.getProperties().putIfAbsent(key, value)
    file = jpype.JClass("java.io.File")
    jars = [file(str(jar)).toURI().toURL() for jar in sorted(_runtime.home().glob("lib/*.jar"))]
    parent = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")(jars, parent)


def _start() -> None:
    """A JVM that dislikes an option ends its whole process, so another process tries them first."""
    java = _find_java()
    settings = _run(java, "-XshowSettings:properties", "-version")
    found = dict(re.findall(r"^\s*(java\.[\w.]+) = (.*)$", settings, re.MULTILINE))
    home = Path(found.get("java.home", java))
    version = _require_recent(found.get("java.specification.version", "0"), str(home))
    options = OPTIONS + (["--sun-misc-unsafe-memory-access=allow"] if version >= 24 else [])
    options += os.environ.get("DIFFGRANGER_JAVA_OPTS", "").split()
    if VECTOR_MODULE in _run(java, *options, "--list-modules"):
        options.append(f"--add-modules={VECTOR_MODULE}")
    places = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
    library = next((home / place for place in places if (home / place).exists()), None)
    if library is None:
        raise JavaError(f"The Java in {home} has no server JVM to embed. Set JAVA_HOME to another.")
    try:
        with _without_incubator_warning():
            jpype.startJVM(*options, jvmpath=str(library), interrupt=True)
    except (OSError, RuntimeError) as error:
        raise JavaError(f"The Java in {home} did not start: {error}") from error
    # Java would wait at exit for the thread that started it. This one returns as a daemon.
    jpype.JClass("java.lang.Thread").detach()


def _find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        place = f" in JAVA_HOME ({home})" if home else ""
        raise JavaError(f"Java was not found{place}. Install Java {OLDEST_JAVA} or later.")
    return java


def _run(*words: str) -> str:
    try:
        done = subprocess.run(
            words, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace", timeout=60
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise JavaError(f"{words[0]} did not start: {error}") from error
    if done.returncode != 0:
        raise JavaError(f"{words[0]} did not start: {(done.stderr + done.stdout).strip()}")
    return done.stderr + done.stdout


def _require_recent(version: str, place: str) -> int:
    major = int(version.removeprefix("1."))
    if major < OLDEST_JAVA:
        raise JavaError(f"Java {OLDEST_JAVA} or later is needed, but {place} has {major}. Set JAVA_HOME.")
    return major


@contextlib.contextmanager
def _without_incubator_warning() -> Iterator[None]:
    """No option silences the line that the JVM prints for the Vector API. The rest is passed on."""
    if sys.__stderr__ is None:
        yield
        return
    with tempfile.TemporaryFile() as caught, open(os.dup(2), "wb") as original:
        os.dup2(caught.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(original.fileno(), 2)
            caught.seek(0)
            original.writelines(line for line in caught if b"Using incubator modules" not in line)


def _has_lost_its_threads() -> bool:
    """Linux shows a fork that came before this module could watch for it."""
    names = []
    for thread in Path("/proc/self/task").glob("*/comm"):
        with contextlib.suppress(OSError):
            names.append(thread.read_bytes().strip())
    return bool(names) and not any(name.startswith((b"VM ", b"Finalizer")) for name in names)


def _tell_jpype_that_java_has_ended() -> None:
    """JPype offers no way to say so but the function that Java's own shutdown calls."""
    with contextlib.suppress(AttributeError, OSError, ValueError):
        library = ctypes.PyDLL(sys.modules["_jpype"].__file__)
        context = ctypes.c_void_p.in_dll(library, "JPContext_global")
        library.Java_org_jpype_JPypeContext_onShutdown(None, None, context)


def _after_fork() -> None:
    """The child has none of Java's threads, so even freeing a Java object can wait for ever."""
    global _forked, _lock
    _lock = threading.Lock()
    if jpype.isJVMStarted():
        _forked = True
        jpype.config.onexit = False
        _tell_jpype_that_java_has_ended()
        gc.callbacks[:] = [it for it in gc.callbacks if getattr(it, "__module__", "") != "_jpype"]


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_after_fork)
