// The npm package beside kuromoji and nspell, each fetching its dictionary over HTTP.
//
//     npm --prefix bindings/js run build && npm --prefix benches/js ci
//     node benches/js/race.js target/release/stemleaf

import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";

import { open } from "../../bindings/js/lib/index.js";
import { build, FOLDER, host, median, misspellings, SENTENCE } from "./data.js";

/** @import { Job } from "./contestant.js" */
/** @typedef {Record<keyof typeof FIGURES, number>} Figures */

const FIGURES = {
  kibibytes: "KiB fetched, with the code",
  overLine: "ms to the first answer, over 25 Mbit/s",
  milliseconds: "the same, over the loopback",
  fromDisk: "the same, from disk",
  memory: "MiB until then",
  warm: "µs for a warm answer",
  warmMemory: "MiB until the last",
};
const RUNS = 3;
const PEERS = "benches/js/node_modules";

/**
 * The bytes of some scripts and modules, as a host would compress them.
 * @param {string[]} paths
 */
function packedSize(paths) {
  return gzipSync(Buffer.concat(paths.map((path) => readFileSync(path))), { level: 9 }).length;
}

/** @param {string} path */
function filesIn(path) {
  const entries = readdirSync(path, { recursive: true, withFileTypes: true });
  const isCode = (/** @type {string} */ name) => /\.(js|wasm)$/.test(name);
  return entries.filter((it) => isCode(it.name)).map((it) => `${it.parentPath}/${it.name}`);
}

/**
 * @param {Omit<Job, "origin">} job
 * @returns {Promise<Figures & { bytes: number }>}
 */
async function run(job) {
  const child = fork("benches/js/contestant.js", { execArgv: ["--max-old-space-size=8000"] });
  const exchange = async (/** @type {object} */ message) => {
    child.send(message);
    return (await once(child, "message"))[0];
  };
  await exchange({ ...job, origin: host.origin });
  host.reset();
  await exchange({});
  const { bytes } = host;
  return { bytes, ...(await exchange({})) };
}

/**
 * The median of each figure over some runs.
 * @param {Job["contestant"]} contestant
 * @param {string} file
 * @param {number} codeBytes
 * @param {{ firsts: string[], queries: string[] }} texts The first query of each run, and the warm ones.
 * @returns {Promise<Figures>}
 */
async function measure(contestant, file, codeBytes, { firsts, queries }) {
  /** @type {Figures[]} */
  const runs = [];
  for (const first of firsts) {
    const job = { contestant, first, url: `${host.origin}/${file}`, queries: [] };
    const figures = await run({ ...job, queries });
    const fromDisk = await run({ ...job, url: `${FOLDER}/${file}` });
    host.isSlow = true;
    const overLine = await run(job);
    host.isSlow = false;
    runs.push({
      ...figures,
      kibibytes: (figures.bytes + codeBytes) / 1024,
      overLine: overLine.milliseconds,
      fromDisk: fromDisk.milliseconds,
    });
  }
  const medians = names().map((name) => [name, median(runs.map((figures) => figures[name]))]);
  return /** @type {Figures} */ (Object.fromEntries(medians));
}

function names() {
  return /** @type {(keyof Figures)[]} */ (Object.keys(FIGURES));
}

/**
 * @param {string} title
 * @param {Figures} ours
 * @param {Figures} theirs
 */
function printRows(title, ours, theirs) {
  for (const [index, name] of names().entries()) {
    const shown = [ours, theirs].map((it) => Math.round(it[name]).toLocaleString("en"));
    const ratio = (ours[name] / theirs[name]).toPrecision(2);
    const marked = ours[name] > theirs[name] ? `**${ratio}**` : ratio;
    console.log(`| ${[index === 0 ? title : "", FIGURES[name], ...shown, marked].join(" | ")} |`);
  }
}

/** @param {number} ourCode */
async function japanese(ourCode) {
  build("ipadic.leaf", "--mecab", "/usr/share/mecab/dic/ipadic");
  const theirFolder = `${PEERS}/kuromoji/dict`;
  for (const name of readdirSync(theirFolder)) {
    host.add(`kuromoji.${name}`, readFileSync(`${theirFolder}/${name}`));
  }
  const manual = readFileSync("/usr/share/debian-reference/debian-reference.ja.txt.gz");
  const lines = gunzipSync(manual).toString().split("\n");
  const queries = lines.filter((line) => /[ぁ-ん].{20}/.test(line)).map((line) => line.trim());
  const texts = { firsts: Array(RUNS).fill(SENTENCE), queries };
  printRows(
    "`segment` beside kuromoji, IPADIC",
    await measure("segment", "ipadic.leaf", ourCode, texts),
    await measure("kuromoji", "kuromoji", packedSize(filesIn(`${PEERS}/kuromoji/src`)), texts),
  );
}

/**
 * @param {string} language One that `benches/spell/pairs.py` has misspellings of.
 * @param {string} source
 * @param {number} ourCode
 */
async function spelling(language, source, ourCode) {
  const path = `/usr/share/hunspell/${language}`;
  build(`${language}.leaf`, "--hunspell", `${path}.dic`);
  // nspell reads only UTF-8.
  const decoder = new TextDecoder(/^SET (\S+)/m.exec(readFileSync(`${path}.aff`, "latin1"))?.[1]);
  for (const extension of ["aff", "dic"]) {
    const packed = gzipSync(decoder.decode(readFileSync(`${path}.${extension}`)), { level: 9 });
    host.add(`${language}.${extension}.gz`, packed);
  }
  const dictionary = await open(`${host.origin}/${language}.leaf`);
  const queries = [];
  for (const [typed] of misspellings(language, source).slice(0, 50)) {
    if (!(await dictionary.check(typed))) queries.push(typed);
  }
  const texts = { firsts: queries.slice(0, RUNS), queries };
  const ours = await measure("suggest", `${language}.leaf`, ourCode, texts);
  // Our bytes depend on the word, so each word takes a turn at being the first.
  const fetched = [];
  for (const typed of queries) {
    host.reset();
    await (await open(`${host.origin}/${language}.leaf`)).suggest(typed);
    fetched.push(host.bytes + ourCode);
  }
  printRows(
    `\`suggest\` beside nspell, \`${language}\``,
    { ...ours, kibibytes: median(fetched) / 1024 },
    await measure("nspell", language, packedSize(filesIn(`${PEERS}/nspell/lib`)), texts),
  );
}

const ourCode = packedSize(["lib", "dist"].flatMap((it) => filesIn(`bindings/js/${it}`)));
console.log("| Job | Figure | stemleaf | Peer | Ratio |\n|---|---|--:|--:|--:|");
await japanese(ourCode);
await spelling("pl_PL", "autocorrect", ourCode);
await spelling("en_US", "codespell", ourCode);
host.close();
