"""Claims written as short strings, such as `a_g 0.161 SLV`."""

from sismacheck.pipeline.documents import extract_report
from sismacheck.pipeline.files import open_file
from sismacheck.plugins import load_plugins
from sismacheck.reading import InputFile
from sismacheck.settings import Settings


def report_of(content, **options):
    settings, plugins = Settings(**options), load_plugins()
    data = content.encode() if isinstance(content, str) else content
    return extract_report(open_file(InputFile("report", data), plugins, settings), "report", settings, plugins)


def spelled(claim):
    value = claim.value if isinstance(claim.value, str) else f"{claim.value:.6g}"
    tags = [
        claim.limit_state,
        claim.component == "vertical" and "vertical",
        claim.work,
        claim.node and f"node={claim.node}",
        claim.period is not None and f"T={claim.period}",
        claim.return_period and f"T_R={claim.return_period:g}",
        claim.row and claim.period is None and f"row={claim.row}",
    ]
    return " ".join([claim.quantity, value, *filter(None, tags)])


def claims_of(content, **options):
    return [sorted(map(spelled, case.claims)) for case in report_of(content, **options).cases]
