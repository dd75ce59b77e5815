import os
import re
import signal
import subprocess
import sys

import httpx
import psutil
import pytest

from web.visits import report

SERVE = [sys.executable, "-c", "from sismacheck.cli import main; main()", "serve", "--lang", "en"]


def test_it_does_not_start_off_loopback_without_a_token():
    ended = subprocess.run([*SERVE, "--host", "192.0.2.7"], capture_output=True, text=True, timeout=60)
    assert ended.returncode == 2 and "--token" in ended.stderr and "Traceback" not in ended.stderr


def test_a_port_in_use_is_one_clear_line(site):
    ended = subprocess.run([*SERVE, "--port", str(site.address[1])], capture_output=True, text=True, timeout=60)
    assert ended.returncode == 2 and "another --port" in ended.stderr and ended.stderr.count("\n") == 1


def test_settings_that_no_check_could_use_stop_it_at_the_start(tmp_path):
    call = [*SERVE, "--port", "0", "--grid", str(tmp_path / "absent.csv")]
    ended = subprocess.run(call, capture_output=True, text=True, timeout=60)
    assert ended.returncode == 2 and "absent.csv" in ended.stderr and "listening" not in ended.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="a console's Ctrl-C cannot be sent to one child")
def test_ctrl_c_during_a_check_leaves_no_worker_and_no_upload(tmp_path):
    environment = {**os.environ, "TMPDIR": str(tmp_path), "SISMACHECK_TOKEN": "chiave"}
    server = subprocess.Popen([*SERVE, "--port", "0"], stderr=subprocess.PIPE, text=True, env=environment)
    try:
        url = re.search(r"http://127\.0\.0\.1:\d+/", server.stderr.readline())[0]
        with httpx.Client(base_url=url, trust_env=False, timeout=60) as client:
            files = [("file", ("a.txt", report(75) * 50))] * 200
            assert client.post("/check", files=files[:1]).status_code == 401
            assert client.post("/check", files=files, headers={"authorization": "Bearer chiave"}).status_code == 303
        workers = psutil.Process(server.pid).children()
        server.send_signal(signal.SIGINT)
        assert (server.communicate(timeout=60)[1], server.returncode) == ("", 0)
    finally:
        server.kill()
    assert workers and not any(worker.is_running() for worker in workers)
    assert not list(tmp_path.iterdir())
