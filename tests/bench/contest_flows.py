#!/usr/bin/env python3
"""Runs `symprove flows` on each model.pnml below a folder, and prints the table of docs/flows.md.

usage: contest_flows.py SYMPROVE MODELS [FLAG...]
"""

import json
import os
import subprocess
import sys
from pathlib import Path

TARGET_SECONDS = 10
PATIENCE_SECONDS = 120


def measure(command):
    """The report, the CPU seconds and the peak megabytes of one run."""
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        text = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    report = json.loads(text) if text else {"flows": [], "complete": False, "reason": "no output"}
    return report, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main():
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    binary, folder, *flags = sys.argv[1:]
    models = sorted(Path(folder).rglob("model.pnml"))
    quick = complete = 0
    print("| instance | flows | complete | CPU s | MB |\n|---|--:|---|--:|--:|")
    for model in models:
        command = [binary, "flows", model, "--json", "--timeout", str(PATIENCE_SECONDS), *flags]
        report, seconds, megabytes = measure(command)
        quick += seconds <= TARGET_SECONDS
        complete += seconds <= TARGET_SECONDS and report["complete"]
        verdict = "yes" if report["complete"] else "no: " + report.get("reason", "exceptional sizes")
        print(f"| {model.parent.name} | {len(report['flows'])} | {verdict} | {seconds:.2f} | {megabytes:.0f} |", flush=True)
    print(f"\nOf {len(models)} instances, {quick} finish within {TARGET_SECONDS} s, {complete} of them with a complete family.")


if __name__ == "__main__":
    main()
