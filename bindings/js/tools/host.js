// A static host on the loopback address, for the demonstration, the tests and the benchmark.

import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";

/** @import { IncomingMessage, RequestListener } from "node:http" */

/**
 * @typedef {object} Response
 * @property {number} status
 * @property {Record<string, string>} headers
 * @property {Uint8Array} body
 */

/** @typedef {{ bytes: Uint8Array, type: string, tag: string }} HostedFile */

/**
 * @param {Uint8Array} bytes
 * @param {string} type
 * @returns {HostedFile}
 */
export function hosted(bytes, type = "application/octet-stream") {
  return { bytes, type, tag: `"${createHash("sha1").update(bytes).digest("hex")}"` };
}

/**
 * What a well-behaved host answers.
 * @param {IncomingMessage} request
 * @param {HostedFile | undefined} file
 * @returns {Response}
 */
export function responseTo(request, file) {
  if (!file) return { status: 404, headers: {}, body: new Uint8Array() };
  const headers = { "Content-Type": file.type, ETag: file.tag };
  const range = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? "");
  if (!range) return { status: 200, headers, body: file.bytes };
  const start = Number(range[1]);
  const body = file.bytes.subarray(start, Number(range[2]) + 1);
  const sent = body.length > 0 ? `${start}-${start + body.length - 1}` : "*";
  return {
    status: body.length > 0 ? 206 : 416,
    headers: { ...headers, "Content-Range": `bytes ${sent}/${file.bytes.length}` },
    body,
  };
}

/**
 * @param {import("node:http").ServerResponse} outgoing
 * @param {Response} response
 */
export function send(outgoing, { status, headers, body }) {
  outgoing.writeHead(status, { "Content-Length": body.length, ...headers }).end(body);
}

/**
 * @param {RequestListener} listener
 * @param {number} port Or 0 for any that is free.
 * @returns {Promise<{ origin: string, close: () => void }>}
 */
export async function listen(listener, port = 0) {
  const server = createServer(listener).listen(port, "127.0.0.1");
  await once(server, "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    origin: `http://127.0.0.1:${address.port}`,
    close: () => server.close().closeAllConnections(),
  };
}
