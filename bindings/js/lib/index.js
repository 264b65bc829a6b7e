// Opening a dictionary. `index.d.ts` describes the package.

import { Engine } from "../dist/engine.js";
import { asCount, asOptionalCount, asString, bytesOf, wrongType } from "./arguments.js";
import { Dictionary } from "./dictionary.js";
import { MAX_WHOLE_BYTES, openBlob } from "./file.js";
import { blobOnDisk, isOnDisk, loadModule, resolve } from "./host.js";
import { openUrl } from "./http.js";
import { nameOf } from "./request.js";
import { Session } from "./session.js";

export { FormatError, ReadError, ReplacedError } from "./errors.js";

/** @import { FarFile } from "./file.js" */
/** @import { OpenOptions, Source } from "./index.js" */

/** The longest delay that `setTimeout` takes. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * @param {Source} source
 * @param {OpenOptions} options
 * @returns {Promise<Dictionary>}
 */
export async function open(source, options = {}) {
  const { raw = false, timeout, onRead } = options;
  const table = options.table === undefined ? undefined : asString("table", options.table);
  const budget = asOptionalCount("cacheBytes", options.cacheBytes);
  if (timeout !== undefined) asCount("timeout", timeout, { least: 1, most: MAX_TIMEOUT_MS });

  const [[file, name]] = await Promise.all([reach(source, options), loadModule()]);
  let session;
  if (file instanceof Uint8Array) {
    if (file.length > MAX_WHOLE_BYTES) {
      throw new RangeError(`${name}: over 1 GiB cannot be copied; give a Blob or a URL`);
    }
    onRead?.(0, file.length);
    session = new Session(Engine.whole(file, table, raw), name, undefined, onRead);
  } else {
    onRead?.(0, file.start.length);
    const engine = Engine.far(file.start, file.size, budget, table, raw);
    session = new Session(engine, name, file, onRead);
  }
  try {
    await session.ask((engine) => engine.open());
    return new Dictionary(session, await session.ask((engine) => engine.describe()));
  } catch (error) {
    session.close();
    throw error;
  }
}

/**
 * @param {Source} source
 * @param {OpenOptions} options
 * @returns {Promise<[file: FarFile | Uint8Array, name: string]>}
 */
async function reach(source, options) {
  if (typeof source === "string" || source instanceof URL) {
    const url = resolve(source);
    if (!isOnDisk(url)) return [await openUrl(url, options), nameOf(url)];
    const [blob, path] = await blobOnDisk(url);
    return [await openBlob(blob, path), path];
  }
  if (source instanceof Blob) {
    const name = "name" in source ? String(source.name) : "the blob";
    return [await openBlob(source, name), name];
  }
  if (ArrayBuffer.isView(source)) return [bytesOf(source), "the bytes"];
  // By its tag, since one from a frame or from a test runner's sandbox is of another class.
  if (/^\[object (Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(source))) {
    return [new Uint8Array(source), "the bytes"];
  }
  throw wrongType("the source", "a URL, bytes or a Blob", source);
}
