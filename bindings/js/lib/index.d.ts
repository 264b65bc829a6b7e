/**
 * A `.leaf` file: its URL, its bytes, or a `Blob` such as a `File`. In Node, also its path.
 *
 * Bytes are copied. Of the others, only the pages that the answers need are read.
 */
export type Source = string | URL | ArrayBufferLike | ArrayBufferView | Blob;

export interface OpenOptions {
  /** Another table than the first, for the methods that ask for keys. */
  table?: string;
  /**
   * Keys and values are `Uint8Array`s, and queries are not composed. A table that was built raw is
   * always read so, but only this option tells a type checker.
   */
  raw?: boolean;
  /** The memory for pages that have been read. By default 64 MiB. */
  cacheBytes?: number;
  /** Makes the requests, such as with further headers or credentials. */
  fetch?: (url: URL, init: RequestInit) => Promise<Response>;
  /** The milliseconds of silence after which a request counts as failed. By default 30,000. */
  timeout?: number;
  /**
   * Promises that the file at this URL is never replaced. It is then read by ranges even from a
   * server that sends neither `ETag` nor `Last-Modified`.
   */
  immutable?: boolean;
  /** Hears of each range of the file that has been read, from `start` up to `end`. */
  onRead?: (start: number, end: number) => void;
}

/** Opens a dictionary that `stemleaf build` has compiled. */
export function open(
  source: Source,
  options: OpenOptions & { raw: true },
): Promise<Dictionary<Uint8Array>>;
export function open(source: Source, options?: OpenOptions): Promise<Dictionary>;

/** A string is composed to NFC if the keys were. Bytes are taken as they are. */
export type Query = string | Uint8Array;

/** A list that may have been cut short. */
export type Answers<T> = T[] & {
  /** False if a limit ended the search while there might have been more. */
  readonly complete: boolean;
};

export interface FuzzyOptions {
  /** A key may match any prefix of the query. */
  prefix?: boolean;
  /** Swapping two characters around a third is one edit too. */
  swapAround?: boolean;
  /** The most data pages to search, the likeliest first. */
  maxPages?: number;
}

/** A key that is near a query. */
export interface FuzzyMatch<Key = string> {
  key: Key;
  /** The fewest edits between the two. */
  distance: number;
  /** How much of the query the key stands for: all of it, unless prefixes were asked for. */
  length: number;
}

/** One reading of a word. */
export interface Analysis {
  lemma: string;
  /** The tags of its morphs, joined as the dictionary says. */
  tags: string;
  /** The word cut into morphs, as the dictionary spells them. */
  morphs: string[];
  /** The probability that the word has this lemma, where there is anything to tell it by. */
  score: number | null;
  /** Whether the lemma is a guess. */
  guessed: boolean;
}

/** One form of a lemma. */
export interface Form {
  form: string;
  tags: string;
}

/** A word of a text: `surface` is `text.slice(start, end)`. */
export interface Token {
  surface: string;
  start: number;
  end: number;
  /** What the dictionary says of it, as fields with commas between them. */
  features: string;
  /** Whether it is in the dictionary. */
  known: boolean;
}

/** Where a table lies in the file, from byte `start` up to `end`. */
export interface TableExtent {
  name: string;
  start: number;
  end: number;
}

/**
 * An open dictionary. Any number of calls may be under way, and they share their requests.
 *
 * Offsets and lengths count UTF-16 units, or bytes if the query is bytes. A key or a value that is
 * not UTF-8 comes as a `Uint8Array` from any table.
 */
export interface Dictionary<Key = string> {
  /** The file's length in bytes. */
  readonly size: number;
  /** The file's tables, in the order in which they lie there. */
  readonly tables: readonly TableExtent[];
  /** The instruction set that queries use: `simd128`, or in a build without it `portable`. */
  readonly kernel: string;

  /** The keys that `text` starts with, longest first. However long it is, this reads one page. */
  prefixes(text: Query, options?: { values?: false }): Promise<Key[]>;
  prefixes(text: Query, options: { values: true }): Promise<[key: Key, values: Key[]][]>;

  /** The values of `key`, of which it may have none, or `undefined` if it is no key. */
  get(key: Query): Promise<Key[] | undefined>;

  /** Up to `limit` keys that start with `prefix`, in the order of their UTF-8. */
  complete(prefix: Query, limit?: number, options?: { values?: false }): Promise<Key[]>;
  complete(
    prefix: Query,
    limit: number | undefined,
    options: { values: true },
  ): Promise<[key: Key, values: Key[]][]>;

  /**
   * The keys within `edits` of `query`, by default 1, nearest first. An edit substitutes, omits or
   * inserts a character, or swaps two neighbours. `pages` counts the data pages searched.
   */
  fuzzy(
    query: Query,
    edits?: number,
    options?: FuzzyOptions,
  ): Promise<Answers<FuzzyMatch<Key>> & { readonly pages: number }>;

  /**
   * The readings of `word`, taken whole: none if it is unknown, unless they are to be guessed. With
   * a treebank or counts in the dictionary, the likeliest comes first.
   */
  analyze(word: string, options?: { guess?: boolean }): Promise<Answers<Analysis>>;

  /**
   * The forms of `lemma` that have all of `tags`, which spaces or any of `,;+|:` part. The `limit`
   * is 100,000 by default.
   */
  inflect(lemma: string, tags?: string, options?: { limit?: number }): Promise<Answers<Form>>;

  /** Whether `word`, taken whole, is spelled right. An empty word is. */
  check(word: string): Promise<boolean>;

  /** Up to `limit` corrections of `word`, by default 10, best first. A right word gets none. */
  suggest(word: string, limit?: number): Promise<Answers<string>>;

  /** The words of `text`, in order. They cover all of it but its spaces. */
  segment(text: string): Promise<Token[]>;

  /**
   * The parts of `word` between the places where a line may break. `left` and `right` are the
   * fewest letters before and after a break, by default the patterns' own.
   */
  hyphenate(word: string, options?: { left?: number; right?: number }): Promise<string[]>;

  /** Frees its memory now, and not when it is collected. Later calls are rejected. */
  close(): void;
}

/** The file is no dictionary, or is damaged, or is in a newer format. */
export class FormatError extends Error {}

/** A part of the file could not be had. The dictionary stays usable, and the call can be repeated. */
export class ReadError extends Error {}

/** The server has another file at that URL now. Open it again. */
export class ReplacedError extends ReadError {}
