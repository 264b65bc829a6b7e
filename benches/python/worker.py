"""One worker process: opens a dictionary, answers all the queries, and waits to be measured."""

import sys
import time

from contestants import FOLDER, PAIRS


def main(peer: str, side: str) -> None:
    queries = (FOLDER / "queries.txt").read_text("utf-8").split("\n")
    start = time.process_time()
    # Without a contestant, it shows what the interpreter and the queries take.
    jobs = PAIRS[peer][int(side)]() if side else {}
    for way in list(jobs.values())[:1]:
        way.single(queries[0])
    seconds = time.process_time() - start
    for way in list(jobs.values())[:1]:
        for query in queries:
            way.single(query)
    print(seconds, flush=True)
    sys.stdin.read()


if __name__ == "__main__":
    main(*sys.argv[1:])
