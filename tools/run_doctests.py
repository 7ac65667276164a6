"""
Run every example in the docstrings, doctests/, docs/ and the README under Sage's doctest runner.

Usage: run_doctests.py SAGE [FILE ...]

Sage's runner reads no Markdown, so each such page is first rewritten as reStructuredText, line
for line. The runner passes silently over examples that it does not recognise, so the number that
it ran in each file is checked as well.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PATTERNS = ["sage_cyclicqec/**/*.py", "doctests/*.rst", "docs/*.md", "docs/*.rst", "README.md"]


def as_rst(markdown: str) -> str:
    """Keep the fenced blocks that hold a Sage prompt, indented, on their own line numbers."""

    def convert(block: re.Match[str]) -> str:
        lines = block[0].split("\n")
        if not block[1] or "sage: " not in block[0]:
            return "\n" * (len(lines) - 1)
        return "\n".join(["::", *(f"    {line}" for line in lines[1:-1]), ""])

    # ".. linkall" lets later blocks use the names of earlier ones.
    return ".. linkall" + re.sub(r"(?ms)^(```).*?^```|^[^\n]+$", convert, markdown)


def main(sage: str, *names: str) -> int:
    """Return zero if every example ran and passed."""
    paths = [Path(name).resolve() for name in names]
    paths = paths or sorted(path for pattern in PATTERNS for path in ROOT.glob(pattern))
    with tempfile.TemporaryDirectory() as folder:
        examples = {}
        for path in paths:
            text = path.read_text()
            target = path.relative_to(ROOT)
            if path.suffix == ".md":
                target = Path(folder, "-".join(target.parts) + ".rst")
                target.write_text(as_rst(text))
            if count := len(re.findall(r"(?m)^ *sage: (?!.*# *(?:not tested|optional))", text)):
                examples[str(target)] = count
        options = [
            "--force-lib",
            "--long",
            "--random-seed=0",
            "--environment=tools.doctest_environment",
        ]
        command = [sage, "-t", *options, "-p", "2", *examples]
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as runner:
            assert runner.stdout is not None
            log = "".join(print(line, end="", flush=True) or line for line in runner.stdout)
    ran = dict(re.findall(r"(?ms)^\S.*? -t [^\n]*?(\S+)\n.*?^ +\[(\d+) tests?,", log))
    missed = [name for name, count in examples.items() if int(ran.get(name, 0)) < count]
    for name in missed:
        print(f"{name}: only {ran.get(name, 0)} of its {examples[name]} examples ran")
    return runner.returncode or int(bool(missed))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
