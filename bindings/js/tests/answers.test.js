// The answers, against the command's.

import assert from "node:assert/strict";
import { openAsBlob, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";

import { FormatError, open, ReadError } from "stemleaf";

import { ROOT, SPANISH, stemleaf } from "../tools/command.js";
import { build, buildList, folder, hostOf, needing, ofCommand } from "./kit.js";

const spanish = build("es.leaf", ...SPANISH, "--page-size", "512");
const WORDS = `hablábamos Hablábamos consto construcción ventanas ventnaa ablávamos dámelo
  cassa fue VOY qué haber zzz kasa cancion desconstruir 😳casa`.split(/\s+/);
const DECOMPOSED = "nin\u0303o";

const byteOffsetsInUnits = (text) => (token) => {
  const units = (offset) => Buffer.from(text).subarray(0, offset).toString().length;
  return { ...token, start: units(token.start), end: units(token.end) };
};

/** For each, the command's arguments, the call, and the answer in the command's JSON. */
const JOBS = {
  prefixes: [
    ["prefixes"],
    (it, word) => it.prefixes(word, { values: true }),
    (row) => row.matches.map(({ key, values }) => [key, values]),
  ],
  get: [["get"], (it, word) => it.get(word), (row) => (row.found ? row.values : undefined)],
  complete: [
    ["complete", "--limit", "700"],
    (it, word) => it.complete(word, 700),
    (row) => row.matches.map((match) => match.key),
  ],
  fuzzy: [
    ["fuzzy", "-k", "2"],
    async (it, word) => (await it.fuzzy(word, 2)).map(({ key, distance }) => ({ key, distance })),
    (row) => row.matches.map(({ key, distance }) => ({ key, distance })),
  ],
  analyze: [
    ["analyze", "--words"],
    (it, word) => it.analyze(word),
    (row) => row.analyses.map((analysis) => ({ score: null, guessed: false, ...analysis })),
  ],
  inflect: [["inflect"], (it, word) => it.inflect(word), (row) => row.forms],
  check: [["suggest", "--limit", "1"], (it, word) => it.check(word), (row) => row.ok],
  suggest: [["suggest"], (it, word) => it.suggest(word), (row) => row.suggestions],
  segment: [
    ["segment"],
    (it, text) => it.segment(text),
    (row) => row.tokens.map(byteOffsetsInUnits(row.query)),
  ],
  hyphenate: [["hyphenate", "--words"], (it, word) => it.hyphenate(word), (row) => row.parts],
};

/** All the queries are under way at once. */
async function assertAsCommand(dictionaries, path, job, queries) {
  const [args, ask, expected] = JOBS[job];
  const wanted = ofCommand(path, args, queries).map(expected);
  for (const dictionary of dictionaries) {
    assert.deepEqual(await Promise.all(queries.map((it) => ask(dictionary, it))), wanted);
  }
}

test("every job gives the command's answers, from every kind of source", async (t) => {
  const bytes = readFileSync(spanish);
  const { url } = await hostOf(t, spanish);
  const sources = [bytes, new Uint8Array(bytes).buffer, new Blob([bytes]), spanish, url];
  sources.push(pathToFileURL(spanish), new URL(url), await openAsBlob(spanish));
  const all = await Promise.all(sources.map((source) => open(source)));
  all.push(await open(url, { cacheBytes: 0 }), await open(url, { cacheBytes: 40_000 }));
  for (const job of Object.keys(JOBS)) {
    await assertAsCommand(all, spanish, job, [...WORDS, DECOMPOSED, "c", "ser"]);
  }
  await assertAsCommand(all, spanish, "segment", [`😳 El ${DECOMPOSED} 𠮷 mira la ventnaa`]);
  assert.equal(all[0].kernel, "simd128");
  for (const dictionary of all) assert.equal(dictionary.size, bytes.length);
});

test("every pinned file opens and has its keys", async () => {
  const pinned = join(ROOT, "tests/pinned");
  const names = readdirSync(pinned, { recursive: true }).filter((it) => it.endsWith(".leaf"));
  assert.ok(names.length > 30);
  for (const name of names) {
    const path = join(pinned, name);
    const { tables } = JSON.parse(stemleaf(["info", "--json", "-d", path]));
    for (const source of [path, readFileSync(path)]) {
      const dictionary = await open(source, { raw: true });
      const keys = await dictionary.complete("");
      assert.equal(keys.length, tables[0].keys, name);
      for (const key of keys.filter((_, index) => index % 7 === 0)) {
        assert.deepEqual((await dictionary.prefixes(key))[0], key, name);
      }
    }
  }
});

test("a treebank ranks, guesses and cuts", async () => {
  const path = join(ROOT, "tests/pinned/v2/corpus.leaf");
  const dictionary = await open(path);
  const forms = await (await open(path, { table: "corpus forms" })).complete("");
  const words = forms.filter((form) => /^\p{L}+$/u.test(form));
  await assertAsCommand([dictionary], path, "analyze", words);
  const unknown = `zor${words.at(-1)}`;
  const [{ analyses }] = ofCommand(path, ["analyze", "--words", "--guess"], [unknown]);
  assert.ok(analyses[0].guessed);
  assert.deepEqual(await dictionary.analyze(unknown, { guess: true }), analyses);
  await assert.rejects((await open(spanish)).analyze("x", { guess: true }), /treebank/);

  const learned = join(ROOT, "tests/pinned/v2/boundaries.leaf");
  const cutter = await open(learned);
  await assertAsCommand([cutter], learned, "segment", [(await cutter.complete("")).join("")]);
});

const GERMAN = "/usr/share/hunspell/de_DE.dic";
test("Hunspell's compounds are checked and corrected", needing(GERMAN), async () => {
  const path = build("de.leaf", "--hunspell", GERMAN);
  const words = "Haustürschlüssel Hausturschlüssel beindrucken Rythmus ÜBER u\u0308ber".split(" ");
  const both = [await open(path), await open(readFileSync(path))];
  for (const job of ["check", "analyze", "suggest"]) await assertAsCommand(both, path, job, words);
});

test("offsets and lengths count UTF-16 units, or the bytes of a query of bytes", async () => {
  const dictionary = await open(buildList("units.leaf", ["😳ñu", "a"]));
  const lengthOf = async (query) => (await dictionary.fuzzy(query, 0, { prefix: true }))[0].length;
  assert.equal(await lengthOf("😳n\u0303us"), 5);
  assert.equal(await lengthOf(Buffer.from("😳ñus")), 7);
  const surfaces = (await dictionary.segment("a\ud800 a")).map((token) => token.surface);
  assert.deepEqual(surfaces, ["a", "\ud800", "a"]);
});

test("keys and values are bytes where they are no text", async () => {
  const path = buildList("values.leaf", ["año\tuno", "año\tdos", "sin"]);
  const dictionary = await open(path);
  assert.deepEqual(await dictionary.get("an\u0303o"), ["uno", "dos"]);
  assert.deepEqual(await dictionary.get("sin"), []);
  const raw = await open(path, { raw: true });
  assert.equal(await raw.get("an\u0303o"), undefined);
  assert.deepEqual(await raw.prefixes("sino"), [new TextEncoder().encode("sin")]);
});

test("a list says whether it was cut short", async () => {
  const dictionary = await open(spanish);
  const short = await dictionary.fuzzy("kasa", 2, { maxPages: 2 });
  assert.deepEqual([short.complete, short.pages], [false, 2]);
  assert.equal((await dictionary.inflect("hablar", "", { limit: 3 })).complete, false);
  assert.equal((await dictionary.inflect("ventana", "PL")).complete, true);
  assert.deepEqual(await dictionary.hyphenate("construcción", { left: 5 }), ["construc", "ción"]);
  assert.deepEqual(await dictionary.hyphenate("construcción"), ["cons", "truc", "ción"]);
});

test("wrong arguments are refused, and the dictionary stays usable", async () => {
  const dictionary = await open(buildList("small.leaf", ["a"]));
  await assert.rejects(open(7), /TypeError: the source must be a URL, bytes or a Blob, not Number/);
  await assert.rejects(open(spanish, { table: "x" }), /RangeError: no table is named x/);
  await assert.rejects(dictionary.check(null), /TypeError: word must be a string, not null/);
  await assert.rejects(dictionary.get(["a"]), TypeError);
  await assert.rejects(dictionary.suggest("b", { limit: 1 }), /limit must be a number/);
  for (const edits of [-1, 1.5, 4, 256, Number.NaN]) {
    await assert.rejects(dictionary.fuzzy("a", edits), /RangeError: edits must be/);
  }
  await assert.rejects(dictionary.segment("a".repeat(2 ** 26 + 1)), /RangeError: text has/);
  await assert.rejects(dictionary.hyphenate("a"), /no hyphenation patterns/);
  assert.equal(await dictionary.check("a"), true);
  dictionary.close();
  dictionary.close();
  await assert.rejects(dictionary.check("a"), /closed/);
});

test("a file that is none, or is damaged, is named", async () => {
  const bytes = readFileSync(spanish);
  for (const wrong of [new Uint8Array(), Buffer.from("<html>"), bytes.subarray(0, 9000)]) {
    await assert.rejects(open(wrong), FormatError);
    await assert.rejects(open(new Blob([wrong])), FormatError);
  }
  await assert.rejects(open(join(folder, "missing.leaf")), ReadError);
  await assert.rejects(open(folder), /not a regular file/);
  bytes[5000] ^= 1;
  const path = join(folder, "damaged.leaf");
  writeFileSync(path, bytes);
  await assert.rejects((await open(path)).complete(""), /damaged.leaf: table "stems", page \d+/);
});

test("a file on disk that changes while it is open gives an error", async () => {
  const path = join(folder, "changing.leaf");
  writeFileSync(path, readFileSync(spanish));
  const dictionary = await open(path);
  writeFileSync(path, "gone");
  await assert.rejects(dictionary.complete(""), ReadError);
});
