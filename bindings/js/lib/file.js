// Files that are read a range at a time: what they have in common, and the kind that is a `Blob`.

import { ReadError } from "./errors.js";

/** The first request. A file with the usual pages has its header and its directory in there. */
export const FIRST_BYTES = 4096;

/** The most that is copied into the module's memory, of which there are 4 GiB for all files. */
export const MAX_WHOLE_BYTES = 2 ** 30;

/**
 * @typedef {object} FarFile
 * @property {number | undefined} size Unless a server hides it.
 * @property {Uint8Array} start Its first bytes.
 * @property {(start: number, end: number) => Promise<Uint8Array>} read Gives all of the range.
 */

/**
 * @param {Blob} blob
 * @param {string} name
 * @returns {Promise<FarFile>}
 */
export async function openBlob(blob, name) {
  /** @type {FarFile["read"]} */
  const read = async (start, end) => {
    try {
      const bytes = new Uint8Array(await blob.slice(start, end).arrayBuffer());
      if (bytes.length === end - start) return bytes;
      throw new Error(`only ${bytes.length} bytes came from byte ${start} on`);
    } catch (cause) {
      // A blob of a file on disk refuses to be read once that file has changed.
      const message = `${name}: it cannot be read; if it has changed, open it again`;
      throw new ReadError(message, { cause });
    }
  };
  return { size: blob.size, start: await read(0, Math.min(blob.size, FIRST_BYTES)), read };
}
