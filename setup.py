"""Maps the source folders under one package and compiles every module that uses Cython."""

import gc
import hashlib
import os
import re
import shutil
import sys
from pathlib import Path

import Cython
from Cython.Build import cythonize
from setuptools import Extension, setup

FOLDERS = {
    "pyprops": "pyprops",
    "backends": "pyprops.backends",
    "compat": "pyprops.compat",
    "crosscheck": "pyprops.crosscheck",
}
INCLUDE, GENERATED = Path("build/include"), Path("build/c")
# Cython's own support code is compiled once, into this module.
SHARED = "pyprops._cython_support"
DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "cdivision": True,
    "cpow": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
    "embedsignature": True,  # in the form that inspect.signature reads, for methods that are plain C
    "embedsignature.format": "clinic",
}
# Neither -march=native nor -ffast-math: wheels must be portable and NaN checks must work.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-fno-math-errno", "-fno-trapping-math", "-fno-wrapv"]
# Unless libm is named, glibc binds exp and log to slower wrappers kept for old programs.
LIBRARIES = [] if sys.platform == "win32" else ["m"]
# Functions marked "# dispatch" in a .pxd are compiled for AVX2 too, and those marked "# lanes" for AVX-512 as well. The
# loader picks the form that suits the processor.
# Other systems, and builds with PYPROPS_PORTABLE=1 in the environment, have only the portable form.
DISPATCH = """#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(PYPROPS_PORTABLE)
#define PYPROPS_DISPATCH __attribute__((flatten, target_clones("arch=x86-64-v3", "default")))
#define PYPROPS_LANES __attribute__((flatten, target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#elif defined(__GNUC__)
#define PYPROPS_DISPATCH
#define PYPROPS_LANES __attribute__((flatten))
#else
#define PYPROPS_DISPATCH
#define PYPROPS_LANES
#endif
#if defined(__GNUC__) && !defined(__clang__)
#define PYPROPS_EACH_LANE _Pragma("GCC ivdep")
#else
#define PYPROPS_EACH_LANE
#endif
"""
# Most of the generated C talks to Python, runs once, and would take most of the compiler's time. So a module's set-up
# and its `def` functions are barely optimised, except in the modules that every short call passes.
ON_EVERY_CALL = {
    "pyprops.api.humid_air",
    "pyprops.api.props",
    "pyprops.api.state",
    "pyprops.engine.arrays",
    "pyprops.engine.request",
    "pyprops.functions.core",
    "pyprops.state.core",
}
COLD = """#if defined(__clang__)
#define PYPROPS_COLD __attribute__((optnone, noinline))
#elif defined(__GNUC__)
#define PYPROPS_COLD __attribute__((optimize("Og")))
#else
#define PYPROPS_COLD
#endif
#define CYTHON_SMALL_CODE PYPROPS_COLD
"""
PYTHON_FUNCTION = re.compile(r"^static (?=[\w *]+__pyx_(?:p[fw]|tp|gb|convert)_\w+\([^;]*?\) ?\{$)", re.M)
# A loop over range(LANES) never carries a value in memory from one lane to the next, which GCC cannot always
# prove.
LANE_LOOP = re.compile(r"(_5lanes_LANES;\s+\w+ = \w+;\s+)(?=for )")
MACROS = [("PYPROPS_PORTABLE", None)] if os.environ.get("PYPROPS_PORTABLE") == "1" else []
JOBS = os.cpu_count() or 1


def dotted(path: Path) -> str:
    return ".".join((FOLDERS[path.parts[0]], *path.with_suffix("").parts[1:]))


def sources(pattern: str) -> list[Path]:
    return sorted(path for folder in FOLDERS for path in Path(folder).rglob(pattern))


def compiled_sources() -> list[Path]:
    return [path for path in sources("*.py") if "cython" in path.read_text("utf-8").replace(".", " ").split()]


