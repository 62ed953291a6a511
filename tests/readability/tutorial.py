"""Follows docs/tutorial.md in a copy of examples/, and checks that each command prints what the page shows.

A `fa` block that starts with `# NAME.fa` is saved under that name. In a `console` block, a line of `…` stands for
any lines that are left out.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from command import BINARY, ROOT

BLOCK = re.compile(r"^(`{3,})(\w+)(?:,fails)?\n(.*?)^\1$", re.MULTILINE | re.DOTALL)


def is_shown(output: str, shown: str) -> bool:
    lines = (r"(?:.*\n)*" if line == "…" else re.escape(line) + r" *\n" for line in shown.splitlines())
    return re.fullmatch("".join(lines), output) is not None


def main() -> None:
    commands = 0
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        shutil.copytree(ROOT / "examples", folder / "examples")
        (folder / "bin").mkdir()
        (folder / "bin/fa").symlink_to(BINARY)
        environment = {**os.environ, "PATH": f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"}
        for _, language, body in BLOCK.findall((ROOT / "docs/tutorial.md").read_text(encoding="utf-8")):
            if language == "fa" and (name := re.match(r"# (\S+\.fa)\n", body)):
                (folder / name[1]).write_text(body, encoding="utf-8")
            for step in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:] if language == "console" else []:
                command, shown = step.split("\n", 1)
                shell = ["sh", "-c", f"exec 2>&1; {command}"]
                done = subprocess.run(shell, cwd=folder, env=environment, stdout=subprocess.PIPE, check=False)
                if not is_shown(output := done.stdout.decode(), shown):
                    sys.exit(f"docs/tutorial.md is out of date: `{command}` prints\n{output}")
                commands += 1
    print(f"tutorial: {commands} commands print what it shows")


if __name__ == "__main__":
    main()
