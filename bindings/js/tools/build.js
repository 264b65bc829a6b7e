// Compiles the module into `dist/`. `npm pack` runs this.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, rmSync } from "node:fs";
import { homedir } from "node:os";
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

const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
// `RUSTFLAGS`, if it is set, replaces these.
const rustflags = [
  "-Ctarget-feature=+simd128",
  "--cfg=small_code",
  // The data follow the stack. Under 1 MiB, each address in the code is a byte shorter.
  `-Clink-arg=-zstack-size=${832 << 10}`,
  // The places of panics would name the builder's home.
  `--remap-path-prefix=${cargoHome}=`,
];
const flags = `target.${TARGET}.rustflags=${JSON.stringify(rustflags)}`;
run("cargo", "build", "--locked", "--profile", "wasm", "--target", TARGET, "--config", flags);

const metadata = JSON.parse(run("cargo", "metadata", "--format-version", "1", "--no-deps"));
const module = join(metadata.target_directory, TARGET, "wasm", "engine.wasm");
rmSync(join(folder, "dist"), { recursive: true, force: true });
run("cargo", "run", "--locked", "--example", "bindgen", "--", module, "dist");

for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  copyFileSync(join(metadata.workspace_root, licence), join(folder, licence));
}
