// Compiles the bundled Spanish beside the demonstration, and serves that. Argument: the port.
//
// `demo/`, `lib/` and `dist/` are then all that any static host needs.

import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

import { SPANISH, stemleaf } from "./command.js";
import { hosted, listen, responseTo, send } from "./host.js";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

const folder = fileURLToPath(new URL("..", import.meta.url));
stemleaf(["build", ...SPANISH, "--page-size", "1024", "-o", join(folder, "demo/es.leaf")]);

// Only what is listed here is served, so no address leads anywhere else on the disk.
/** @type {Map<string, import("./host.js").HostedFile>} */
const files = new Map();
for (const part of ["demo", "dist", "lib"]) {
  for (const name of readdirSync(join(folder, part))) {
    const file = hosted(readFileSync(join(folder, part, name)), TYPES[extname(name)]);
    files.set(`/${part}/${name === "index.html" ? "" : encodeURIComponent(name)}`, file);
  }
}

const { origin } = await listen(
  (request, outgoing) => {
    const [path] = (request.url ?? "").split("?");
    if (path === "/") outgoing.writeHead(302, { Location: "/demo/" }).end();
    else send(outgoing, responseTo(request, files.get(path)));
  },
  Number(process.argv[2] ?? 8000),
);
console.log(`Open ${origin}/demo/`);
