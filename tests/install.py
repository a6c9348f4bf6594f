"""Install the kit in fresh environments outside the checkout, and use it as a student would.

    python -m tests.install [wheel] [git]

The wheel is built from the working tree, and the git URL gives the last commit. It needs uv, and
the package index or uv's cache, so it is no part of the everyday tests.
"""

import http.client
import json
import os
import secrets
import socket
import subprocess
import sys
import tempfile
import time
import tomllib
from contextlib import closing, contextmanager
from pathlib import Path

from tests.shared import ROOT

FIRST = "00-start-here.ipynb"
PATIENCE = 300  # seconds


def run(*command, cwd, env=None):
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, f"{command} failed:\n{done.stdout}{done.stderr}"
    return done.stdout


def wheel(home):
    """A wheel, built by way of the source distribution, and the lessons that it should hold."""
    lessons = [path.name for path in (ROOT / "notebooks").glob("*.ipynb")]
    run("uv", "build", "--out-dir", home / "dist", cwd=ROOT)
    return next((home / "dist").glob("*.whl")), lessons


def git(home):
    committed = run("git", "ls-tree", "--name-only", "HEAD:notebooks", cwd=ROOT).split()
    return f"git+{ROOT.as_uri()}", [name for name in committed if name.endswith(".ipynb")]


def install(source, home):
    """The `fjsp` command of a new environment, with packages no newer than the project's pin."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    pin = project["tool"]["uv"]["exclude-newer"]
    run("uv", "venv", "--python", sys.executable, "env", cwd=home)
    run("uv", "pip", "install", "--python", "env", "--exclude-newer", pin, source, cwd=home)
    return home / "env" / ("Scripts" if os.name == "nt" else "bin") / "fjsp"


def listening_port(runtime):
    """The server's port, once it has written that down whole, and answers there."""
    for file in runtime.glob("jpserver-*.json"):
        if (text := file.read_text()).rstrip().endswith("}"):
            port = json.loads(text)["port"]
            with socket.socket() as probe:
                return port if probe.connect_ex(("127.0.0.1", port)) == 0 else None
    return None


@contextmanager
def lab(fjsp, home, env):
    """Run `fjsp lab` on loopback, and yield a function that asks it for a page."""
    token, runtime = secrets.token_hex(16), Path(tempfile.mkdtemp(dir=home))
    options = "--no-browser", "--allow-root", "--ip", "127.0.0.1", "--port", "0"
    command = fjsp, "lab", "my course", *options, f"--IdentityProvider.token={token}"
    with (runtime / "log").open("w") as log:
        env = env | {"JUPYTER_RUNTIME_DIR": str(runtime)}
        server = subprocess.Popen(command, cwd=home, env=env, stdout=log, stderr=log)

    def ask(path, method="GET"):
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as link:
            link.request(method, path, headers={"Authorization": f"token {token}"})
            response = link.getresponse()
            return response.getheader("Location") or response.read().decode()

    try:
        deadline = time.monotonic() + PATIENCE
        while not (port := listening_port(runtime)):
            alive = server.poll() is None and time.monotonic() < deadline
            assert alive, (runtime / "log").read_text(errors="replace")
            time.sleep(0.2)
        yield ask
        ask("/api/shutdown", "POST")
        assert server.wait(PATIENCE) == 0
    finally:
        server.kill()


def check(make_source, home):
    source, lessons = make_source(home)
    fjsp = install(source, home)
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    env |= {"FJSP_OFFLINE": "1", "NUMBA_CACHE_DIR": str(home / "compiled")}
    env |= {name: str(home / "jupyter") for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}

    run(fjsp, "template", cwd=home, env=env)
    outputs = "--out", "result.json", "--out", "report.html"
    printed = run(fjsp, "solve", "my-shop.xlsx", "--generations", "20", *outputs, cwd=home, env=env)
    front = json.loads((home / "result.json").read_text())["front"]
    assert front and f"The front has {len(front)} point" in printed
    assert "drawGantt" in (home / "report.html").read_text(encoding="utf-8")

    with lab(fjsp, home, env) as ask:
        assert ask("/").startswith(f"/lab/tree/{FIRST}")
        assert sorted(f["name"] for f in json.loads(ask("/api/contents"))["content"]) == sorted(
            lessons
        )
        assert "Start here" in ask(f"/api/contents/{FIRST}")
    edited = home / "my course" / FIRST
    edited.write_bytes(edited.read_bytes().replace(b"Start here", b"My notes"))
    with lab(fjsp, home, env) as ask:
        assert "My notes" in ask(f"/api/contents/{FIRST}")
    return len(lessons)


if __name__ == "__main__":
    for name in sys.argv[1:] or ["wheel", "git"]:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            count = check({"wheel": wheel, "git": git}[name], Path(folder))
        print(f"From {name}: solved a shop, opened {count} lessons, and kept an edit.", flush=True)
