"""Build the compiled kernels. Everything else is declared in ``pyproject.toml``."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNELS = Path("sage_cyclicqec/kernels")


def kernel(binding: Path) -> Extension:
    """Describe the module made of ``_name.pyx`` and the C files in ``src/name/``."""
    folder = KERNELS / "src" / binding.stem.lstrip("_")
    return Extension(
        f"sage_cyclicqec.kernels.{binding.stem}",
        sources=[str(binding), *sorted(map(str, folder.glob("*.c")))],
        depends=sorted(map(str, [*KERNELS.glob("*.pxi"), *KERNELS.rglob("*.h")])),
        include_dirs=[str(folder), str(KERNELS / "src")],
        extra_compile_args=["-O3", "-std=gnu11", "-pthread"],
        extra_link_args=["-pthread"],
    )


setup(
    ext_modules=cythonize(
        [kernel(binding) for binding in sorted(KERNELS.glob("*.pyx"))],
        build_dir="build/cython",
        compiler_directives={"language_level": 3},
    )
)
