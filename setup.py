"""Maps the source folders under one package and compiles every module that uses Cython."""

import os
import re
import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

FOLDERS = {
    "pyprops": "pyprops",
    "backends": "pyprops.backends",
    "compat": "pyprops.compat",
    "crosscheck": "pyprops.crosscheck",
}
INCLUDE, GENERATED = Path("build/include"), Path("build/c")
DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "cdivision": True,
    "cpow": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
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
# A loop over range(LANES) never carries a value in memory from one lane to the next, which GCC cannot always
# prove.
LANE_LOOP = re.compile(r"(_5lanes_LANES;\s+\w+ = \w+;\s+)(?=for )")
MACROS = [("PYPROPS_PORTABLE", None)] if os.environ.get("PYPROPS_PORTABLE") == "1" else []
JOBS = os.cpu_count() or 1


def dotted(path: Path) -> str:
    return ".".join((FOLDERS[path.parts[0]], *path.with_suffix("").parts[1:]))


def sources(pattern: str) -> list[Path]:
    return sorted(path for folder in FOLDERS for path in Path(folder).rglob(pattern))


def stage_headers() -> None:
    """Cython finds a .pxd by its dotted name, which for backends/ is not its path."""
    for header in sources("*.pxd"):
        target = INCLUDE / (dotted(header).replace(".", "/") + ".pxd")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(header, target)


def extensions() -> list[Extension]:
    compiled = [
        path for path in sources("*.py") if "cython" in path.read_text(encoding="utf-8").replace(".", " ").split()
    ]
    return [
        Extension(
            dotted(path),
            [path.as_posix()],
            extra_compile_args=FLAGS,
            libraries=LIBRARIES,
            define_macros=MACROS,
            depends=["setup.py"],
        )
        for path in compiled
    ]


def marked(header: str, mark: str) -> list[str]:
    """The functions that end in this comment, and the inherited methods that a line such as "# dispatch: a b" lists."""
    inherited = " ".join(re.findall(rf"^# {mark}: (.*)", header, re.M))
    return re.findall(rf"(\w+)\(.*# {mark}$", header, re.M) + re.findall(r"\w+", inherited)


def with_dispatch(extension: Extension) -> Extension:
    """Cython cannot give a function an attribute, so it is added to the generated C, in subclasses' methods too."""
    generated = Path(extension.sources[0])
    header = generated.relative_to(GENERATED).with_suffix(".pxd")
    text = header.read_text("utf-8") if header.exists() else ""
    macros = {name: f"PYPROPS_{mark.upper()}" for mark in ("dispatch", "lanes") for name in marked(text, mark)}
    if macros and "PYPROPS_DISPATCH" not in (code := generated.read_text("utf-8")):
        for name, macro in macros.items():
            code, count = re.subn(
                rf"^static (?=[\w *]+__pyx_f_\w+_{name}\(.*\) \{{$)", f"{macro} static ", code, flags=re.M
            )
            if not count:
                raise RuntimeError(f"{header}: the C function of {name} was not found")
        code, count = LANE_LOOP.subn(r"\1PYPROPS_EACH_LANE ", code)
        if "PYPROPS_LANES" in macros.values() and not count:
            raise RuntimeError(f"{header}: no loop over the lanes was found in its C")
        generated.write_text(code.replace('#include "Python.h"\n', f'#include "Python.h"\n{DISPATCH}', 1), "utf-8")
    return extension


if __name__ == "__main__":
    stage_headers()
    modules = cythonize(
        extensions(),
        include_path=[str(INCLUDE)],
        build_dir=str(GENERATED),
        compiler_directives=DIRECTIVES,
        nthreads=JOBS,
    )
    setup(
        packages=[dotted(path.parent) for path in sources("__init__.py")],
        package_dir={name: folder for folder, name in FOLDERS.items()},
        package_data={"": ["py.typed", "fluids/*.json", "data/*"]},
        include_package_data=False,
        ext_modules=list(map(with_dispatch, modules)),
        options={"build_ext": {"parallel": JOBS}},
    )
