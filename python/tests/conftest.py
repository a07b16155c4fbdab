import os
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import graphprobe
import pytest
from pyspark.sql import SparkSession

ROOT = Path(__file__).parents[2]
RELEASE = ROOT / "target/release"
OWN_SETTINGS = ("PYTHONPATH", "SPARK_HOME", "GRAPHPROBE_HEAP", "GRAPHPROBE_JAVA_OPTS")
# Set by test_connect.py, which runs some of these tests again as a client of its server.
SERVER = os.environ.get("GRAPHPROBE_TEST_SERVER")

# Every JVM of these tests is too short-lived to repay its optimising compiler.
os.environ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items: list[pytest.Function]) -> None:
    """Keeps the tests that need a built checkout in one worker, so that it is built once."""
    for item in items:
        if "checkout" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("checkout"))


def execute(
    *command: object, cwd: Path, env: Mapping[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    """Runs a program as a user would: without this test run's module path or settings."""
    environment = {k: v for k, v in os.environ.items() if k not in OWN_SETTINGS}
    return subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env={**environment, **(env or {})},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )


@pytest.fixture(scope="session")
def checkout(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The working tree's sources, never built, in a repository of their own."""
    copy = tmp_path_factory.mktemp("checkout") / "graph probe"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".git", "target", "_data", ".venv"))
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    no_settings = {"GIT_CONFIG_GLOBAL": os.devnull}  # such as signing, hooks or ignored names
    for step in (["init"], ["add", "."], [*identity, "commit", "-m", "Test"]):
        execute("git", *step, cwd=copy, env=no_settings).check_returncode()
    return copy


class Launcher(NamedTuple):
    link: Path
    first_runs: list[subprocess.CompletedProcess[str]]


@pytest.fixture(scope="session")
def launcher(checkout: Path, tmp_path_factory: pytest.TempPathFactory) -> Launcher:
    """The checkout's launcher, after two first runs at once. Tests share its slow first build."""
    folder = tmp_path_factory.mktemp("launcher")
    link = folder / "link"
    link.symlink_to(checkout / "bin/graphprobe")
    (folder / "é.csv").write_text("src,dst\nä,b\nb,ä\n", encoding="utf-8")
    check = (link, "check", "acyclic", "--edges", "é.csv", "--through", "ä")
    with ThreadPoolExecutor() as pool:
        runs = pool.map(lambda _: execute(*check, cwd=folder, env={"LC_ALL": "C"}), "ab")
        return Launcher(link, list(runs))


@pytest.fixture(scope="session")
def spark(tmp_path_factory: pytest.TempPathFactory) -> Iterator[SparkSession]:
    """A configured session with GraphFrames, whose jars Maven has fetched for the Java tests."""
    if SERVER:
        yield graphprobe.configure(SparkSession.Builder().remote(SERVER)).getOrCreate()
        return
    jars = (ROOT / "spark-jobs/target/graphframes.classpath").read_text().split(os.pathsep)
    builder = (
        SparkSession.Builder()
        .master("local[2]")
        .config("spark.jars", ",".join(jars))
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
    )
    session = graphprobe.configure(builder).getOrCreate()
    yield session
    session.stop()
