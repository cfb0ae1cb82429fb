"""Java as a guest in Python's process. Each case has an interpreter of its own."""

import sys

import pytest
from conftest import script

FIT = "ends(diffgranger.compare(frame(0.7, 1), frame(0, 2)).pairs)[0]"
REFUSAL = f"""
try:
    {FIT}
except diffgranger.JavaError as error:
    print(error)
"""


def test_importing_starts_no_java():
    done = script("from diffgranger import *; import jpype; print(jpype.isJVMStarted())")
    assert done.stdout == "False\n"


@pytest.mark.skipif(sys.platform != "linux", reason="It reads the process's map of libraries")
def test_numpy_and_java_each_keep_their_blas_and_nothing_is_printed():
    done = script("""
        x = np.random.default_rng(0).standard_normal((400, 200))
        def work():
            return np.linalg.eigh(x.T @ x)[0]
        before = work()
        wide = np.random.default_rng(1).standard_normal((2, 2000, 40))
        wide[0, 1:, 1] += 0.8 * wide[0, :-1, 0]
        for fdr in (0.1, None):
            print(ends(diffgranger.compare(*wide, lags=2, fdr=fdr).edges)[0])
            assert np.array_equal(work(), before)
        libraries = {line.split()[-1] for line in open("/proc/self/maps") if "openblas" in line}
        assert any(it.endswith("/dg_openblas.so.0") for it in libraries), libraries
        assert not any("javacpp" in it for it in libraries), libraries
    """)
    assert (done.stdout, done.stderr) == ("('x1', 'x2')\n" * 2, "")


def test_ctrl_c_stops_a_fit_and_the_next_one_works():
    done = script(f"""
        import signal, threading
        from diffgranger._jvm import java_class
        {FIT}
        wide = np.random.default_rng(1).standard_normal((2, 3000, 150))
        def interrupt():
            os.kill(os.getpid(), signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(2, interrupt).start()
        try:
            diffgranger.compare(*wide, lags=4, fdr=None, method="dantzig")
        except KeyboardInterrupt:
            print("interrupted")
        for thread in java_class("java.lang.Thread").getAllStackTraces().keySet():
            if thread.getName() == "diffgranger-call":
                thread.join(20_000)
                assert not thread.isAlive()
        print({FIT})
    """)
    assert done.stdout == "interrupted\n('a', 'b')\n"


def test_threads_may_make_the_first_call_at_once_and_forks_get_an_error():
    done = script(f"""
        import gc
        from concurrent.futures import ThreadPoolExecutor
        with ThreadPoolExecutor(3) as pool:
            print(set(pool.map(lambda _: {FIT}, range(3))), flush=True)
        child = os.fork()
        if child == 0:
            exec({REFUSAL!r})
            gc.collect()
            sys.exit(1 if sys.modules["jpype"].isJVMStarted() else 7)
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), {FIT})
    """)
    first, refusal, last = done.stdout.splitlines()
    assert (first, last) == ("{('a', 'b')}", "7 ('a', 'b')")
    assert "forked" in refusal


def test_python_may_exit_while_java_still_releases_arrays():
    script("""
        from diffgranger import _inputs, _jvm
        for _ in range(20_000):
            _inputs._buffers(np.zeros(1))
        _jvm.java_class("java.lang.System").gc()
    """)


def test_a_jvm_that_someone_else_started_is_joined():
    assert script(f"import jpype; jpype.startJVM(); print({FIT})").stdout == "('a', 'b')\n"


def test_a_missing_java_is_named(tmp_path):
    assert f"not found in JAVA_HOME ({tmp_path})" in script(REFUSAL, JAVA_HOME=str(tmp_path)).stdout


@pytest.mark.skipif(sys.platform == "win32", reason="The stand-in is a shell script")
def test_an_old_java_is_named(tmp_path):
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho '    java.specification.version = 1.8' >&2\n")
    java.chmod(0o755)
    assert "17 or later is needed" in script(REFUSAL, JAVA_HOME=str(tmp_path)).stdout


def test_an_option_that_java_refuses_does_not_end_python():
    assert "did not start" in script(REFUSAL, DIFFGRANGER_JAVA_OPTS="-Xmx1k").stdout
