"""Ctrl-C, other signals and forks during long work."""

import contextlib
import itertools
import os
import random
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
import stemleaf

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@contextlib.contextmanager
def alarms(handler: Callable[[], None]) -> Iterator[None]:
    """Has `handler` called for a signal every few milliseconds."""
    old = signal.signal(signal.SIGALRM, lambda *_: handler())
    signal.setitimer(signal.ITIMER_REAL, 0.005, 0.005)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, old)


def interrupt(work: Callable[[], object]) -> None:
    """Presses Ctrl-C at the third signal. Work that heeded none would end with just one."""
    calls = itertools.count(1)

    def handler() -> None:
        if next(calls) == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), alarms(handler):
        work()


@pytest.fixture(scope="module")
def words(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Many words with hyphens, which are also a Hunspell dictionary."""
    draw = random.Random(1)
    syllables = [a + b for a in "bcdfglmnprst" for b in "aeiou"]
    lines = ("-".join(draw.choices(syllables, k=4)) for _ in range(1_000_000))
    path = tmp_path_factory.mktemp("words") / "many.dic"
    path.write_text("\n".join(lines))
    path.with_suffix(".aff").write_text("")
    return path


def test_ctrl_c_keeps_the_old_file(words: Path, leaf: Path) -> None:
    before = leaf.read_bytes()
    interrupt(lambda: stemleaf.build(words, leaf))
    interrupt(lambda: stemleaf.update(leaf, add=words))
    assert leaf.read_bytes() == before
    assert list(leaf.parent.iterdir()) == [leaf]


def test_ctrl_c_ends_learning_compiling_and_a_long_text(words: Path) -> None:
    interrupt(lambda: stemleaf.learn(words))
    interrupt(lambda: stemleaf.open(words))
    tokyo, text = stemleaf.open("tokyo"), "東京都に" * 4_000_000
    interrupt(lambda: tokyo.split(text))
    assert tokyo.split("東京都") == ["東京", "都"]


@contextlib.contextmanager
def locked(leaf: Path) -> Iterator[threading.Event]:
    """Another thread is in the middle of an update, until the event is set."""
    holds, may_end = threading.Event(), threading.Event()

    def rows() -> Iterator[str]:
        holds.set()
        may_end.wait()
        yield "first"

    thread = threading.Thread(target=lambda: stemleaf.update(leaf, add=rows()))
    thread.start()
    holds.wait()
    try:
        yield may_end
    finally:
        may_end.set()
        thread.join()


def test_a_wait_for_the_lock_outlasts_a_signal_but_not_ctrl_c(leaf: Path) -> None:
    with locked(leaf) as may_end:
        interrupt(lambda: stemleaf.update(leaf, add=["never"]))
        calls = itertools.count(1)
        with alarms(lambda: may_end.set() if next(calls) == 3 else None):
            stemleaf.update(leaf, add=["second"])
    assert {"first", "second", "never"} & set(stemleaf.open(leaf)) == {
        "first",
        "second",
    }


@contextlib.contextmanager
def idle_child() -> Iterator[None]:
    child = os.fork()
    if child == 0:
        time.sleep(600)
        os._exit(0)
    try:
        yield
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def is_free(path: Path | int) -> bool:
    import fcntl

    with open(path, "rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
    return True


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_does_not_keep_the_lock_of_an_update(leaf: Path) -> None:
    old_file = os.open(leaf, os.O_RDONLY)
    with contextlib.ExitStack() as stack:
        with locked(leaf):
            stack.enter_context(idle_child())
        assert is_free(old_file)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.filterwarnings("ignore::stemleaf.DictionaryWarning")
def test_a_forked_child_does_not_keep_the_lock_of_the_cache(
    words: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("XDG_CACHE_HOME", os.fspath(tmp_path))
    thread = threading.Thread(target=stemleaf.open, args=[words])
    thread.start()
    while all(is_free(stamp) for stamp in tmp_path.glob("stemleaf/*.stamp")):
        assert thread.is_alive()
        time.sleep(0.001)
    with idle_child():
        thread.join()
        [stamp] = tmp_path.glob("stemleaf/*.stamp")
        assert is_free(stamp)
