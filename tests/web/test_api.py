import hashlib
import http.client
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from sismacheck.results import Result
from web.visits import report, unfinished_upload, wait_until

CHECK = "/api/v1/check"


def test_an_upload_gets_the_contracts_json_and_is_not_kept(site, sample, temporary_folder):
    answer = site.client.post(CHECK, files={"file": ("relazione è.pdf", sample.read_bytes())})
    (document,) = Result.model_validate_json(answer.content).documents
    assert (answer.status_code, document.path, document.status) == (200, "relazione è.pdf", "failed")
    assert document.sha256 == hashlib.sha256(sample.read_bytes()).hexdigest()
    assert not list(temporary_folder.iterdir())


def test_several_files_keep_their_order_and_a_bad_one_costs_only_itself(site):
    files = [("file", ("../../b.txt", report(75))), ("file", ("C:\\pratiche\\a.pdf", b""))]
    result = site.client.post(CHECK, files=files, data={"lang": "it"}).json()
    assert [(item["path"], item["status"]) for item in result["documents"]] == [
        ("b.txt", "failed"),
        ("a.pdf", "unreadable"),
    ]
    assert result["language"] == "it"


def test_a_downloads_name_stays_text_in_its_header(site):
    name = "città; x=\u202e<b>.txt"
    answer = site.client.post(CHECK, params={"format": "csv"}, files={"file": (name, report(75))})
    assert answer.headers["content-disposition"] == (
        "attachment; filename=\"citt__x_b-sismacheck.csv\"; filename*=UTF-8''citt%C3%A0_x_b-sismacheck.csv"
    )


@pytest.mark.parametrize(
    ("request_", "status", "cause"),
    [
        ({}, 422, "No file"),
        ({"files": {"other": ("a.txt", b"x")}}, 422, "No file"),
        ({"files": {"file": ("a.txt", b"x")}, "data": {"lang": "de"}}, 422, '"lang"'),
        ({"files": {"file": ("a.txt", b"x")}, "data": {"format": "xlsx"}}, 422, '"format"'),
        ({"files": {"file": ("a.txt", report(50))}, "data": {"format": "pdf"}}, 422, "not a PDF"),
        ({"content": b"x", "headers": {"content-type": "multipart/form-data"}}, 400, "multipart"),
        ({"content": b"nonsense", "headers": {"content-type": "multipart/form-data; boundary=b"}}, 400, "multipart"),
    ],
)
def test_a_wrong_request_is_refused_with_the_cause(site, request_, status, cause):
    answer = site.client.post(CHECK, **request_)
    assert answer.status_code == status and cause in answer.json()["detail"]


def test_health_and_openapi_are_served_and_no_page_from_a_cdn(site):
    assert site.client.get("/health").json() == site.client.get("/api/v1/health").json()
    description = site.client.get("/openapi.json").json()
    form = description["paths"][CHECK]["post"]["requestBody"]["content"]["multipart/form-data"]["schema"]
    assert form["required"] == ["file"] and "documents" in description["components"]["schemas"]["Result"]["properties"]
    assert [site.client.get(path).status_code for path in ("/docs", "/redoc")] == [404, 404]


def test_an_oversized_upload_is_refused_whether_or_not_it_declares_its_length(start, temporary_folder):
    small = start(upload_mb=0.1)
    with unfinished_upload(small.address, length=10**9) as connection:
        assert connection.recv(4096).startswith(b"HTTP/1.1 413")
    head = b'--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n'
    chunks = iter([head, *[b"x" * 50_000] * 20])
    answer = small.client.post(CHECK, content=chunks, headers={"content-type": "multipart/form-data; boundary=b"})
    assert answer.status_code == 413 and "0.1 MB" in answer.json()["detail"]
    assert not list(temporary_folder.iterdir())


def test_a_full_queue_answers_before_the_body_and_frees_an_abandoned_place(start):
    narrow = start(queue=1)

    def queued():
        return narrow.client.get("/health").json()["queued"]

    with unfinished_upload(narrow.address):
        wait_until(queued)
        with unfinished_upload(narrow.address) as refused:
            answer = refused.recv(4096)
        assert answer.startswith(b"HTTP/1.1 503") and b"retry-after: 5" in answer
        # A client that sends its whole body first, and asks to close, must still get to read the refusal.
        plain = http.client.HTTPConnection(*narrow.address)
        plain.request("POST", CHECK, b"x" * 30_000_000, {"Connection": "close"})
        assert "busy" in json.load(plain.getresponse())["detail"]
    wait_until(lambda: not queued())


def test_a_stalled_upload_gives_up_its_place(start):
    with unfinished_upload(start(stall_seconds=0.05).address) as connection:
        assert connection.recv(4096).startswith(b"HTTP/1.1 408")


def test_twenty_uploads_at_once_each_get_their_own_result_or_a_clean_503(start, temporary_folder):
    busy = start(queue=8)

    def upload(years):
        return years, busy.client.post(CHECK, files={"file": (f"{years}.txt", report(years))})

    with ThreadPoolExecutor(20) as clients:
        pending = clients.map(upload, range(60, 80))
        assert busy.client.get("/health").status_code == 200
        answers = dict(pending)
    served = {years: answer.json()["documents"][0] for years, answer in answers.items() if answer.status_code == 200}
    assert len(served) >= 8
    for years, answer in answers.items():
        if years in served:
            wrong = [
                (item["declared"], item["expected"]) for item in served[years]["findings"] if item["quantity"] == "V_R"
            ]
            assert (served[years]["path"], wrong) == (f"{years}.txt", [(years, 50)])
        else:
            assert (answer.status_code, answer.headers["retry-after"]) == (503, "5")
    assert not list(temporary_folder.iterdir())
