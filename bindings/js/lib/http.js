// A file on a static host, read by range requests.
//
// A page's checksum holds in every version of a file, so it is the server's validator that keeps two
// versions apart. Each reply's is compared with the first. `If-Match` would have the server compare
// them, but costs a preflight across origins, which many static hosts refuse.

import { ReadError, ReplacedError } from "./errors.js";
import { FIRST_BYTES, MAX_WHOLE_BYTES } from "./file.js";
import { BodyFault, Fault, joined, Requester } from "./request.js";

/** @import { FarFile } from "./file.js" */
/** @import { Reply } from "./request.js" */

/** A date has whole seconds, so a file younger than this could be replaced under the same one. */
const SETTLED_MS = 2000;

/**
 * Gives the whole file where its ranges cannot be had, or cannot be trusted.
 * @param {URL} url
 * @param {import("./index.js").OpenOptions} options
 * @returns {Promise<FarFile | Uint8Array>}
 */
export async function openUrl(url, options) {
  const requester = new Requester(url, options);
  /** @param {Reply} reply */
  const takeFirst = async (reply) => {
    if (reply.status === 416) return new Uint8Array();
    if (reply.status === 200) return wholeBody(reply, requester);
    const validator = validatorOf(reply.headers);
    // These may be ranges of the compressed file, which cannot be unpacked apart.
    const isCompressed = (reply.headers.get("Content-Encoding") ?? "identity") !== "identity";
    if (isCompressed || !(validator || options.immutable)) return undefined;
    const start = await rangeBody(reply, 0, FIRST_BYTES);
    return new HttpFile(requester, reply.headers, validator, start);
  };
  const file = await requester.request([0, FIRST_BYTES], takeFirst).catch((error) => {
    // Across origins the header that tells of compression is hidden, and this is all that shows.
    if (error.cause instanceof BodyFault) return undefined;
    throw error;
  });
  return file ?? requester.request(undefined, (reply) => wholeBody(reply, requester));
}

/** @implements {FarFile} */
class HttpFile {
  #requester;
  #validator;
  #version;
  /** @type {Promise<Uint8Array> | undefined} All of it, once a reply has ignored its range. */
  #whole;

  /**
   * @param {Requester} requester
   * @param {Headers} headers
   * @param {string | undefined} validator
   * @param {Uint8Array} start
   */
  constructor(requester, headers, validator, start) {
    this.#requester = requester;
    this.#validator = validator;
    this.#version = this.#versionIn(headers);
    this.size = contentRange(headers)?.size;
    this.start = start;
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  async read(start, end) {
    const parts = [];
    // A server may send less of a range than was asked for, if it says so.
    for (let at = start; at < end; ) {
      const whole = await this.#whole?.catch(() => undefined);
      const part = whole
        ? this.#slice(whole, at, end)
        : await this.#requester.request([at, end], (reply) => this.#take(reply, at, end));
      parts.push(part);
      at += part.length;
    }
    return joined(parts);
  }

  /**
   * @param {Reply} reply
   * @param {number} start
   * @param {number} end
   */
  async #take(reply, start, end) {
    const size = contentRange(reply.headers)?.size ?? this.size;
    const isResized = reply.status === 416 || size !== (this.size ?? size);
    if (isResized || this.#versionIn(reply.headers) !== this.#version) {
      throw new ReplacedError(this.#requester.name);
    }
    if (reply.status === 206) {
      const bytes = await rangeBody(reply, start, end);
      if (bytes.length === end - start || contentRange(reply.headers)) return bytes;
      throw new BodyFault(`the reply has ${bytes.length} bytes`);
    }
    // All requests of a round may be answered so, and only one of them is to download the file.
    this.#whole ??= wholeBody(reply, this.#requester);
    try {
      return this.#slice(await this.#whole, start, end);
    } catch (error) {
      this.#whole = undefined;
      throw error;
    }
  }

  /**
   * @param {Uint8Array} whole
   * @param {number} start
   * @param {number} end
   */
  #slice(whole, start, end) {
    if (whole.length < (this.size ?? end)) {
      this.#whole = undefined;
      throw new ReadError(`${this.#requester.name}: the file ends at byte ${whole.length}`);
    }
    return whole.subarray(start, end);
  }

  /** @param {Headers} headers */
  #versionIn(headers) {
    // A server marks a tag as weak when it compresses, and the file is the same.
    return this.#validator && headers.get(this.#validator)?.replace(/^W\//, "");
  }
}

/**
 * The name of a header that changes whenever the file does.
 * @param {Headers} headers
 * @returns {string | undefined}
 */
function validatorOf(headers) {
  if (headers.has("ETag")) return "ETag";
  // Across origins the server's clock is hidden, unless it exposes that header.
  const now = Date.parse(headers.get("Date") ?? "") || Date.now();
  const age = now - Date.parse(headers.get("Last-Modified") ?? "");
  return age >= SETTLED_MS ? "Last-Modified" : undefined;
}

/**
 * Across origins this header is hidden, unless the server exposes it.
 * @param {Headers} headers
 * @returns {{ start: number, end: number, size: number | undefined } | undefined}
 */
function contentRange(headers) {
  const found = /^bytes (\d+)-(\d+)\/(\d+|\*)$/i.exec(headers.get("Content-Range") ?? "");
  if (!found) return undefined;
  const [start, last, size] = found.slice(1).map(Number);
  return { start, end: last + 1, size: size || undefined };
}

/**
 * The body of a 206: at least one byte of the range, from its start.
 * @param {Reply} reply
 * @param {number} start
 * @param {number} end
 */
async function rangeBody(reply, start, end) {
  const given = contentRange(reply.headers);
  if (given && given.start !== start) throw new Fault(`the reply starts at byte ${given.start}`);
  const bytes = await reply.body(end - start);
  if (!bytes) throw new BodyFault("the reply is longer than its range");
  if (bytes.length === 0 || (given && bytes.length !== given.end - start)) {
    throw new BodyFault(`the reply has ${bytes.length} bytes`);
  }
  return bytes;
}

/**
 * @param {Reply} reply
 * @param {Requester} requester
 */
async function wholeBody(reply, requester) {
  if (reply.status !== 200) throw new Fault(`the server answered ${reply.status}`);
  const isTooLong = Number(reply.headers.get("Content-Length")) > MAX_WHOLE_BYTES;
  const bytes = isTooLong ? undefined : await reply.body(MAX_WHOLE_BYTES);
  if (bytes) return bytes;
  const remedy = "have the server answer range requests, with an ETag and no compression";
  throw new ReadError(`${requester.name}: over 1 GiB would have to be downloaded; ${remedy}`);
}
