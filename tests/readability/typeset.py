"""Every topic compiles with pdflatex and stays inside the margins. Give a folder to keep the pages in."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from command import fa, quoted

NAMES = ["\\input{x}", "50% & $x^2_#~", "[*]", "Übergänge中", "a_very_long_name_that_goes_on_and_on_and_on"]
AWKWARD = (
    f"nfa {quoted(NAMES[0])} {{ start {quoted(NAMES[0])}; accept {quoted(NAMES[-1])}\n"
    + "".join(
        f"{quoted(name)} {quoted(on)}, {quoted(NAMES[1])} -> {quoted(name)}, {quoted(NAMES[(at + 1) % len(NAMES)])}\n"
        for at, (name, on) in enumerate(zip(NAMES, "\\%{ ε", strict=True))
    )
    + f"{quoted(NAMES[2])} eps -> {quoted(NAMES[3])} }}"
)
LESSONS = {
    "thompson": ["examples/04-regexes.fa:Book"],
    "epsilon": ["examples/03-nondeterminism.fa:Sorted"],
    "subset": ["examples/04-regexes.fa:Book"],
    "product": ["examples/06-closure.fa:Both"],
    "minimize": ["examples/05-minimizing.fa:LastTwo"],
    "eliminate": ["examples/09-protocol.fa:Client"],
    "classes": ["examples/10-lexer.fa:Float"],
    "pumping": ["examples/08-pumping.fa:Shallow", "--word", "aababb"],
    "nonregular": ["examples/08-pumping.fa:Balanced"],
    "run": ["examples/03-nondeterminism.fa:SecondLast", "--word", "abab"],
}
AWKWARD_ARGUMENTS = {"product": ["-", "examples/06-closure.fa:EvenAs"], "run": ["-", "--word", "\\%"]}


def typeset(folder: Path, name: str, source: str) -> None:
    (folder / f"{name}.tex").write_text(source)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", f"{name}.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0 or "Overfull \\hbox" in done.stdout:
        sys.exit(f"{name}:\n{done.stdout[-2000:]}")


def main() -> None:
    if not shutil.which("pdflatex"):
        print("LaTeX: skipped, since pdflatex is not installed")
        return
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(sys.argv[1] if len(sys.argv) > 1 else temporary)
        for topic, arguments in LESSONS.items():
            typeset(folder, topic, fa("explain", topic, *arguments, "--format", "latex"))
            awkward = AWKWARD_ARGUMENTS.get(topic, ["-"])
            typeset(folder, f"awkward-{topic}", fa("explain", topic, *awkward, "--format", "latex", text=AWKWARD))
    print(f"LaTeX: {2 * len(LESSONS)} documents compile")


if __name__ == "__main__":
    main()
