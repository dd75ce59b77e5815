import lxml.html

from sismacheck.outputs import FORMATS
from synthetic_grid import write_grid
from web.visits import checked_on_page, report, wait_until


def test_every_format_can_be_downloaded_until_the_result_is_deleted(site, sample, temporary_folder):
    path = checked_on_page(site.client, ("sample.pdf", sample.read_bytes()))
    assert not list(temporary_folder.iterdir())
    links = lxml.html.fromstring(site.client.get(path).text).xpath("//a[contains(@href, '/download/')]/@href")
    answers = [site.client.get(link) for link in links]
    assert sorted(answer.headers["content-type"] for answer in answers) == sorted(
        f.media_type for f in FORMATS.values()
    )
    assert all(answer.status_code == 200 and answer.content for answer in answers)
    assert site.client.post(f"{path}/delete").status_code == 303
    assert [site.client.get(link).status_code for link in (path, links[0])] == [404, 404]


def test_each_document_of_a_batch_has_downloads_of_its_own(site, sample):
    path = checked_on_page(site.client, ("<b>a.txt", report(75)), ("b.pdf", sample.read_bytes()))
    assert "&lt;b&gt;a.txt" in site.client.get(path).text
    answers = [site.client.get(f"{path}/download/pdf", params={"document": number}) for number in (1, 2, 3)]
    assert [answer.status_code for answer in answers] == [422, 200, 404]
    assert answers[1].content.startswith(b"%PDF")


def test_the_filing_box_compares_the_files(site):
    files = [(f"{soil}.txt", report(50) + f"\n\nCategoria di sottosuolo: {soil}".encode()) for soil in "BC"]
    apart, together = checked_on_page(site.client, *files), checked_on_page(site.client, *files, filing="true")
    findings = [site.client.get(f"{path}/download/json").json()["findings"] for path in (apart, together)]
    assert [[item["quantity"] for item in found] for found in findings] == [[], ["soil_category"]]


def test_results_are_bounded_and_expire(start):
    few = start(keep_results=1)
    first, second = (checked_on_page(few.client, ("a.txt", report(75))) for _ in range(2))
    assert [few.client.get(f"{path}/progress").status_code for path in (first, second)] == [404, 200]
    brief = start(keep_minutes=0.001)
    path = brief.client.post("/check", files={"file": ("a.txt", b"")}).headers["location"].split("?")[0]
    wait_until(lambda: brief.client.get(f"{path}/progress").status_code == 404)
    assert "expired" in brief.client.get(path, headers={"accept": "text/html"}).text


def test_the_grid_is_installed_from_an_upload_and_used_at_once(start, tmp_path, monkeypatch):
    monkeypatch.setenv("SISMACHECK_DATA_DIR", str(tmp_path / "data"))
    client = start().client

    def grid_in_use():
        return client.post("/api/v1/check", files={"file": ("a.txt", report(50))}).json()["versions"]["grid"]

    refused = client.post("/grid", files={"file": ("wrong.csv", b"a,b\n1,2\n")})
    assert refused.status_code == 422 and "wrong.csv" in refused.json()["detail"]
    assert grid_in_use() is None
    table = write_grid(tmp_path / "grid.csv").read_bytes()
    home = client.post("/grid", files={"file": ("grid.csv", table)}, follow_redirects=True).text
    assert f"grid.csv, version {grid_in_use()}" in home


def test_a_grid_chosen_at_the_start_is_not_replaced(site, tmp_path, monkeypatch):
    monkeypatch.setenv("SISMACHECK_GRID", str(write_grid(tmp_path / "grid.csv")))
    assert 'action="/grid' not in site.client.get("/").text
    assert site.client.post("/grid", files={"file": ("grid.csv", b"x")}).status_code == 409
