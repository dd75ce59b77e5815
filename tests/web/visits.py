"""What the server's tests do more than once."""

import socket
import time


def report(reference_period):
    """A synthetic report whose V_R is right only at 50 years."""
    lines = [
        "Relazione sismica ai sensi delle NTC 2018",
        "Vita nominale VN = 50 anni",
        "Classe d'uso II",
        "Coefficiente d'uso CU = 1,0",
        f"Periodo di riferimento VR = {reference_period} anni",
    ]
    return "\n\n".join(lines).encode()


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.02)


def unfinished_upload(address, length=1000):
    """A connection that has sent an upload's headers and none of its body."""
    connection = socket.create_connection(address, timeout=60)
    head = (
        "POST /api/v1/check HTTP/1.1\r\nHost: localhost\r\n"
        f"Content-Type: multipart/form-data; boundary=b\r\nContent-Length: {length}\r\n\r\n"
    )
    connection.sendall(head.encode())
    return connection


def checked_on_page(client, *files, **fields):
    """Posts the page's form, waits for the check, and returns the result's path."""
    answer = client.post("/check", files=[("file", file) for file in files], data=fields)
    assert answer.status_code == 303
    path = answer.headers["location"].split("?")[0]
    wait_until(lambda: client.get(f"{path}/progress").json()["finished"])
    return path
