// The `stemleaf` command, which compiles the dictionaries that the package reads.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The root of the repository. */
export const ROOT =
  process.env.STEMLEAF_ROOT ?? fileURLToPath(new URL("../../..", import.meta.url));

/** The sources of the bundled Spanish, as arguments of `build`. */
export const SPANISH = [
  ...["--grammar", "lexicons/es/grammar.toml"],
  ...["--patterns", "lexicons/es/patterns.tex"],
];

/**
 * Runs the program that `STEMLEAF` names, or else this repository's, in the repository's root.
 * @param {string[]} args
 * @param {string} input
 * @returns {string}
 */
export function stemleaf(args, input = "") {
  const { STEMLEAF } = process.env;
  const [program, ...before] = STEMLEAF ? [STEMLEAF] : ["cargo", "run", "--quiet", "--"];
  const options = { cwd: ROOT, input, maxBuffer: Infinity };
  try {
    return execFileSync(program, [...before, ...args], { ...options, encoding: "utf8" });
  } catch (error) {
    // Status 1 says only that something was not found, or is misspelled.
    const { status, stdout } = /** @type {{ status?: number, stdout: string }} */ (error);
    if (status === 1) return stdout;
    throw error;
  }
}
