// What differs between Node and a browser: files on disk, and how the module is loaded.

import init from "../dist/engine.js";
import { ReadError } from "./errors.js";

// No import names Node's modules, so a bundler for the browser has nothing to stumble over.
const fs = globalThis.process?.getBuiltinModule?.("node:fs");
const urls = globalThis.process?.getBuiltinModule?.("node:url");

/** @type {Promise<unknown> | undefined} */
let loading;

/** Loads the module once. After a failure, the next call tries again. */
export function loadModule() {
  const url = new URL("../dist/engine_bg.wasm", import.meta.url);
  loading ??= (async () => {
    await init({ module_or_path: isOnDisk(url) ? await fs.promises.readFile(url) : url });
  })().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/**
 * In a browser an address is relative to the page. In Node, one without a scheme is a path.
 * @param {string | URL} address
 * @returns {URL}
 */
export function resolve(address) {
  if (address instanceof URL) return address;
  // A scheme of one letter is a drive of Windows.
  if (urls && !/^[a-z][a-z\d+.-]+:/i.test(address)) return urls.pathToFileURL(address);
  return new URL(address, globalThis.document?.baseURI ?? globalThis.location?.href);
}

/**
 * @param {URL} url
 * @returns {boolean}
 */
export function isOnDisk(url) {
  return url.protocol === "file:" && fs !== undefined;
}

/**
 * @param {URL} url One that {@link isOnDisk}.
 * @returns {Promise<[blob: Blob, path: string]>}
 */
export async function blobOnDisk(url) {
  const path = urls.fileURLToPath(url);
  try {
    // Opening a named pipe would wait for its writer.
    if (!(await fs.promises.stat(path)).isFile()) throw new Error("not a regular file");
    return [await fs.openAsBlob(path), path];
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    throw new ReadError(`${path}: ${reason}; name a .leaf file`, { cause });
  }
}
