// The demonstration and the package in Chromium. `SCREENSHOT` names a file for a picture of it.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import test from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

import { buildList, hostOf, needing } from "./kit.js";

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync) ?? "chromium";

test("in Chromium", needing(executablePath), async (t) => {
  const tool = fileURLToPath(new URL("../tools/demo.js", import.meta.url));
  const server = spawn(process.execPath, [tool, "0"], { stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => server.kill());
  const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const [address] = /http\S+/.exec(said);
  const browser = await chromium.launch({ executablePath });
  t.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1120, height: 520 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  const settled = () => page.waitForSelector("body[aria-busy=false]");
  const shown = (id) => page.locator(`#${id} > *`).allTextContents();

  await t.test("the page answers, and counts what it has fetched", async () => {
    let requests = 0;
    page.on("request", (request) => {
      requests += request.url().endsWith("es.leaf");
    });
    await page.goto(address);
    await settled();
    assert.deepEqual(await shown("analyses"), ["hablarhabl + ába + mos V;IND;IMPF;1;PL"]);
    assert.deepEqual(await shown("hyphens"), ["ha-blá-ba-mos"]);
    assert.match((await shown("stems"))[0], /^habl/);
    assert.match(await page.textContent("#count"), new RegExp(`^${requests} requests, \\d+ KiB`));
    const lit = await page.locator("#map .fetched").count();
    assert.ok(lit > 0 && lit < (await page.locator("#map span").count()));
    if (process.env.SCREENSHOT) {
      await page.screenshot({ path: process.env.SCREENSHOT, animations: "disabled" });
    }

    await page.getByRole("button", { name: "ventnas" }).click();
    await settled();
    assert.ok((await shown("corrections")).includes("ventanas"));
  });

  const markup = "<img/src=x/onerror=window.ran=1>";
  const numbers = Array.from({ length: 20_000 }, (_, number) => `n${number}`);
  const list = buildList("markup.leaf", [`${markup}\t${markup}`, ...numbers]);

  await t.test("text stays text, from the visitor and from a file on disk", async () => {
    await page.setInputFiles("#file", list);
    await page.fill("#text", markup);
    await settled();
    assert.deepEqual(await shown("words"), [markup]);
    assert.deepEqual(await shown("stems"), [markup + markup]);
    assert.equal(await page.locator("img").count(), 0);
  });

  await t.test("another origin needs one header, and without it the page says why", async (t) => {
    const host = await hostOf(t, list);
    const openIt = async () => {
      await page.fill("#text", "n12345");
      await page.fill("#url", host.url);
      await page.getByRole("button", { name: "Open" }).click();
      await settled();
    };
    await openIt();
    assert.match(await page.textContent("#count .error"), /CORS/);

    // The browser hides the length and the tag, and shows the date.
    const more = { "Access-Control-Allow-Origin": "*", "Last-Modified": new Date(0).toUTCString() };
    host.alter = (response) => ({ ...response, headers: { ...response.headers, ...more } });
    host.take();
    await openIt();
    assert.equal((await shown("stems"))[0], "n12345");
    assert.ok(host.take().every((request) => request.range));
  });

  await t.test("a worker opens a relative URL", async () => {
    const body = `import { open } from "../lib/index.js";
      postMessage(await (await open("es.leaf")).prefixes("consto"));`;
    const script = new URL("worker.js", address).href;
    await page.route(script, (route) => route.fulfill({ contentType: "text/javascript", body }));
    const answer = await page.evaluate((script) => {
      return new Promise((resolve, reject) => {
        const worker = new Worker(script, { type: "module" });
        worker.onmessage = (event) => resolve(event.data);
        worker.onerror = (event) => reject(new Error(event.message));
      });
    }, script);
    assert.deepEqual(answer, ["const", "con", "co"]);
  });

  assert.deepEqual(errors, []);
});
