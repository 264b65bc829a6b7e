// One contestant in a process of its own. `race.js` sends it a job, and gets its figures back.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";

/**
 * @typedef {object} Job
 * @property {keyof typeof CONTESTANTS} contestant
 * @property {string} origin
 * @property {string} url The dictionary's, or its path.
 * @property {string} first
 * @property {string[]} queries
 */

/** @typedef {(query: string) => unknown[] | Promise<unknown[]>} Ask */

const unzip = promisify(gunzip);

/** The peers have no types. */
const load = createRequire(import.meta.url);

/** @param {string} url */
async function unpacked(url) {
  const isOnDisk = !url.startsWith("http");
  return unzip(isOnDisk ? await readFile(url) : await (await fetch(url)).arrayBuffer());
}

/** @param {string} url */
async function ours(url) {
  const { open } = await import("../../bindings/js/lib/index.js");
  return await open(url);
}

/** @satisfies {Record<string, (url: string) => Promise<Ask>>} */
const CONTESTANTS = {
  async segment(url) {
    const dictionary = await ours(url);
    return (text) => dictionary.segment(text);
  },

  async suggest(url) {
    const dictionary = await ours(url);
    return (word) => dictionary.suggest(word);
  },

  /** It unpacks with Node's own zlib, which is quicker than the script that it uses in a browser. */
  async kuromoji(url) {
    const Loader = load("kuromoji/src/loader/DictionaryLoader.js");
    const Tokenizer = load("kuromoji/src/Tokenizer.js");
    const loader = new Loader(".");
    /** @type {(name: string, done: (error: unknown, bytes?: ArrayBuffer) => void) => void} */
    loader.loadArrayBuffer = (name, done) => {
      unpacked(`${url}.${name}`).then((bytes) => done(null, new Uint8Array(bytes).buffer), done);
    };
    const tokenizer = new Tokenizer(await promisify(loader.load).call(loader));
    return (text) => tokenizer.tokenize(text);
  },

  async nspell(url) {
    const files = await Promise.all([unpacked(`${url}.aff.gz`), unpacked(`${url}.dic.gz`)]);
    const speller = load("nspell")(...files);
    return (word) => speller.suggest(word);
  },
};

/** @param {"VmRSS" | "VmHWM"} field The memory that is resident now, or its peak. */
function mebibytes(field) {
  const status = readFileSync("/proc/self/status", "utf8");
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
}

/**
 * @param {Ask} ask
 * @param {string[]} queries
 */
async function microsecondsEach(ask, queries) {
  const start = performance.now();
  for (const query of queries) await ask(query);
  return ((performance.now() - start) * 1000) / queries.length;
}

/** @param {string} message */
async function tell(message) {
  process.send?.(message);
  await once(process, "message");
}

const [job] = /** @type {[Job]} */ (await once(process, "message"));
// Node loads and compiles its HTTP client at the first request. A browser has it already.
await (await fetch(`${job.origin}/nothing`)).arrayBuffer();
await new Promise((wake) => setTimeout(wake, 500));
await tell("ready");

const before = mebibytes("VmRSS");
const start = performance.now();
const ask = await CONTESTANTS[job.contestant](job.url);
await ask(job.first);
const milliseconds = performance.now() - start;
const memory = mebibytes("VmHWM") - before;
await tell("answered");

// The first pass brings the pages, and has the hot code compiled.
await microsecondsEach(ask, job.queries);
const warm = await microsecondsEach(ask, job.queries);
process.send?.({ milliseconds, memory, warm, warmMemory: mebibytes("VmHWM") - before });
process.disconnect();
