"""Two executors in processes of their own give the answers of one process."""

import os
import runpy
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
import stemleaf
import stemleaf.spark
from kit import ROOT, decomposed, plain, run, run_examples
from pyspark import SparkFiles
from pyspark.sql import SparkSession

LOOPBACK = "127.0.0.1"
TEXTS = [
    None,
    "",
    "hablábamos",
    "ventnaa",
    "tuitera",
    decomposed("😳 El niño comió a través de la ventnaa, y tuitear es vino"),
    "😳東京都に 住む",
]


@pytest.fixture(scope="module")
def spark(tmp_path_factory: pytest.TempPathFactory) -> Iterator[SparkSession]:
    folder = tmp_path_factory.mktemp("spark")
    settings = {
        "spark.driver.bindAddress": LOOPBACK,
        "spark.driver.host": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.local.dir": str(folder),
        "spark.sql.warehouse.dir": str(folder),
        "spark.sql.shuffle.partitions": "2",
        # Several batches in each task, and no task before both executors are there.
        "spark.sql.execution.arrow.maxRecordsPerBatch": "5",
        "spark.scheduler.minRegisteredResourcesRatio": "1",
        "spark.scheduler.maxRegisteredResourcesWaitingTime": "600s",
        "spark.cores.max": "2",
        # The optimising compiler costs a short test more than it saves.
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        "spark.executor.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", LOOPBACK)
        patch.setenv("SPARK_LOCAL_HOSTNAME", LOOPBACK)
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        builder = SparkSession.builder.master("local-cluster[2,1,1024]")
        with builder.config(map=dict(settings)).getOrCreate() as session:
            yield session


def test_columns_hold_the_answers_of_one_process(spark: SparkSession) -> None:
    es, tokyo = stemleaf.open("es", personal=["tuitear"]), stemleaf.open("tokyo")
    jobs = dict.fromkeys(["analyze", "words", "check", "misspellings", "suggest"], es)
    jobs |= dict.fromkeys(["lemma", "lemmatize"], es)
    jobs |= dict.fromkeys(["segment", "split"], tokyo)
    columns = [
        getattr(stemleaf.spark.ship(it), job)("text").alias(job)
        for job, it in jobs.items()
    ]
    # The last batches have only nulls, and only empty answers.
    texts = [*TEXTS * 4, *[None] * 10, *[""] * 10]
    frame = spark.createDataFrame([(text,) for text in texts], "text string")
    rows = [row.asDict(recursive=True) for row in frame.select(*columns).collect()]
    for text, row in zip(texts, rows, strict=True):
        due = {
            job: None if text is None else plain(getattr(it, job)(text))
            for job, it in jobs.items()
        }
        for word in due["misspellings"] or []:
            del word["analyses"]
        assert row == due
    assert rows[4]["suggest"][0] == "tuitear"


def test_each_executor_gets_one_copy_of_each_version(
    spark: SparkSession, leaf: Path
) -> None:
    before = set(spark.sparkContext.listFiles)
    old = stemleaf.spark.ship(leaf)
    stemleaf.spark.ship(stemleaf.open(leaf, personal=["new"]))
    (added,) = set(spark.sparkContext.listFiles) - before
    run("build", "-o", leaf, "-", lines=["new"])
    new = stemleaf.spark.ship(leaf)
    leaf.unlink()
    frame = spark.createDataFrame([("con",), ("new",)], "word string")
    rows = frame.select(old.check("word"), new.check("word")).collect()
    assert [tuple(row) for row in rows] == [(True, False), (False, True)]

    def place(_: Any) -> list[tuple[int, str, bool]]:
        path = SparkFiles.get(added.rsplit("/", 1)[1])
        return [(os.getpid(), path, os.path.isfile(path))]

    # A barrier makes the two tasks run at once, and so on both executors.
    places = (
        spark.sparkContext.range(2, numSlices=2)
        .barrier()
        .mapPartitions(place)
        .collect()
    )
    processes, paths, found = zip(*places, strict=True)
    assert len({os.getpid(), *processes}) == 3
    assert len(set(paths)) == 2
    assert all(found)


def test_the_example_counts_lemmas(
    spark: SparkSession, es: stemleaf.Dictionary
) -> None:
    lines = [text for text in TEXTS if text] * 3
    due: Counter[str] = Counter()
    for word in es.words("\n".join(lines)):
        lemmas = {analysis.lemma for analysis in word.analyses}
        due.update(dict.fromkeys(lemmas, 1 / max(len(lemmas), 1)))
    count = runpy.run_path(str(ROOT / "examples/count_lemmas.py"))["count_lemmas"]
    counts = count(spark.createDataFrame([(it,) for it in lines], "value string"), "es")
    assert dict(counts.collect()) == pytest.approx(dict(due))
    assert due["hablar"] == 3


@pytest.mark.usefixtures("spark")
def test_the_examples_of_the_manual() -> None:
    run_examples("spark.md")


def test_a_byte_that_is_not_utf8_is_a_sign_like_any_other(spark: SparkSession) -> None:
    texts = spark.sql("select cast(x'7871ff63617361' as string) as text")
    [row] = texts.select(stemleaf.spark.ship("es").split("text")).collect()
    assert row[0] == ["xq", "\ufffd", "casa"]
