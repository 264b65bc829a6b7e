"""Counts the lemmas of text files with Spark, and prints the commonest.

spark-submit examples/count_lemmas.py es 'corpus/*.txt'
"""

import argparse

import stemleaf.spark
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F


def count_lemmas(lines: DataFrame, dictionary: str) -> DataFrame:
    """A word that may be a form of several lemmas gives each an equal share of its count."""
    language = stemleaf.spark.ship(dictionary, lines.sparkSession)
    words = lines.select(F.explode(language.words("value")).alias("word"))
    lemmas = words.select(F.array_distinct("word.analyses.lemma").alias("lemmas"))
    shares = lemmas.select(
        F.explode("lemmas").alias("lemma"), F.size("lemmas").alias("of")
    )
    counts = shares.groupBy("lemma").agg(F.sum(1 / F.col("of")).alias("count"))
    return counts.orderBy(F.desc("count"), "lemma")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "dictionary", help="a name such as es or ru_RU, or a .leaf file"
    )
    parser.add_argument("files", nargs="+", help="files or folders of UTF-8 text")
    parser.add_argument("--top", type=int, default=20, help="how many lemmas to print")
    options = parser.parse_args()

    spark = SparkSession.builder.appName("count lemmas").getOrCreate()
    counts = count_lemmas(spark.read.text(options.files), options.dictionary)
    for lemma, count in counts.take(options.top):
        print(f"{count:.1f}\t{lemma}")


if __name__ == "__main__":
    main()
