import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { inspect } from "node:util";

import { ROOT, SPANISH } from "../tools/command.js";
import { build, folder } from "./kit.js";

const entry = import.meta.resolve("stemleaf");

test("the manual's example prints what its comments say", async (t) => {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/javascript.md"), "utf8"));
  build("es.leaf", ...SPANISH);
  process.chdir(folder);
  const log = t.mock.method(console, "log", () => {});
  await import(`data:text/javascript,${encodeURIComponent(code.replace("stemleaf", entry))}`);
  const printed = log.mock.calls.map((call) => inspect(call.arguments[0]));
  assert.deepEqual(printed, code.match(/(?<=\/\/ ).*/g));
});

test("the module takes at most 300 KiB gzipped", () => {
  const input = readFileSync(new URL("../dist/engine_bg.wasm", entry));
  const { length } = execFileSync("gzip", ["-9"], { input });
  assert.ok(length <= 300 << 10, `it has ${length} bytes`);
});
