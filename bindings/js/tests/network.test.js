// What a first answer costs, and the faults of a network.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

import { FormatError, open, ReadError, ReplacedError } from "stemleaf";

import { hosted, responseTo } from "../tools/host.js";
import { build, buildList, hostOf, needing } from "./kit.js";

/** Two versions that differ only in their values, so that each page of one fits the other. */
const KEYS = Array.from({ length: 20_000 }, (_, number) => `k${(number * 7919) % 100_003}`);
const versionOf = (value) => KEYS.map((key) => `${key}\t${value}`);
const OLD = buildList("old.leaf", versionOf("old"));
const NEW = buildList("new.leaf", versionOf("new"));
const SAMPLE = KEYS.slice(0, 40);

async function assertAllOld(dictionary) {
  const values = await Promise.all(SAMPLE.map((key) => dictionary.get(key)));
  assert.deepEqual(values, Array(SAMPLE.length).fill(["old"]));
}

function withHeaders(response, changes) {
  const entries = Object.entries({ ...response.headers, ...changes });
  return { ...response, headers: Object.fromEntries(entries.filter(([, value]) => value)) };
}

/** A `fetch` that counts round trips: the longest chain of requests that each waited for another. */
function countingRounds() {
  const counter = { rounds: 0, bytes: 0 };
  counter.fetch = async (url, init) => {
    const round = counter.rounds + 1;
    const response = await fetch(url, init);
    counter.rounds = Math.max(counter.rounds, round);
    counter.bytes += Number(response.headers.get("Content-Length"));
    return response;
  };
  return counter;
}

const IPADIC = "/usr/share/mecab/dic/ipadic";
test("Japanese text takes a few rounds, however long it is", needing(IPADIC), async (t) => {
  const path = build("ipadic.leaf", "--mecab", IPADIC);
  const host = await hostOf(t, path);
  const whole = await open(readFileSync(path));
  const sentence = "東京都に住んでいる友人と昨日の夜に映画を見ました";
  const long = (await whole.complete("", 3000)).filter((_, index) => index % 10 === 0).join("の");
  for (const [text, mostBytes] of [
    [sentence, 1200 << 10],
    [long, 4000 << 10],
  ]) {
    const counter = countingRounds();
    const dictionary = await open(host.url, { fetch: counter.fetch });
    assert.deepEqual(await dictionary.segment(text), await whole.segment(text));
    t.diagnostic(
      `${counter.rounds} rounds, ${host.take().length} requests, ${counter.bytes} bytes`,
    );
    assert.ok(counter.rounds <= 10 && counter.bytes <= mostBytes);
    await dictionary.segment(text);
    assert.deepEqual(host.take(), []);
  }
});

test("once the index is there, a prefix query is at most one request", async (t) => {
  const host = await hostOf(t, OLD);
  const dictionary = await open(host.url);
  await dictionary.prefixes("k");
  host.take();
  for (const key of SAMPLE) {
    assert.equal((await dictionary.prefixes(`${key}x`))[0], key);
    assert.ok(host.take().length <= 1);
  }
});

test("questions that are under way together share their rounds", async (t) => {
  const host = await hostOf(t, OLD);
  const counter = countingRounds();
  await assertAllOld(await open(host.url, { fetch: counter.fetch }));
  assert.equal(counter.rounds, 3);
  assert.ok(counter.bytes < host.file.bytes.length);
});

test("pages are kept up to the budget, and no further", async (t) => {
  const host = await hostOf(t, OLD);
  for (const [cacheBytes, isKept] of [
    [2 << 20, true],
    [32 << 10, false],
  ]) {
    const dictionary = await open(host.url, { cacheBytes });
    await assertAllOld(dictionary);
    host.take();
    await assertAllOld(dictionary);
    assert.equal(host.take().length === 0, isKept);
  }
});

const gzipped = (response) => ({
  ...withHeaders(response, { "Content-Encoding": "gzip" }),
  body: gzipSync(response.body),
});
const whole = ({ host }) => responseTo({ headers: {} }, host.file);
const ofGzippedFile = (_, { request, host }) => {
  const response = responseTo(request, hosted(gzipSync(host.file.bytes)));
  return withHeaders(response, { "Content-Encoding": "gzip" });
};
const DAY_AGO = new Date(Date.now() - 86_400_000).toUTCString();
const dated = (date) => (response) => withHeaders(response, { ETag: "", "Last-Modified": date });

/** Each with whether it is still asked for ranges. */
const QUIRKS = {
  "ignores Range": [(_, context) => whole(context), false],
  "ignores Range and compresses": [(_, context) => gzipped(whole(context)), false],
  "compresses each range": [gzipped, false],
  "gives ranges of the compressed file": [ofGzippedFile, false],
  "ignores Range after the second time": [
    (response, context) => (context.host.requests.length > 2 ? whole(context) : response),
    true,
  ],
  "hides the length": [(response) => withHeaders(response, { "Content-Range": "" }), true],
  "gives at most 1,000 bytes of a range": [
    (_, { request, host }) => {
      const [start, last] = request.headers.range.match(/\d+/g).map(Number);
      const range = `bytes=${start}-${Math.min(last, start + 999)}`;
      return responseTo({ headers: { range } }, host.file);
    },
    true,
  ],
  "has only a date": [dated(DAY_AGO), true],
  "has only a date, of this very second": [(it) => dated(new Date().toUTCString())(it), false],
  "has no validator": [(response) => withHeaders(response, { ETag: "" }), false],
};

