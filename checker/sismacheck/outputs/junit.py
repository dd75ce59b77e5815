"""JUnit XML for CI: a suite for each document, and a test for each finding and each check without one."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from sismacheck.outputs.comment import comment
from sismacheck.outputs.plain import plain
from sismacheck.outputs.summary import in_order
from sismacheck.outputs.wording import Wording
from sismacheck.results import DocumentResult, FailOn, Finding, Result, reaches

_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def render(result: Result) -> bytes:
    words = Wording(result.language)
    root = Element("testsuites", name="sismacheck")
    for document in result.documents:
        _add_document(SubElement(root, "testsuite", name=plain(document.path)), document, result.fail_on, words)
    if result.findings or result.skipped or result.errors:
        _add_run(SubElement(root, "testsuite", name="sismacheck"), result, words)
    for group in (root, *root):
        group.attrib |= {total: str(len(list(group.iter(tag)))) for total, tag in _TOTALS.items()}
    indent(root)
    content: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return content + b"\n"


def _add_document(suite: Element, document: DocumentResult, fail_on: FailOn, words: Wording) -> None:
    if document.status in ("unreadable", "inconclusive"):
        reason = document.reason or words(f"explain_{document.status}")
        _add_test(suite, words(f"verdict_{document.status}"), "error", reason)
    _add_findings(suite, document.findings, document, fail_on, words)
    for check in document.checks:
        if check.applicable and check.outcome != "failed":
            name = _name(check.rule, check.case, words)
            _add_test(suite, name, "skipped" if check.outcome == "skipped" else None, check.reason or "")
    unread = [f"{words('unread')}: {words.place(item.source)} {item.reason}" for item in document.unread]
    if lines := [*document.notes, *unread]:
        SubElement(suite, "system-out").text = "\n".join(map(plain, lines))


def _add_run(suite: Element, result: Result, words: Wording) -> None:
    _add_findings(suite, result.findings, None, result.fail_on, words)
    for skipped in result.skipped:
        _add_test(suite, skipped.path, "skipped", skipped.reason)
    for error in result.errors:
        _add_test(suite, words("run_errors"), "error", error)


def _add_findings(
    suite: Element, findings: list[Finding], document: DocumentResult | None, fail_on: FailOn, words: Wording
) -> None:
    """The findings that make the run fail are failures; the others stay visible as skipped tests."""
    for finding in in_order(findings):
        name = f"{_name(finding.rule, finding.case, words)} {finding.fingerprint}".strip()
        message = f"{words(f'severity_{finding.severity}')}: {finding.message}"
        if finding.accepted is not None:
            message = f"{words('accepted')}: {finding.accepted}"
        outcome = "failure" if reaches(finding, fail_on) else "skipped"
        _add_test(suite, name, outcome, message, comment(finding, document, words))


def _name(rule: str, case: int | None, words: Wording) -> str:
    return rule if case is None else f"{rule} [{words('case', number=case + 1)}]"


def _add_test(suite: Element, name: str, outcome: str | None, message: str, text: str | None = None) -> None:
    # CI servers merge tests of the same name, which could hide a failure.
    taken = {test.get("name") for test in suite}
    unique, number = plain(name), 1
    while unique in taken:
        number += 1
        unique = f"{plain(name)} ({number})"
    test = SubElement(suite, "testcase", classname=suite.attrib["name"], name=unique)
    if outcome:
        SubElement(test, outcome, message=plain(message)).text = text
