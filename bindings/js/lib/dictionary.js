// The methods of an open dictionary, which `index.d.ts` describes. The module answers with arrays
// of fields, and here they get their names.

import { asCount, asOptionalCount, asQuery, asString } from "./arguments.js";

/** @import * as api from "./index.js" */
/** @import { Session } from "./session.js" */
/** @typedef {string | number[]} StoredKey Bytes come as an array of numbers. */
/** @typedef {[key: StoredKey, values: StoredKey[]]} StoredEntry */

/** The module checks this too, but would first take 256 for 0. */
const MAX_EDITS = 3;

/** @implements {api.Dictionary<any>} */
export class Dictionary {
  #session;

  /**
   * @param {Session} session
   * @param {[size: number, kernel: string, tables: [string, number, number][]]} facts
   */
  constructor(session, [size, kernel, tables]) {
    this.#session = session;
    this.size = size;
    this.kernel = kernel;
    this.tables = tables.map(([name, start, end]) => ({ name, start, end }));
  }

  /**
   * @param {api.Query} text
   * @param {{ values?: boolean }} options
   */
  async prefixes(text, { values = false } = {}) {
    const query = asQuery("text", text);
    return listed(await this.#session.ask((it) => it.prefixes(...query, values)), values);
  }

  /** @param {api.Query} key */
  async get(key) {
    const query = asQuery("key", key);
    /** @type {StoredEntry[]} */
    const entries = await this.#session.ask((it) => it.get(...query));
    return entries.at(0)?.[1].map(keyOf);
  }

  /**
   * @param {api.Query} prefix
   * @param {number} limit
   * @param {{ values?: boolean }} options
   */
  async complete(prefix, limit = Infinity, { values = false } = {}) {
    const query = asQuery("prefix", prefix);
    const most = asCount("limit", limit);
    return listed(await this.#session.ask((it) => it.complete(...query, most, values)), values);
  }

  /**
   * @param {api.Query} query
   * @param {number} edits
   * @param {api.FuzzyOptions} options
   */
  async fuzzy(query, edits = 1, { prefix = false, swapAround = false, maxPages = Infinity } = {}) {
    const given = asQuery("query", query);
    const mostEdits = asCount("edits", edits, { most: MAX_EDITS });
    const mostPages = asCount("maxPages", maxPages, { least: 1 });
    /** @type {[[StoredKey, number, number][], boolean, number]} */
    const [found, complete, pages] = await this.#session.ask((it) =>
      it.fuzzy(...given, mostEdits, prefix, swapAround, mostPages),
    );
    const matches = found.map(([key, distance, length]) => ({ key: keyOf(key), distance, length }));
    return marked(matches, { complete, pages });
  }

  /**
   * @param {string} word
   * @param {{ guess?: boolean }} options
   */
  async analyze(word, { guess = false } = {}) {
    asString("word", word);
    /** @type {[[string, string, string[], number | null, boolean][], boolean]} */
    const [found, complete] = await this.#session.ask((it) => it.analyze(word, guess));
    const analyses = found.map(([lemma, tags, morphs, bits, guessed]) => {
      const score = bits === null ? null : new Float32Array(Uint32Array.of(bits).buffer)[0];
      return { lemma, tags, morphs, score, guessed };
    });
    return marked(analyses, { complete });
  }

  /**
   * @param {string} lemma
   * @param {string} tags
   * @param {{ limit?: number }} options
   */
  async inflect(lemma, tags = "", { limit } = {}) {
    asString("lemma", lemma);
    asString("tags", tags);
    const most = asOptionalCount("limit", limit);
    /** @type {[[string, string][], boolean]} */
    const [found, complete] = await this.#session.ask((it) => it.inflect(lemma, tags, most));
    const forms = found.map(([form, tags]) => ({ form, tags }));
    return marked(forms, { complete });
  }

  /**
   * @param {string} word
   * @returns {Promise<boolean>}
   */
  async check(word) {
    asString("word", word);
    return await this.#session.ask((it) => it.check(word));
  }

  /**
   * @param {string} word
   * @param {number} limit
   */
  async suggest(word, limit = 10) {
    asString("word", word);
    const most = asCount("limit", limit);
    /** @type {[string[], boolean]} */
    const [words, complete] = await this.#session.ask((it) => it.suggest(word, most));
    return marked(words, { complete });
  }

  /** @param {string} text */
  async segment(text) {
    asString("text", text);
    /** @type {[number, number, string, boolean][]} */
    const tokens = await this.#session.ask((it) => it.segment(text));
    return tokens.map(([start, end, features, known]) => {
      return { surface: text.slice(start, end), start, end, features, known };
    });
  }

  /**
   * @param {string} word
   * @param {{ left?: number, right?: number }} options
   * @returns {Promise<string[]>}
   */
  async hyphenate(word, { left, right } = {}) {
    asString("word", word);
    const before = asOptionalCount("left", left);
    const after = asOptionalCount("right", right);
    return await this.#session.ask((it) => it.hyphenate(word, before, after));
  }

  close() {
    this.#session.close();
  }
}

/**
 * @param {StoredKey} stored
 * @returns {string | Uint8Array}
 */
function keyOf(stored) {
  return typeof stored === "string" ? stored : Uint8Array.from(stored);
}

/**
 * @param {StoredEntry[]} entries
 * @param {boolean} withValues
 * @returns {any[]} Keys, or pairs of a key and its values.
 */
function listed(entries, withValues) {
  return entries.map(([key, values]) =>
    withValues ? [keyOf(key), values.map(keyOf)] : keyOf(key),
  );
}

/**
 * Gives `list` properties that are not enumerable, so that it still equals a plain array.
 * @template T
 * @template {object} Marks
 * @param {T[]} list
 * @param {Marks} marks
 * @returns {T[] & Marks}
 */
function marked(list, marks) {
  for (const [name, value] of Object.entries(marks)) Object.defineProperty(list, name, { value });
  return /** @type {T[] & Marks} */ (list);
}
