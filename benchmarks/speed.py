"""Times sismacheck and its baselines in turn, as whole processes, and prints median ratios.

    python -m benchmarks.speed --report cardito.pdf --grid spettri2008.csv [report pages many-pages batch scan]

Memory is the peak of the resident memory summed over the process and its workers.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.synthetic.typesetting import joined, member_checks, scanned, typeset

FIXTURES = Path(__file__).parents[1] / "fixtures"
PDFPLUMBER = "import sys, pdfplumber\nfor page in pdfplumber.open(sys.argv[1]).pages: page.extract_text()"
PDFIUM = """import sys, pypdfium2
for page in pypdfium2.PdfDocument(sys.argv[1]):
    text = page.get_textpage(); text.get_text_range(); text.close(); page.close()"""
Command = list[str]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: bytes

    @property
    def findings(self) -> list[str]:
        return [
            each["fingerprint"] for document in json.loads(self.output)["documents"] for each in document["findings"]
        ]


def run(command: Command) -> Run:
    with tempfile.TemporaryFile() as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        while True:
            with suppress(psutil.TimeoutExpired):
                process.wait(0.2)
                break
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        seconds = time.perf_counter() - start
        output.seek(0)
        return Run(seconds, peak / 2**20, output.read())


@dataclass(frozen=True)
class Bench:
    folder: Path
    report: Path
    grid: Path | None
    runs: int

    def check(self, path: Path, *options: str) -> Command:
        grid = ["--grid", str(self.grid)] if self.grid else []
        return [sys.executable, "-m", "sismacheck", "check", str(path), *grid, *(options or ("--format", "text"))]

    def saved(self, name: str, data: bytes) -> Path:
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(data)
        return self.folder / name

    def compare(self, work: str, ours: Command, baseline: Command, runs: int | None = None) -> tuple[Run, Run]:
        pairs = [(run(ours), run(baseline)) for _ in range(runs or self.runs)]
        seconds = [statistics.median(pair[side].seconds for pair in pairs) for side in (0, 1)]
        ratio = statistics.median(mine.seconds / theirs.seconds for mine, theirs in pairs)
        memory = [max(pair[side].megabytes for pair in pairs) for side in (0, 1)]
        print(
            f"| {work} | {seconds[0]:.2f} s | {seconds[1]:.2f} s | {ratio:.2f} "
            f"| {memory[0]:.0f} MB | {memory[1]:.0f} MB |",
            flush=True,
        )
        return pairs[0]

    def one_report(self) -> None:
        baseline = [sys.executable, "-c", PDFPLUMBER, str(self.report)]
        self.compare(f"{self.report.name}, against pdfplumber's text", self.check(self.report), baseline)

    def long_report(self, pages: int) -> None:
        chapter = FIXTURES / "sample.pdf"
        whole = self.saved(f"{pages}.pdf", joined(chapter.read_bytes(), member_checks(pages - 2)))
        ours, baseline = self.check(whole, "--format", "json"), [sys.executable, "-c", PDFIUM, str(whole)]
        mine, _ = self.compare(f"{pages} pages, against PDFium's text", ours, baseline)
        require(
            mine.findings == run(self.check(chapter, "--format", "json")).findings,
            "the chapter alone gives other findings",
        )

    def batch(self) -> None:
        for count in (50, 200):
            files = [self.saved(f"batch{count}/{number:03}.pdf", self.report.read_bytes()) for number in range(count)]
            both, one = (self.check(files[0].parent, "--format", "jsonl", "--jobs", jobs) for jobs in "21")
            mine, theirs = self.compare(f"{count} reports with --jobs 2, against --jobs 1", both, one, runs=1)
            require(mine.output == theirs.output, "--jobs changes the result")

    def scan(self) -> None:
        chapter = typeset((FIXTURES / "sample.md").read_text("utf-8"))
        scan = self.saved("scan.pdf", scanned(joined(member_checks(14), chapter, member_checks(14))))
        auto, always = (self.check(scan, "--format", "json", "--ocr", mode) for mode in ("auto", "always"))
        mine, theirs = self.compare("30-page scan, against --ocr always", auto, always, runs=1)
        require(bool(mine.findings) and mine.findings == theirs.findings, "the first pass changes the findings")


def require(condition: bool, complaint: str) -> None:
    if not condition:
        sys.exit(complaint)


WORKS: dict[str, Callable[[Bench], None]] = {
    "report": Bench.one_report,
    "pages": lambda bench: bench.long_report(1000),
    "many-pages": lambda bench: bench.long_report(10_000),
    "batch": Bench.batch,
    "scan": Bench.scan,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("works", nargs="*", default=list(WORKS), help=f"some of: {', '.join(WORKS)}")
    parser.add_argument("--report", type=Path, default=FIXTURES / "sample.pdf", help="a PDF report of ordinary length")
    parser.add_argument("--grid", type=Path)
    parser.add_argument("--runs", type=int, default=7)
    options = parser.parse_args()
    print("| Work | Time | Baseline | Ratio | Memory | Baseline's |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for work in options.works:
            WORKS[work](Bench(Path(folder), options.report, options.grid, options.runs))


if __name__ == "__main__":
    main()
