// A user's program, which `tsc` checks against the package's types. It is not run.

import { type Analysis, open, ReadError, type Token } from "stemleaf";

const dictionary = await open(new URL("es.leaf", import.meta.url), { cacheBytes: 1 << 20 });
export const keys: string[] = await dictionary.prefixes("consto");
export const pairs: [string, string[]][] = await dictionary.complete("c", 5, { values: true });
export const analyses: Analysis[] = await dictionary.analyze("casas");
export const tokens: Token[] = await dictionary.segment("la casa");
export const pages: number = (await dictionary.fuzzy("kasa", 2, { maxPages: 4 })).pages;
export const bytes: Uint8Array[] = await (await open(new Blob(), { raw: true })).prefixes("a");
export const isPassing = (error: unknown): boolean => error instanceof ReadError;

// @ts-expect-error: a word is a string.
await dictionary.check(1);
// @ts-expect-error: there may be no such key.
export const values: string[] = await dictionary.get("casa");
