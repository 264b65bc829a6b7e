import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { stemleaf } from "../tools/command.js";
import { hosted, listen, responseTo, send } from "../tools/host.js";

export const folder = mkdtempSync(join(tmpdir(), "stemleaf-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export function build(name, ...args) {
  const path = join(folder, name);
  stemleaf(["build", "-o", path, ...args]);
  return path;
}

export function buildList(name, lines, ...args) {
  writeFileSync(join(folder, "list.txt"), `${lines.join("\n")}\n`);
  return build(name, join(folder, "list.txt"), ...args);
}

/** What the command answers, for each query. */
export function ofCommand(path, args, queries) {
  const printed = stemleaf([...args, "--json", "-d", path], `${queries.join("\n")}\n`);
  return printed.trimEnd().split("\n").map(JSON.parse);
}

/** The options of a test that needs a Debian package. */
export function needing(path) {
  const isOptional = !process.env.STEMLEAF_TEST_INSTALLED;
  return { skip: isOptional && !existsSync(path) && `${path} is not installed` };
}

/**
 * Serves one file until the test `t` ends. `host.alter` may change each response, or answer in its
 * own way and return nothing.
 */
export async function hostOf(t, path, alter = (response) => response) {
  const host = { file: hosted(readFileSync(path)), alter, requests: [] };
  const { origin, close } = await listen(async (request, outgoing) => {
    host.requests.push({ range: request.headers.range });
    const response = await host.alter(responseTo(request, host.file), { request, outgoing, host });
    if (response) send(outgoing, response);
  });
  t.after(close);
  host.url = `${origin}/d.leaf`;
  host.take = () => host.requests.splice(0);
  return host;
}
