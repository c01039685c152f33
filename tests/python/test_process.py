import multiprocessing
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import precess
import psutil
import pytest
from precess import _engine

ENDLESS = "precess.posterior(type_c='17.3(1)', lower='298(4)', upper='441(2)', samples=1e9)"


def upper(mass):
    return precess.frequencies(mass=mass, spin=0, radius=10).upper


def children(process):
    return [child for child in process.children(recursive=True) if "deno" in child.name()]


def wait_until(is_done):
    for _ in range(600):
        if is_done():
            return True
        time.sleep(0.1)
    return False


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_there_is_no_node_and_importing_starts_nothing():
    assert shutil.which("node") is None
    script = "import precess, psutil; print(psutil.Process().children())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


def test_the_child_has_no_network():
    upper(10)
    (child,) = children(psutil.Process())
    assert [word for word in child.cmdline() if word.startswith("--allow")] == ["--allow-read"]


def test_a_child_that_dies_is_replaced(gro):
    result = precess.solve(**gro, samples=1000)
    children(psutil.Process())[0].kill()
    assert "Mass" in result.text()
    threading.Timer(1, children(psutil.Process())[0].kill).start()
    with pytest.raises(precess.PrecessError, match="stopped"):
        exec(ENDLESS)
    assert upper(10) == pytest.approx(102.18, abs=0.01)


def test_long_work_shows_a_bar_and_ctrl_c_cancels_it(capsys, monkeypatch):
    monkeypatch.setattr(_engine, "SECONDS_BEFORE_BAR", 0)
    main = threading.get_ident()

    def interrupt():
        shown.append(wait_until(lambda: "%|" in capsys.readouterr().err))
        signal.pthread_kill(main, signal.SIGINT)

    shown = []
    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        exec(ENDLESS)
    assert shown == [True] and children(psutil.Process()) == []
    assert upper(10) == pytest.approx(102.18, abs=0.01)


def test_no_child_outlives_a_python_that_is_killed():
    script = f"import precess; precess.frequencies(mass=1, spin=0, radius=9); print(); {ENDLESS}"
    with psutil.Popen([sys.executable, "-u", "-c", script], stdout=subprocess.PIPE) as python:
        python.stdout.readline()
        (child,) = children(python)
        time.sleep(0.5)
        python.kill()
    assert wait_until(lambda: has_ended(child))


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(upper, range(1, 200))) == [upper(mass) for mass in range(1, 200)]


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_processes_get_their_own_answers(method):
    expected = [upper(mass) for mass in range(1, 40)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(upper, range(1, 40)) == expected
        theirs = set(children(psutil.Process()))
    assert upper(1) == expected[0]
    assert wait_until(lambda: sum(not has_ended(child) for child in theirs) == 1)