def remove_stale_files() -> None:
    """Generated C depends on this file and on Cython, which Cython does not check. Modules may also have moved."""
    stamp = GENERATED / "stamp"
    recipe = hashlib.sha256(Path(__file__).read_bytes() + repr((Cython.__version__, MACROS)).encode()).hexdigest()
    if not stamp.exists() or stamp.read_text("ascii") != recipe:
        shutil.rmtree(GENERATED, ignore_errors=True)
        GENERATED.mkdir(parents=True)
        stamp.write_text(recipe, "ascii")
    shutil.rmtree(INCLUDE, ignore_errors=True)
    current = {SHARED, *map(dotted, compiled_sources())}
    for built in (*sources("*.so"), *sources("*.pyd")):
        if dotted(built.with_name(built.name.partition(".")[0])) not in current:
            built.unlink()


def stage_headers() -> None:
    """Cython finds a .pxd by its dotted name, which for backends/ is not its path."""
    for header in sources("*.pxd"):
        target = INCLUDE / (dotted(header).replace(".", "/") + ".pxd")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(header, target)


def extension(name: str, files: list[str]) -> Extension:
    # The Python-facing code of a scalar call gains nothing from the vectoriser, and is long.
    level = ["-O2"] if FLAGS and name in (SHARED, *ON_EVERY_CALL) else []
    return Extension(name, files, extra_compile_args=FLAGS + level, libraries=LIBRARIES, define_macros=MACROS)


def extensions() -> list[Extension]:
    return [extension(SHARED, []), *(extension(dotted(path), [path.as_posix()]) for path in compiled_sources())]


def marked(header: str, mark: str) -> list[str]:
    """The functions that end in this comment, and the inherited methods that a line such as "# dispatch: a b" lists."""
    inherited = " ".join(re.findall(rf"^# {mark}: (.*)", header, re.M))
    return re.findall(rf"(\w+)\(.*# {mark}$", header, re.M) + re.findall(r"\w+", inherited)


def with_dispatch(code: str, header: Path) -> str:
    """Marks the functions that have several vector forms, in subclasses' methods too, and the loops over lanes."""
    text = header.read_text("utf-8") if header.exists() else ""
    macros = {name: f"PYPROPS_{mark.upper()}" for mark in ("dispatch", "lanes") for name in marked(text, mark)}
    if not macros:
        return code
    for name, macro in macros.items():
        definition = rf"^static (?=[\w *]+__pyx_f_\w+_{name}\(.*\) \{{$)"
        code, count = re.subn(definition, f"{macro} static ", code, flags=re.M)
        if not count:
            raise RuntimeError(f"{header}: the C function of {name} was not found")
    code, count = LANE_LOOP.subn(r"\1PYPROPS_EACH_LANE ", code)
    if "PYPROPS_LANES" in macros.values() and not count:
        raise RuntimeError(f"{header}: no loop over the lanes was found in its C")
    return code


def with_attributes(module: Extension) -> Extension:
    """Cython cannot give a function an attribute, so they are added to the generated C."""
    generated = Path(module.sources[0])
    code = generated.read_text("utf-8")
    if "PYPROPS_COLD" in code or module.name == SHARED:
        return module
    code = with_dispatch(code, generated.relative_to(GENERATED).with_suffix(".pxd"))
    if module.name not in ON_EVERY_CALL:
        code = PYTHON_FUNCTION.sub("PYPROPS_COLD static ", code)
    generated.write_text(code.replace('#include "Python.h"\n', f'#include "Python.h"\n{DISPATCH}{COLD}', 1), "utf-8")
    return module


if __name__ == "__main__":
    gc.set_threshold(1_000_000)  # Cython builds large trees, which the collector would walk again and again
    remove_stale_files()
    stage_headers()
    modules = cythonize(
        extensions(),
        include_path=[str(INCLUDE)],
        build_dir=str(GENERATED),
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=SHARED,
        nthreads=JOBS,
    )
    setup(
        packages=[dotted(path.parent) for path in sources("__init__.py")],
        package_dir={name: folder for folder, name in FOLDERS.items()},
        package_data={"": ["py.typed", "fluids/*.json", "data/*"]},
        include_package_data=False,
        ext_modules=list(map(with_attributes, modules)),
        options={"build_ext": {"parallel": JOBS}},
    )
