"""The download, from a server of our own on loopback."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import fjsp_lib as fjsp
from fjsp_lib.files import benchmarks
from tests import shared

CONTENT = b"1 2\n1 1 2 7\n"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.server.status:  # or else the connection just closes
            self.send_response(self.server.status)
            self.end_headers()
            self.wfile.write(self.server.content)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.status, server.content = [], 200, CONTENT
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setattr(benchmarks, "_HOST", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setattr(benchmarks, "cache_folder", lambda: tmp_path / "cache")
        monkeypatch.setitem(benchmarks.BENCHMARKS, "mk01", hashlib.sha256(CONTENT).hexdigest())
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("FJSP_OFFLINE", raising=False)
        monkeypatch.delenv("FJSP_DATA", raising=False)
        yield server
        server.shutdown()


def test_it_is_downloaded_once(server):
    assert fjsp.load("mk01").min_total_load == fjsp.load("MK1").min_total_load == 7
    (path,) = server.asked
    assert path.endswith("/1_Brandimarte/BrandimarteMk1.fjs")


def test_the_data_folder_comes_before_the_cache(server, monkeypatch, tmp_path):
    fjsp.load("mk01")
    (tmp_path / "mk01.fjs").write_text("1 1\n1 1 1 9")
    monkeypatch.setenv("FJSP_DATA", str(tmp_path))
    assert fjsp.load("mk01").min_total_load == 9


@pytest.mark.parametrize(
    ("status", "content", "cause"),
    [(200, b"1 2\n1 1 2 8\n", "wrong checksum"), (404, b"", "HTTPError"), (0, b"", "Connection")],
)
def test_a_failed_download_says_which_file_to_put_where(server, tmp_path, status, content, cause):
    server.status, server.content = status, content
    with pytest.raises(fjsp.InputError, match=f"{cause}.*Save http.*Mk1.fjs as .*mk01.fjs"):
        fjsp.load("mk01")
    assert not list(tmp_path.glob("cache/*"))


def test_offline_nothing_is_asked_for(server, monkeypatch):
    monkeypatch.setenv("FJSP_OFFLINE", "1")
    with pytest.raises(fjsp.InputError, match=r"FJSP_OFFLINE.*FJSP_DATA"):
        fjsp.load("mk01")
    assert not server.asked


@shared.needs_shared
def test_the_pinned_checksums_and_addresses_are_the_published_ones():
    sources = (shared.INSTANCES / "SOURCES.md").read_text(encoding="utf-8")
    assert sorted(benchmarks.BENCHMARKS) == sorted(shared.BENCHMARKS)
    for name, checksum in benchmarks.BENCHMARKS.items():
        assert hashlib.sha256(shared.shop_file(name).read_bytes()).hexdigest() == checksum
        owner, repository, commit, path = benchmarks.address(name).split("/", 6)[3:]
        section = sources.split(f"## {owner}/{repository} at {commit}")[1].split("##")[0]
        assert f"| {name}.fjs | {path} |" in section
