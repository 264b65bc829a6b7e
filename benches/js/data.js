// The dictionaries and the queries, and a host that counts what it sends.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

import { hosted, listen, responseTo, send } from "../../bindings/js/tools/host.js";

export const SENTENCE = "東京都に住んでいる友人と昨日の夜に映画を見ました";
export const FOLDER = "target/bench/js";
mkdirSync(FOLDER, { recursive: true });

/** A line of 25 Mbit/s, which all requests share, with 20 ms for a round trip. */
const BYTES_A_MS = 25_000 / 8;
const ROUND_TRIP_MS = 20;
let lineBusyUntil = 0;

/** @type {Map<string, import("../../bindings/js/tools/host.js").HostedFile>} */
const files = new Map();

export const host = {
  requests: 0,
  bytes: 0,
  isSlow: false,
  ...(await listen((request, outgoing) => {
    const response = responseTo(request, files.get(request.url?.slice(1) ?? ""));
    host.requests++;
    host.bytes += response.body.length;
    if (!host.isSlow) return send(outgoing, response);
    const now = performance.now();
    lineBusyUntil =
      Math.max(lineBusyUntil, now + ROUND_TRIP_MS) + response.body.length / BYTES_A_MS;
    setTimeout(() => send(outgoing, response), lineBusyUntil - now);
  })),

  reset() {
    host.requests = 0;
    host.bytes = 0;
  },

  /**
   * @param {string} name
   * @param {Uint8Array} bytes
   */
  add(name, bytes) {
    files.set(name, hosted(bytes));
    writeFileSync(`${FOLDER}/${name}`, bytes);
  },
};

/**
 * Compiles a dictionary with the command that is the script's argument, and hosts it.
 * @param {string} name
 * @param {string[]} sources
 */
export function build(name, ...sources) {
  execFileSync(process.argv[2], ["build", "-o", `${FOLDER}/${name}`, ...sources], {
    stdio: "ignore",
  });
  host.add(name, readFileSync(`${FOLDER}/${name}`));
}

/**
 * The first hundred or so of what `benches/spell/pairs.py` has written: a word as typed, and as meant.
 * @param {string} language
 * @param {string} source
 */
export function misspellings(language, source) {
  const lines = readFileSync(`target/pairs/${language}.${source}.test.tsv`, "utf8").split("\n");
  const single = lines.slice(0, 100).filter((line) => line && !line.includes(" "));
  return single.map((line) => line.split("\t"));
}

/** @param {number[]} numbers */
export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}