for (const [quirk, [alter, isByRanges]] of Object.entries(QUIRKS)) {
  test(`a server that ${quirk} gives the right answers`, async (t) => {
    const host = await hostOf(t, OLD, alter);
    await assertAllOld(await open(host.url));
    assert.equal(host.take().length > 2, isByRanges);
  });

  test(`a server that ${quirk} never mixes two versions`, async (t) => {
    const host = await hostOf(t, OLD, alter);
    const dictionary = await open(host.url);
    assert.deepEqual(await dictionary.get(KEYS[0]), ["old"]);
    host.file = hosted(readFileSync(NEW));
    if (quirk === "has only a date") host.alter = dated(new Date().toUTCString());
    await assertAllOld(dictionary).catch((error) => assert.ok(error instanceof ReplacedError));
  });
}

test("a file that is replaced gives an error, and opens anew", async (t) => {
  assert.deepEqual(readFileSync(OLD).length, readFileSync(NEW).length);
  const host = await hostOf(t, OLD);
  const dictionary = await open(host.url);
  assert.deepEqual(await dictionary.get("k0"), ["old"]);
  const last = KEYS.toSorted().at(-1);
  for (const bytes of [readFileSync(NEW).subarray(0, 5000), readFileSync(NEW)]) {
    host.file = hosted(bytes);
    await assert.rejects(dictionary.get(last), ReplacedError);
  }
  assert.deepEqual(await dictionary.get("k0"), ["old"]);
  assert.deepEqual(await (await open(host.url)).get(last), ["new"]);
});

test("a file that is promised never to change needs no validator", async (t) => {
  const host = await hostOf(t, OLD, (response) => withHeaders(response, { ETag: "" }));
  await assertAllOld(await open(host.url, { immutable: true }));
  assert.ok(host.take().every((request) => request.range));
});

const FAULTS = {
  "a 503": (response) => ({ ...response, status: 503 }),
  "a dropped connection": (_, { outgoing }) => void outgoing.destroy(),
  "a body that breaks off": ({ status, headers, body }, { outgoing }) => {
    outgoing.writeHead(status, { ...headers, "Content-Length": body.length });
    outgoing.write(body.subarray(0, 100), () => outgoing.destroy());
  },
  "a short body": (response) => ({ ...response, body: response.body.subarray(0, 100) }),
  "a short body without its range": (response) => ({
    ...withHeaders(response, { "Content-Range": "" }),
    body: response.body.subarray(0, 100),
  }),
  "a long body": (response) => ({ ...response, body: new Uint8Array(1 << 20) }),
  "another range": (_, { host }) => responseTo({ headers: { range: "bytes=1-4096" } }, host.file),
  silence: () => undefined,
  "a body that stalls": ({ status, headers }, { outgoing }) => {
    outgoing.writeHead(status, headers).write("x");
  },
};

for (const [name, fault] of Object.entries(FAULTS)) {
  test(`${name} is tried again, three times in all`, async (t) => {
    const host = await hostOf(t, OLD);
    const isStall = name === "silence" || name === "a body that stalls";
    const dictionary = await open(host.url, { timeout: isStall ? 1000 : undefined });
    await dictionary.get("k");
    host.take();
    host.alter = fault;
    await assert.rejects(dictionary.get("k50000"), (error) => {
      return error instanceof ReadError && /d\.leaf: 3 requests for bytes \d+/.test(error.message);
    });
    assert.equal(host.take().length, 3);

    host.alter = (response, context) => {
      return host.requests.length === 1 ? fault(response, context) : response;
    };
    await assertAllOld(dictionary);
  });
}

test("a missing or wrong file is refused at once, and its query stays secret", async (t) => {
  const host = await hostOf(t, OLD, (response) => ({ ...response, status: 404 }));
  await assert.rejects(open(`${host.url}?signature=x`), /d\.leaf: the server answered 404/);
  assert.equal(host.take().length, 1);
  host.alter = (response) => response;
  for (const text of ["", "<html>Not found</html>"]) {
    host.file = hosted(Buffer.from(text));
    await assert.rejects(open(host.url), FormatError);
  }
});

test("a dictionary that is closed while it waits rejects the call", async (t) => {
  const host = await hostOf(t, OLD);
  const dictionary = await open(host.url);
  host.alter = async (response) => {
    dictionary.close();
    await sleep(10);
    return response;
  };
  await assert.rejects(dictionary.get("k5"), /closed/);
});
