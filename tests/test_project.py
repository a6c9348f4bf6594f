"""The set-up files say the same thing, and imports run one way."""

import re
import tomllib

import yaml
from importlinter.cli import lint_imports
from packaging.requirements import Requirement

from tests.shared import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
README = (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_conda_environment_is_in_step_with_pyproject():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    python, *packages, pip, from_pip = environment["dependencies"]
    groups = PROJECT["dependency-groups"]
    assert python == "python=" + PROJECT["project"]["requires-python"].removeprefix(">=")
    assert [
        each for each in packages if each not in PROJECT["project"]["dependencies"] + groups["dev"]
    ] == []
    (course,) = map(Requirement, groups["course"])
    assert (pip, from_pip) == ("pip", {"pip": [f"-e .[{','.join(course.extras)}]"]})


def test_ci_runs_the_readmes_test_command():
    (command,) = re.findall(r"^uv run .*pytest$", README, re.MULTILINE)
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8").splitlines()


def test_the_readmes_links_lead_somewhere():
    links = re.findall(r"\]\((?!https?:)([^)#]+)", README)
    assert links and [link for link in links if not (ROOT / link).exists()] == []


def test_imports_run_one_way():
    assert lint_imports(str(ROOT / "pyproject.toml"), no_cache=True) == 0
