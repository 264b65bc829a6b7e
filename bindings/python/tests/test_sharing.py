"""One dictionary in many threads and processes."""

import multiprocessing
import os
import pickle
import shutil
import signal
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
import stemleaf
from kit import run

WORDS = ["hablábamos", "ventnaa", "tuitear", "casas"] * 20


def test_threads_get_the_answers_of_one(es: stemleaf.Dictionary) -> None:
    def work(_: int) -> object:
        return (
            es.analyze_batch(WORDS),
            [es.check(it) for it in WORDS],
            es.suggest("ventnaa"),
        )

    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(work, range(32))) == [work(0)] * 32


def test_a_batch_lets_other_threads_run(es: stemleaf.Dictionary) -> None:
    steps, started = [], threading.Event()

    def other() -> None:
        started.wait()
        steps.append(es.check("casa"))

    # With so long an interval, the interpreter changes hands only when it is given up.
    interval, thread = sys.getswitchinterval(), threading.Thread(target=other)
    sys.setswitchinterval(1000)
    try:
        thread.start()
        started.set()
        for _ in range(1000):
            if not steps:
                es.analyze_batch(WORDS)
        assert steps == [True]
    finally:
        sys.setswitchinterval(interval)
        thread.join()


@pytest.mark.skipif(sys.platform == "win32", reason="needs a timer of processor time")
def test_a_signal_ends_a_long_batch(es: stemleaf.Dictionary) -> None:
    texts = ["ventana así " * 300] * 200_000
    handler = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
        with pytest.raises(KeyboardInterrupt):
            es.misspellings_batch(texts)
    finally:
        signal.signal(signal.SIGVTALRM, handler)
    assert es.check("casa")


def report(dictionary: stemleaf.Dictionary) -> object:
    return dictionary.path, dictionary.check_batch(WORDS), dictionary.analyze("casas")


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_worker_processes_map_the_same_file(method: str) -> None:
    es = stemleaf.open("es", personal=["tuitear"])
    assert es.path
    assert len(pickle.dumps(es)) < 1000
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as workers:
        assert list(workers.map(report, [es] * 2)) == [report(es)] * 2


def test_a_pickle_does_not_depend_on_the_current_folder(
    leaf: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(leaf.parent)
    words = stemleaf.open(leaf.name, raw=True)
    monkeypatch.chdir(leaf.parent.parent)
    again = pickle.loads(pickle.dumps(words))
    assert again.path == words.path == leaf
    assert again[b"con"] == [b"with", b"against"]


def test_a_pickle_notices_that_its_file_is_another(leaf: Path) -> None:
    words, size = stemleaf.open(leaf), leaf.stat().st_size
    run("build", "-o", leaf, "-", lines=["con\tother", *"abcde"])
    assert leaf.stat().st_size == size
    pickled = pickle.dumps(words)
    with pytest.raises(ValueError, match="list.leaf: it has changed"):
        pickle.loads(pickled)
    leaf.unlink()
    with pytest.raises(FileNotFoundError):
        pickle.loads(pickled)
    assert words["con"] == ["with", "against"]


@pytest.mark.skipif(os.name != "posix", reason="needs inodes")
@pytest.mark.parametrize("is_new", [True, False])
def test_only_for_a_new_file_is_a_copy_of_the_same_time_another(
    leaf: Path, is_new: bool
) -> None:
    written = leaf.stat().st_mtime + (3600 if is_new else -3600)
    os.utime(leaf, (written, written))
    words = stemleaf.open(leaf)
    os.replace(shutil.copy2(leaf, leaf.with_suffix(".copy")), leaf)
    if is_new:
        with pytest.raises(ValueError, match="it has changed"):
            pickle.loads(pickle.dumps(words))
    else:
        assert "con" in pickle.loads(pickle.dumps(words))


def test_a_pickle_outlives_the_cache() -> None:
    installed = stemleaf.open("xx_XX")
    assert installed.path
    installed.path.unlink()
    assert pickle.loads(pickle.dumps(installed)).check("unties")
