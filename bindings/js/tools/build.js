// Compiles the module into `dist/`. `npm pack` runs this.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const folder = fileURLToPath(new URL("..", import.meta.url));

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {string}
 */
function run(program, ...args) {
  return execFileSync(program, args, {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

if (!existsSync(run("rustc", "--print", "target-libdir", "--target", TARGET))) {
  console.error(`Rust lacks the target for WebAssembly; run: rustup target add ${TARGET}`);
  process.exit(1);
}

// Every browser since Safari 16.4 has these vectors. `RUSTFLAGS`, if it is set, replaces this.
const simd = `target.${TARGET}.rustflags=["-Ctarget-feature=+simd128"]`;
run("cargo", "build", "--locked", "--profile", "wasm", "--target", TARGET, "--config", simd);

const metadata = JSON.parse(run("cargo", "metadata", "--format-version", "1", "--no-deps"));
const module = join(metadata.target_directory, TARGET, "wasm", "engine.wasm");
rmSync(join(folder, "dist"), { recursive: true, force: true });
run("cargo", "run", "--locked", "--example", "bindgen", "--", module, "dist");

for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  copyFileSync(join(metadata.workspace_root, licence), join(folder, licence));
}
