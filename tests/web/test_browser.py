import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 60_000
DROP = """() => {
  const dataTransfer = new DataTransfer();
  for (const name of ["<i>uno.txt", "due.txt", "tre.txt"]) dataTransfer.items.add(new File(["testo"], name));
  document.querySelector(".drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if chromium is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


def test_a_reviewer_uploads_by_keyboard_and_sees_the_findings(browser, site, sample):
    findings = site.client.post("/api/v1/check", files={"file": sample.read_bytes()}).json()["documents"][0]["findings"]
    page = browser.new_page(viewport={"width": 360, "height": 740})
    complaints, requested = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requested.append(request.url))
    page.goto(site.url)
    with page.expect_file_chooser() as chooser:
        for key in ("Tab", "Tab", "Tab", "Tab", "Space"):
            page.keyboard.press(key)
    chooser.value.set_files(sample)
    expect(page.locator("#chosen")).to_contain_text("sample.pdf")
    for key in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)

    expect(page.locator(".verdict")).to_contain_text("Failed", timeout=PATIENCE)
    expect(page.locator(".finding")).to_have_count(len(findings))
    for finding in findings:
        expect(page.locator(".finding", has_text=finding["fingerprint"])).to_be_visible()
    expect(page.locator(".finding .crop img").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.get_by_role("link", name="Italiano").click()
    expect(page.locator(".verdict")).to_contain_text("Non superato", timeout=PATIENCE)
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF annotato").click()
    assert download.value.suggested_filename == "sample-sismacheck.pdf"
    assert complaints == []
    assert all(url.startswith((site.url, "data:")) for url in requested)


def test_dropped_files_are_listed_and_checked(browser, site):
    page = browser.new_page()
    page.goto(site.url)
    page.evaluate(DROP)
    page.get_by_role("button", name="Remove due.txt").click()
    page.get_by_role("button", name="Check").click()
    expect(page.locator(".index a")).to_have_text(["<i>uno.txt", "tre.txt"], timeout=PATIENCE)


def test_the_page_works_behind_a_token_and_without_scripts(browser, start, sample):
    page = browser.new_page(java_script_enabled=False)
    page.goto(start(token="chiave").url)
    page.get_by_label("Token").fill("chiave")
    page.keyboard.press("Enter")
    page.locator("#files").set_input_files(sample)
    page.get_by_role("button", name="Check").click()
    expect(page.locator(".finding").first).to_be_visible(timeout=PATIENCE)
