"""Dictionaries that are read from file objects."""

import io
import mmap
import pickle
import random
import re
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import fsspec
import pytest
import stemleaf

WORDS = ["hablábamos", "ventnaa", "construcción", "casas", "kasa", "fue", "zzz"]
KEYS = [f"k{number * 7919 % 100_003}" for number in range(20_000)]


class Counting(io.BytesIO):
    """Raises `fault`, if there is one, at the next read."""

    fault = None

    def __init__(self, data):
        super().__init__(data)
        self.reads = []

    def read(self, size=-1):
        if self.fault:
            fault, self.fault = self.fault, None
            raise fault
        self.reads.append(size)
        return super().read(size)


def saved(dictionary, folder):
    dictionary.save(folder / "saved.leaf")
    return (folder / "saved.leaf").read_bytes()


@pytest.fixture
def spanish(es, tmp_path):
    return saved(es, tmp_path)


def answers(dictionary, word):
    return [
        dictionary.prefixes(word, values=True),
        dictionary.complete(word[:2]),
        dictionary.fuzzy(word, 2),
        dictionary.analyze(word),
        dictionary.inflect(word),
        dictionary.suggest(word),
        dictionary.segment(f"la {word}"),
        dictionary.hyphenate(word),
        dictionary.lemma(word),
    ]


def test_any_file_object_gives_the_answers_of_the_mapping(es, spanish, tmp_path):
    class Trickling(io.BytesIO):
        def read(self, size=-1):
            return super().read(min(size, 700))

    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("es.leaf", spanish)
    with (
        open(tmp_path / "saved.leaf", "rb") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as mapping,
        zipfile.ZipFile(tmp_path / "all.zip") as archive,
    ):
        for source in (file, mapping, archive.open("es.leaf"), Trickling(spanish)):
            far = stemleaf.open(source)
            assert [answers(far, it) for it in WORDS] == [
                answers(es, it) for it in WORDS
            ]
            assert list(far.items()) == list(es.items())
            assert (far.path, far.info()) == (None, es.info())
            far.verify()


def test_it_is_saved_pickled_and_given_personal_words(spanish, tmp_path):
    far = stemleaf.open(io.BytesIO(spanish), personal=["tuitear"], cache_bytes=0)
    assert saved(far, tmp_path) == spanish
    assert pickle.loads(pickle.dumps(far)).suggest("tuitera", 1) == ["tuitear"]
    assert stemleaf.Speller(far, io.BytesIO(spanish)).check("tuitear")
    assert "BytesIO" in repr(far)


def test_a_query_is_one_read_and_the_cache_has_a_bound(tmp_path):
    data = saved(stemleaf.build(KEYS), tmp_path)
    for cache_bytes, is_kept in ((1 << 20, True), (16 << 10, False)):
        file = Counting(data)
        far = stemleaf.open(file, cache_bytes=cache_bytes)
        far.prefixes("k")
        for key in KEYS[:200]:
            file.reads.clear()
            assert far.prefixes(f"{key}x")[0] == key
            assert len(file.reads) <= 1 or not is_kept
        file.reads.clear()
        assert all(key in far for key in KEYS[:200])
        assert (file.reads == []) == is_kept


def test_a_batch_reads_neighbouring_pages_at_once(tmp_path):
    file = Counting(saved(stemleaf.build(KEYS), tmp_path))
    far = stemleaf.open(file)
    far.prefixes("k")
    file.reads.clear()
    far.prefixes_batch(KEYS[:32])
    assert sum(file.reads) > 2 * 4096 * len(file.reads)


def test_threads_share_a_small_cache(es, spanish):
    far = stemleaf.open(io.BytesIO(spanish), cache_bytes=20_000)
    words = random.Random(1).choices(WORDS, k=40)
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(far.suggest, words)) == es.suggest_batch(words)


@pytest.mark.parametrize("fault", [TimeoutError("slow"), KeyboardInterrupt()])
def test_what_the_file_raises_comes_out_and_spoils_nothing(es, spanish, fault):
    file = Counting(spanish)
    far = stemleaf.open(file, cache_bytes=0)
    speller = stemleaf.Speller(far)
    for ask, oracle in [
        (far.suggest, es.suggest),
        (far.prefixes_batch, es.prefixes_batch),
        (far.segment, es.segment),
        (speller.suggest, es.suggest),
    ]:
        query = WORDS if oracle == es.prefixes_batch else "ventnaa"
        file.fault = fault
        with pytest.raises(type(fault)) as raised:
            ask(query)
        assert raised.value is fault
        assert ask(query) == oracle(query)


def test_wrong_files_are_refused(spanish):
    with pytest.raises(TypeError, match="binary mode"):
        stemleaf.open(io.StringIO("text"))
    with pytest.raises(TypeError, match="binary file, not bytes"):
        stemleaf.open(spanish)
    for data in (b"", b"words\n", spanish[:9000]):
        with pytest.raises(stemleaf.FormatError):
            stemleaf.open(io.BytesIO(data))
    file = io.BytesIO(spanish)
    far = stemleaf.open(file)
    file.truncate(5000)
    with pytest.raises(stemleaf.FormatError, match="cut short"):
        far.suggest("ventnaa")
    file.close()
    with pytest.raises(ValueError, match="closed"):
        far.suggest("ventnaa")


class Host(BaseHTTPRequestHandler):
    """Serves its server's `data` by ranges, under the server's `tag`."""

    def do_HEAD(self):
        self.do_GET()

    def do_GET(self):
        data, status = self.server.data, 200
        if self.headers.get("If-Match", self.server.tag) != self.server.tag:
            data, status = b"", 412
        elif found := re.fullmatch(r"bytes=(\d+)-(\d+)", self.headers["Range"] or ""):
            data, status = data[int(found[1]) : int(found[2]) + 1], 206
        self.send_response(status)
        self.send_header("Content-Length", str(len(data)))
        self.send_header("ETag", self.server.tag)
        self.end_headers()
        if self.command == "GET":
            self.server.sent += len(data)
            self.wfile.write(data)

    def log_message(self, *_):
        pass


def test_fsspec_reads_a_part_over_http_and_can_pin_the_version(es, spanish):
    with ThreadingHTTPServer(("127.0.0.1", 0), Host) as server:
        server.data, server.tag, server.sent = spanish, '"1"', 0
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/es.leaf"

        http = fsspec.filesystem("https")
        pin = {"If-Match": http.info(url)["ETag"]}
        far = stemleaf.open(http.open(url, cache_type="none", headers=pin))
        assert far.analyze("hablábamos") == es.analyze("hablábamos")
        assert server.sent < len(spanish) / 4

        server.tag = '"2"'
        with pytest.raises(Exception, match="412"):
            far.suggest("ventnaa")
        server.shutdown()
