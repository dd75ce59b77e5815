"""The guard, driven in process: these servers listen nowhere."""

import pytest
from fastapi.testclient import TestClient

from sismacheck.errors import UsageError
from sismacheck.settings import Settings
from sismacheck.web.app import create_app
from sismacheck.web.options import ServerOptions

TOKEN = "chiave-di-prova"


def client(**options):
    app = create_app(Settings(lang="en"), ServerOptions(**options))
    return TestClient(app, base_url="http://localhost:8000", follow_redirects=False)


@pytest.mark.parametrize("token", [None, "", "  "])
@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.7", "office.example"])
def test_any_address_but_loopback_needs_a_token(host, token):
    with pytest.raises(UsageError, match="--token"):
        ServerOptions(host=host, token=token)


@pytest.mark.parametrize(
    ("host", "on_loopback", "in_an_office"),
    [
        ("localhost:8000", 200, 200),
        ("127.0.0.1", 200, 200),
        ("[::1]:8000", 200, 200),
        ("192.0.2.7:8000", 400, 200),
        ("Office.example", 400, 200),
        ("other.example", 400, 400),
        ("localhost.other.example", 400, 400),
        ("other.example@localhost", 400, 400),
        ("", 400, 400),
    ],
)
def test_only_known_hosts_are_answered(host, on_loopback, in_an_office):
    servers = client(), client(host="0.0.0.0", token=TOKEN, allowed_hosts=("office.example",))
    assert [server.get("/health", headers={"host": host}).status_code for server in servers] == [
        on_loopback,
        in_an_office,
    ]


@pytest.mark.parametrize("path", ["/api/v1/check", "/check", "/grid"])
def test_another_sites_form_is_refused(path):
    origins = ["http://other.example", "http://localhost:9000", "null", "http://localhost:8000"]
    server = client()
    assert [server.post(path, headers={"origin": origin}).status_code for origin in origins] == [403, 403, 403, 422]


def test_a_program_gives_the_token_as_bearer():
    server = client(token=TOKEN)
    offers = ["", "Bearer", "Bearer wrong", "Bearer è", f"Basic {TOKEN}", f"Bearer {TOKEN}"]
    answers = [server.get("/openapi.json", headers={"authorization": offer.encode()}) for offer in offers]
    assert [answer.status_code for answer in answers] == [401] * 5 + [200]
    assert answers[0].headers["www-authenticate"] == "Bearer"
    assert answers[-1].json()["components"]["securitySchemes"]["token"]["scheme"] == "bearer"
    assert [server.post(path).status_code for path in ("/api/v1/check", "/check", "/grid")] == [401] * 3
    assert server.get("/health").status_code == 200


def test_a_browser_logs_in_and_never_holds_the_token():
    server = client(token=TOKEN)
    assert 'name="token"' in server.get("/", headers={"accept": "text/html"}).text
    assert server.post("/login", data={"token": "wrong"}).status_code == 401
    assert server.post("/login", data={"token": "x" * 20_000}).status_code == 413
    cookie = server.post("/login", data={"token": TOKEN}).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=strict" in cookie and TOKEN not in cookie
    assert server.get("/").status_code == 200


@pytest.mark.parametrize("path", ["/", "/static/page.js", "/nowhere"])
def test_every_answer_carries_a_strict_policy(path):
    headers = client().get(path).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["content-security-policy"] and headers["x-content-type-options"] == "nosniff"
