"""Run the tests of every kernel under the address and undefined-behaviour sanitizers.

    python tests/kernels/sanitize.py [--threads] [pytest arguments]

It needs gcc, Cython, NumPy and pytest, but no Sage, and leaves the package's own build alone.
``--threads`` uses the thread sanitizer instead. Any report makes the exit status non-zero, and so
does a sanitizer that fails to notice a planted fault, or a kernel ``_name.pyx`` for which no test
in a file ``test_name*.py`` passed.
"""

import os
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from xml.etree import ElementTree

TESTS = Path(__file__).resolve().parent
KERNELS = TESTS.parents[1] / "sage_cyclicqec" / "kernels"
NAMES = sorted(binding.stem.lstrip("_") for binding in KERNELS.glob("*.pyx"))
COMPILER = os.environ.get("CC", "gcc")

PYTEST_INI = """
[pytest]
addopts = --import-mode=importlib --noconftest
markers = slow
"""

FAULTS = """
#include <pthread.h>
#include <stdlib.h>
int address(int i) { volatile char *bytes = malloc(i); return bytes[i]; }
int undefined(int i) { return 1 << (i + 40); }
static volatile int shared;
static void *bump(void *unused) { shared++; return unused; }
int thread(int i) {
    pthread_t other;
    pthread_create(&other, NULL, bump, NULL);
    for (int j = 0; j < 1000000; j++) shared += i;
    return pthread_join(other, NULL);
}
"""


def compile_c(output, arguments, sanitizers):
    flags = ["-O1", "-g1", "-std=gnu11", "-pthread", "-shared", "-fPIC", "-fno-omit-frame-pointer"]
    flags += [f"-fsanitize={sanitizers}", "-fno-sanitize-recover=all", f"-I{KERNELS / 'src'}"]
    subprocess.run([COMPILER, *flags, *arguments, "-o", output, "-lm"], check=True)


def build_package(folder, sanitizers):
    """Build a package that holds the kernels alone, so that importing it starts no Sage."""
    kernels = folder / "sage_cyclicqec" / "kernels"
    kernels.mkdir(parents=True)
    for package in (kernels, kernels.parent):
        (package / "__init__.py").touch()
    cython = [sys.executable, "-m", "cython", "-3", *KERNELS.glob("*.pyx"), "-o", folder]
    subprocess.run(cython, check=True)
    # Optimizing Cython's output, or inlining each loop for every size, would take minutes.
    for name in NAMES:
        own, binding = KERNELS / "src" / name, folder / f"_{name}.o"
        includes = [f"-I{own}", f"-I{sysconfig.get_paths()['include']}"]
        compile_c(
            binding, ["-c", "-O0", *includes, folder / f"_{name}.c"], sanitizers.split(",")[0]
        )
        sources = ["-Dalways_inline=", binding, *sorted(own.glob("*.c"))]
        compile_c(kernels / f"_{name}.so", sources, sanitizers)


def environment(folder, runtime):
    query = [COMPILER, f"-print-file-name={runtime}"]
    return os.environ | {
        "LD_PRELOAD": subprocess.check_output(query, text=True).strip(),
        "PYTHONPATH": os.pathsep.join([str(folder), str(TESTS.parent)]),
        # Python itself frees little at exit, and NumPy is slow with a large quarantine.
        "ASAN_OPTIONS": "detect_leaks=0:quarantine_size_mb=16",
        "UBSAN_OPTIONS": "print_stacktrace=1",
        "TSAN_OPTIONS": "halt_on_error=1",
        "OPENBLAS_NUM_THREADS": "1",
    }


def check_faults_are_caught(folder, sanitizers, faults, env):
    (folder / "faults.c").write_text(FAULTS)
    compile_c(folder / "faults.so", [folder / "faults.c"], sanitizers)
    for fault, report in faults.items():
        call = f"import ctypes; ctypes.CDLL('./faults.so').{fault}(8)"
        run = subprocess.run([sys.executable, "-c", call], cwd=folder, env=env, capture_output=True)
        if not run.returncode or report not in run.stderr.decode():
            sys.exit(f"the {fault} sanitizer missed a planted fault:\n{run.stderr.decode()}")


def check_every_kernel_was_tested(results):
    cases = ElementTree.parse(results).iter("testcase")
    files = {case.get("classname") + "_" for case in cases if case.find("skipped") is None}
    untested = [name for name in NAMES if not any(f.startswith(f"test_{name}_") for f in files)]
    if untested:
        sys.exit(f"no test ran for these kernels: {', '.join(untested)}")


def main(arguments):
    sanitizers, runtime = "address,undefined,float-cast-overflow", "libasan.so"
    faults = {"address": "heap-buffer-overflow", "undefined": "shift exponent"}
    if arguments[:1] == ["--threads"]:
        sanitizers, runtime, faults = "thread", "libtsan.so", {"thread": "data race"}
        arguments = arguments[1:]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        env = environment(folder, runtime)
        check_faults_are_caught(folder, sanitizers, faults, env)
        build_package(folder, sanitizers)
        (folder / "pytest.ini").write_text(PYTEST_INI)
        # Without capturing, a report is seen even though it ends the process.
        pytest = [
            sys.executable,
            "-m",
            "pytest",
            "-q",
            "-s",
            "-c",
            "pytest.ini",
            "--rootdir",
            TESTS,
        ]
        pytest += ["-p", "no:cacheprovider", "--junitxml", "results.xml", TESTS, *arguments]
        status = subprocess.run(pytest, cwd=folder, env=env).returncode
        if not status and "-k" not in arguments:
            check_every_kernel_was_tested(folder / "results.xml")
        return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
