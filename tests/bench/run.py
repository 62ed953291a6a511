#!/usr/bin/env python3
"""Installs the peers, runs them beside fa on the same inputs, checks that the answers agree, and prints the ratios."""

import argparse
import os
import subprocess
import sys

import table
from measure import FA, HERE, ROOT
from rows import COMMAND_ONLY, FOLDER, ROWS, Settings


def main() -> None:
    names = [*ROWS, "latency"]
    parser = argparse.ArgumentParser(description=__doc__, epilog="FA_BIN names a ready `fa` to measure.")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(names)}; all by default")
    parser.add_argument("--seed", type=int, default=1, help="for the random inputs")
    parser.add_argument(
        "--limit",
        type=int,
        default=16,
        metavar="SECONDS",
        help="when a peer is stopped, and fa in hard-claims and gaps",
    )
    parser.add_argument(
        "--other-pairs", type=int, default=0, metavar="N", help="random inclusion pairs, not the listed"
    )
    arguments = parser.parse_args()
    chosen = arguments.rows or names
    if unknown := set(chosen) - set(names):
        parser.error(f"no such row: {', '.join(sorted(unknown))}")

    rows = [ROWS[name] for name in chosen if name in ROWS]
    subprocess.run([HERE / "install-peers", "time", *sorted({peer for _, peers in rows for peer in peers})], check=True)
    binary = [] if "FA_BIN" in os.environ else ["-p", "fa-cli", "--bin", "fa"]
    worker = [] if set(chosen) <= {*COMMAND_ONLY, "latency"} else ["-p", "fa-bench", "--example", "worker"]
    if binary or worker:
        subprocess.run(["cargo", "build", "--quiet", "--release", "--locked", *worker, *binary], cwd=ROOT, check=True)
    FOLDER.mkdir(parents=True, exist_ok=True)

    if rows:
        print(table.HEADER, flush=True)
    for row, _ in rows:
        row(Settings(arguments.seed, arguments.limit, arguments.other_pairs))
    if "latency" in chosen:
        print(flush=True)
        latency = ROOT / "tests" / "protocol" / "latency.py"
        subprocess.run([sys.executable, latency], env={**os.environ, "FA_BIN": str(FA)}, check=True)
    print(f"\nLoad average over the last five minutes: {os.getloadavg()[1]:.1f}, on {os.cpu_count()} cores.")


if __name__ == "__main__":
    main()
