// What a first answer fetches over HTTP, from `open` on.
//
//     node benches/js/reads.js target/release/stemleaf

import { readFileSync } from "node:fs";

import { open } from "../../bindings/js/lib/index.js";
import { build, host, median, misspellings, SENTENCE } from "./data.js";

/** @import { Dictionary } from "../../bindings/js/lib/index.js" */
/** @typedef {(dictionary: Dictionary, query: string) => Promise<unknown>} Ask */

/**
 * The round trips, the requests and the bytes.
 * @param {string} file
 * @param {(dictionary: Dictionary) => Promise<unknown>} ask
 */
async function cost(file, ask) {
  let rounds = 0;
  /** @type {typeof fetch} */
  const counting = async (url, init) => {
    // A request is a round later than the latest reply that came before it was made.
    const round = rounds + 1;
    const response = await fetch(url, init);
    rounds = Math.max(rounds, round);
    return response;
  };
  host.reset();
  const dictionary = await open(`${host.origin}/${file}`, { fetch: counting });
  await ask(dictionary);
  dictionary.close();
  return { size: dictionary.size, figures: [rounds, host.requests, host.bytes / 1024] };
}

/**
 * The medians, each of a dictionary that is opened anew.
 * @param {string} title
 * @param {string} file
 * @param {Ask} ask
 * @param {string[]} queries
 */
async function printRow(title, file, ask, queries) {
  /** @type {Awaited<ReturnType<typeof cost>>[]} */
  const costs = [];
  for (const query of queries) costs.push(await cost(file, (it) => ask(it, query)));
  const medians = [0, 1, 2].map((column) => median(costs.map((it) => it.figures[column])));
  const cells = [costs[0].size / 1024, ...medians];
  console.log(
    `| ${title} | ${cells.map((it) => Math.round(it).toLocaleString("en")).join(" | ")} |`,
  );
}

console.log("| First answer | KiB of the file | Round trips | Requests | KiB fetched |");
console.log("|---|--:|--:|--:|--:|");
build("ipadic.leaf", "--mecab", "/usr/share/mecab/dic/ipadic");
await printRow("`segment` of a sentence, IPADIC", "ipadic.leaf", (it, text) => it.segment(text), [
  SENTENCE,
]);

const portuguese = ["--hunspell", "/usr/share/hunspell/pt_BR.dic"];
build("pt_BR.leaf", ...portuguese);
build("counted.leaf", ...portuguese, "--counts", "target/pairs/pt_BR.counts");
const pairs = misspellings("pt_BR", "list");
const [typed, meant] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
await printRow("`analyze`, `pt_BR`", "pt_BR.leaf", (it, word) => it.analyze(word), meant);
await printRow("`suggest`, `pt_BR`", "pt_BR.leaf", (it, word) => it.suggest(word), typed);
await printRow("the same, with counts", "counted.leaf", (it, word) => it.suggest(word), typed);

build("polish.leaf", "/usr/share/dict/polish");
const keys = readFileSync("/usr/share/dict/polish", "utf8").split("\n");
const sample = keys.filter((_, index) => index % 4328 === 0);
await printRow(
  "`prefixes`, `polish`",
  "polish.leaf",
  (it, key) => it.prefixes(key),
  sample.slice(0, 9),
);

const polish = await open(`${host.origin}/polish.leaf`);
await polish.prefixes("a");
let most = 0;
for (const key of sample) {
  host.reset();
  await polish.prefixes(`${key}xyz`);
  most = Math.max(most, host.requests);
}
console.log(`\nThe most requests for one of ${sample.length} further Polish queries: ${most}`);
host.close();
