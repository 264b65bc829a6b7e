// Asks the module a question until it has all the blocks for it, and fetches those that it lacks.

import { FormatError } from "./errors.js";

/** @import { Engine } from "../dist/engine.js" */
/** @import { FarFile } from "./file.js" */
/** @typedef {(engine: Engine) => string | undefined} Attempt */

/** Nearly any round has fewer requests. A browser refuses some thousands at once. */
const MAX_REQUESTS_AT_ONCE = 128;

export class Session {
  /** @type {Engine | undefined} */
  #engine;
  #name;
  #file;
  #onRead;
  /** How many questions are waiting for blocks. */
  #waiting = 0;
  /** The end of the latest round of requests, however it ends. */
  #lastRound = Promise.resolve();
  /** @type {Promise<void> | undefined} A round that has not been planned yet. */
  #nextRound;

  /**
   * @param {Engine} engine
   * @param {string} name What errors call the file.
   * @param {FarFile | undefined} file Unless the engine has all of it.
   * @param {import("./index.js").OpenOptions["onRead"]} onRead
   */
  constructor(engine, name, file, onRead) {
    this.#engine = engine;
    this.#name = name;
    this.#file = file;
    this.#onRead = onRead;
  }

  /**
   * @template T
   * @param {Attempt} attempt
   * @returns {Promise<T>}
   */
  async ask(attempt) {
    // Blocks are dropped only while no question waits, or one could lose its blocks forever.
    // Holding new questions back makes sure that such a moment comes.
    while (this.#waiting > 0 && this.#opened().isOverfull()) await this.#lastRound;
    this.#waiting++;
    try {
      for (;;) {
        const reply = attempt(this.#opened());
        if (reply !== undefined) return this.#answerIn(reply);
        await this.#joinNextRound();
      }
    } finally {
      if (--this.#waiting === 0) this.#engine?.trim();
    }
  }

  close() {
    this.#engine?.free();
    this.#engine = undefined;
    this.#file = undefined;
  }

  /** @returns {Engine} */
  #opened() {
    if (!this.#engine) throw new TypeError(`${this.#name}: the dictionary is closed`);
    return this.#engine;
  }

  /**
   * @template T
   * @param {string} reply
   * @returns {T}
   */
  #answerIn(reply) {
    const [fault, answer] = JSON.parse(reply);
    if (fault === "format") throw new FormatError(`${this.#name}: ${answer}`);
    if (fault) throw new RangeError(answer);
    return answer;
  }

  /** One round runs at a time, for all who wait, so no block is asked for twice. */
  #joinNextRound() {
    if (!this.#nextRound) {
      this.#nextRound = this.#lastRound.then(() => {
        this.#nextRound = undefined;
        return this.#fetch(this.#opened().plan());
      });
      this.#lastRound = this.#nextRound.catch(() => {});
    }
    return this.#nextRound;
  }

  /** @param {Float64Array} bounds The start and the end of each range. */
  async #fetch(bounds) {
    let next = 0;
    /** @type {unknown[]} */
    const failures = [];
    const fetchRest = async () => {
      while (this.#file && next < bounds.length && failures.length === 0) {
        const start = bounds[next++];
        const end = bounds[next++];
        try {
          const bytes = await this.#file.read(start, end);
          this.#engine?.insert(start, bytes);
          this.#onRead?.(start, end);
        } catch (error) {
          failures.push(error);
        }
      }
    };
    const length = Math.min(bounds.length / 2, MAX_REQUESTS_AT_ONCE);
    await Promise.all(Array.from({ length }, fetchRest));
    if (failures.length > 0) throw failures[0];
  }
}
