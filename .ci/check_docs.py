"""Runs the commands in the README and the manual, and compares the output that they show.

Usage: check_docs.py PATH-OF-AN-INSTALLED-MAPR [PAGE...]

Each page's `sh` blocks run in order in an empty folder of their own. A `text` block right after one must match its
standard output, where a line of three dots stands for any number of lines. A comment on the line before a block changes
that: `<!-- not run: REASON -->` leaves it out, and `<!-- in the checkout -->` runs it at the top of the repository.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(
    r"(?:^<!-- (?P<note>[^\n]*) -->\n)?^```sh\n(?P<commands>.*?)^```\n(?:\n*```text\n(?P<shown>.*?)^```$)?",
    re.DOTALL | re.MULTILINE,
)
LINK = re.compile(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")


def matches(shown: str, printed: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*?" if line == "..." else re.escape(line.rstrip()) + "\n" for line in shown.splitlines()
    )
    return re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in printed.splitlines())) is not None


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> list[str]:
    faults = []
    for name, anchor in LINK.findall(page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            faults.append(f"{page.name}: the link to {name}#{anchor} leads nowhere")
    return faults


def failed_blocks(page: Path, environment: dict[str, str]) -> list[str]:
    text = page.read_text(encoding="utf-8")
    faults = []
    count = 0
    with tempfile.TemporaryDirectory() as folder:
        for block in BLOCK.finditer(text):
            note = block["note"] or ""
            if note.startswith("not run"):
                continue
            count += 1
            run = subprocess.run(
                ["bash", "-eo", "pipefail", "-c", block["commands"]],
                cwd=ROOT if note == "in the checkout" else folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                check=False,
            )
            place = f"{page.name}:{len(text[: block.start()].splitlines()) + 1}"
            if run.returncode != 0:
                faults.append(f"{place}: exit {run.returncode}\n{run.stderr}")
            elif block["shown"] is not None and not matches(block["shown"], run.stdout):
                faults.append(f"{place}: the page shows other output than this:\n{run.stdout}")
    print(f"{page.name}: {count} run, {len(faults)} failed", flush=True)
    return faults


def main() -> int:
    tool, *named = sys.argv[1:]
    environment = {**os.environ, "PATH": f"{Path(tool).absolute().parent}{os.pathsep}{os.environ['PATH']}"}
    pages = [Path(name) for name in named] or [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    faults = [fault for page in pages for fault in broken_links(page) + failed_blocks(page, environment)]
    print(*faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
