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
# Functions marked "# dispatch" in a .pxd are compiled twice; the loader picks the AVX2 form if the processor has it.
# Other systems, and builds with PYPROPS_PORTABLE=1 in the environment, have only the portable form.
DISPATCH = """#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(PYPROPS_PORTABLE)
#define PYPROPS_DISPATCH __attribute__((flatten, target_clones("arch=x86-64-v3", "default")))
#else
#define PYPROPS_DISPATCH
#endif
"""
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


def with_dispatch(extension: Extension) -> Extension:
    """Cython cannot give a function an attribute, so it is added to the generated C, in subclasses' methods too."""
    generated = Path(extension.sources[0])
    header = generated.relative_to(GENERATED).with_suffix(".pxd")
    text = header.read_text("utf-8") if header.exists() else ""
    inherited = " ".join(re.findall(r"^# dispatch: (.*)", text, re.M))  # methods that the header does not declare
    names = re.findall(r"(\w+)\(.*# dispatch$", text, re.M) + re.findall(r"\w+", inherited)
    if names and "PYPROPS_DISPATCH" not in (code := generated.read_text("utf-8")):
        for name in names:
            code, count = re.subn(
                rf"^static (?=[\w *]+__pyx_f_\w+_{name}\(.*\) \{{$)", "PYPROPS_DISPATCH static ", code, flags=re.M
            )
            if not count:
                raise RuntimeError(f"{header}: the C function of {name} was not found")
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
