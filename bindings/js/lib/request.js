// One HTTP request, with a bound on its time and its size, and a few tries at it.

import { ReadError } from "./errors.js";

const TRIES = 3;
/** The pause after the first try. It is four times as long after each further one. */
const FIRST_PAUSE_MS = 100;
const USUAL_TIMEOUT_MS = 30_000;

/** A reply that is not what was asked for, though the next one may be. */
export class Fault extends Error {}

/** A reply whose head was in order, and whose body was not. */
export class BodyFault extends Fault {}

/**
 * @typedef {object} Reply
 * @property {number} status
 * @property {Headers} headers
 * @property {(maxLength: number) => Promise<Uint8Array | undefined>} body
 *   All of the body, or nothing if it is longer than `maxLength`.
 */

/**
 * What errors call the file. A query may hold a signature, which must not reach a log.
 * @param {URL} url
 * @returns {string}
 */
export function nameOf(url) {
  return url.protocol.startsWith("http") ? url.origin + url.pathname : `the ${url.protocol} URL`;
}

export class Requester {
  #url;
  #fetch;
  #timeout;

  /**
   * @param {URL} url
   * @param {import("./index.js").OpenOptions} options
   */
  constructor(url, options) {
    this.#url = url;
    this.#fetch = options.fetch ?? fetch;
    this.#timeout = options.timeout ?? USUAL_TIMEOUT_MS;
    this.name = nameOf(url);
  }

  /**
   * Asks for the bytes from `start` up to `end`, or for the whole file, until `take` accepts a reply.
   * @template T
   * @param {[start: number, end: number] | undefined} range
   * @param {(reply: Reply) => Promise<T>} take
   * @returns {Promise<T>}
   */
  async request(range, take) {
    for (let tried = 1; ; tried++) {
      try {
        return await this.#tryOnce(range, take);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        if (tried === TRIES) {
          const what = range ? `bytes ${range[0]} to ${range[1] - 1}` : "the file";
          const message = `${this.name}: ${TRIES} requests for ${what} failed: ${error.message}`;
          throw new ReadError(message, { cause: error });
        }
        await new Promise((wake) => setTimeout(wake, FIRST_PAUSE_MS * 4 ** (tried - 1)));
      }
    }
  }

  /**
   * @template T
   * @param {[start: number, end: number] | undefined} range
   * @param {(reply: Reply) => Promise<T>} take
   * @returns {Promise<T>}
   */
  async #tryOnce(range, take) {
    const watch = new Watchdog(this.#timeout);
    // Called as a plain function, since a browser's `fetch` refuses any other `this`.
    const send = this.#fetch;
    let isRead = false;
    try {
      const sending = send(this.#url, {
        // A plain range is the one header that needs no preflight across origins.
        headers: range ? { Range: `bytes=${range[0]}-${range[1] - 1}` } : {},
        // Chromium's cache takes the requests for one URL one at a time, and may hold an old file.
        cache: range ? "no-store" : "no-cache",
        signal: watch.signal,
      });
      const response = await watch.guard(sending, Fault);
      const { status, headers } = response;
      if (status === 408 || status === 429 || status >= 500) {
        throw new Fault(`the server answered ${status}; try again later`);
      }
      if (![200, 206, 416].includes(status)) {
        const remedy = "check the address, and who may read it";
        throw new ReadError(`${this.name}: the server answered ${status}; ${remedy}`);
      }
      /** @type {Reply["body"]} */
      const body = async (maxLength) => {
        const bytes = await readBody(response, maxLength, watch);
        isRead = bytes !== undefined;
        return bytes;
      };
      return await take({ status, headers, body });
    } finally {
      if (!isRead) watch.abort();
    }
  }
}

/** Ends a request that stalls. One that is slow but moves may take as long as it needs. */
class Watchdog {
  #controller = new AbortController();
  #timeout;
  signal = this.#controller.signal;

  /** @param {number} timeout */
  constructor(timeout) {
    this.#timeout = timeout;
  }

  abort() {
    this.#controller.abort();
  }

  /**
   * Waits for `step`, and turns its failure into a fault of this `Kind`.
   * @template T
   * @param {Promise<T>} step
   * @param {typeof Fault} Kind
   * @returns {Promise<T>}
   */
  async guard(step, Kind) {
    const timer = setTimeout(() => this.abort(), this.#timeout);
    try {
      return await step;
    } catch (cause) {
      if (this.signal.aborted) throw new Fault(`nothing came for ${this.#timeout} ms`);
      // The caller's own `fetch` has given up.
      if (cause instanceof Error && cause.name === "AbortError") throw cause;
      const reason = cause instanceof Error ? cause.message : String(cause);
      const remedy = "check the connection and, from another origin, the server's CORS headers";
      throw new Kind(`${reason}; ${remedy}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }
}

/**
 * @param {Response} response
 * @param {number} maxLength
 * @param {Watchdog} watch
 * @returns {Promise<Uint8Array | undefined>}
 */
async function readBody(response, maxLength, watch) {
  const reader = response.body?.getReader();
  const chunks = [];
  let length = 0;
  while (reader) {
    const { done, value } = await watch.guard(reader.read(), BodyFault);
    if (done) break;
    chunks.push(value);
    length += value.length;
    if (length > maxLength) return undefined;
  }
  return joined(chunks);
}

/**
 * @param {Uint8Array[]} parts
 * @returns {Uint8Array}
 */
export function joined(parts) {
  if (parts.length === 1) return parts[0];
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
