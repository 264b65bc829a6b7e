import { open } from "../lib/index.js";
import { byId, element, errorNote } from "./elements.js";
import { FileMap } from "./map.js";

/** @import { Dictionary, Token } from "../lib/index.js" */

const text = /** @type {HTMLInputElement} */ (byId("text"));
const url = /** @type {HTMLInputElement} */ (byId("url"));
const file = /** @type {HTMLInputElement} */ (byId("file"));

/** @type {Dictionary | undefined} */
let dictionary;
let map = new FileMap();
/** Counts the questions, so that an answer that comes after a later question is dropped. */
let latest = 0;

/** @type {Record<string, (dictionary: Dictionary, word: string, rest: string) => Promise<Node[]>>} */
const ROWS = {
  async stems(dictionary, _, rest) {
    const stems = await dictionary.prefixes(rest, { values: true });
    const lower = rest.toLowerCase();
    if (lower !== rest) stems.push(...(await dictionary.prefixes(lower, { values: true })));
    return [...new Map(stems)].map(([key, values]) => {
      return item(key, values.slice(0, 2).map(asText).join(" · "));
    });
  },

  async analyses(dictionary, word) {
    const analyses = await dictionary.analyze(word);
    return analyses.map((it) => item(it.lemma, `${it.morphs.join(" + ")} ${it.tags}`));
  },

  async corrections(dictionary, word) {
    if (await dictionary.check(word)) return [note("it is spelled right")];
    return (await dictionary.suggest(word, 5)).map((correction) => item(correction));
  },

  async hyphens(dictionary, word) {
    const hasPatterns = dictionary.tables.some((table) => table.name === "pattern settings");
    if (!hasPatterns) return [note("this file has no patterns")];
    return [item((await dictionary.hyphenate(word)).join("-"))];
  },
};

/** @param {string | Uint8Array} key Or a value. In a raw table they are bytes. */
function asText(key) {
  return typeof key === "string" ? key : new TextDecoder().decode(key);
}

/**
 * @param {string | Uint8Array} main
 * @param {string} detail
 */
function item(main, detail = "") {
  return element("span", "item", asText(main), ...(detail ? [element("small", "", detail)] : []));
}

/** @param {string} words */
function note(words) {
  return element("span", "note", words);
}

/**
 * @param {Token} token
 * @param {boolean} isCurrent
 */
function wordButton(token, isCurrent) {
  const isMisspelled = !token.known && /\p{L}/u.test(token.surface);
  const button = element("button", isMisspelled ? "unknown" : "", token.surface);
  button.title = token.features;
  if (isCurrent) button.setAttribute("aria-current", "true");
  button.addEventListener("click", () => {
    text.focus();
    text.setSelectionRange(token.end, token.end);
    answer();
  });
  return button;
}

/** Fills each row as soon as its answer is there. */
async function answer() {
  const asked = dictionary;
  if (!asked) return;
  const question = ++latest;
  const typed = text.value;
  const cursor = text.selectionStart ?? typed.length;
  /** @type {(id: string, answer: Promise<Node[]>) => Promise<void>} */
  const fill = async (id, answer) => {
    const nodes = await answer.catch((error) => [errorNote(error)]);
    if (question === latest) byId(id).replaceChildren(...(nodes.length ? nodes : [note("none")]));
  };
  document.body.ariaBusy = "true";

  // A file of patterns alone cannot cut text, and then the whole of it is the word.
  let current = { surface: typed, start: 0 };
  const words = asked.segment(typed).then((tokens) => {
    current = tokens.findLast((token) => token.start < cursor) ?? tokens[0] ?? current;
    return tokens.map((token) => wordButton(token, token === current));
  });
  await fill("words", words);
  if (question !== latest) return;
  const rest = typed.slice(current.start);
  const rows = Object.entries(ROWS);
  await Promise.all(rows.map(([id, ask]) => fill(id, ask(asked, current.surface, rest))));
  if (question === latest) document.body.ariaBusy = "false";
}

/** @param {string | File} source */
async function use(source) {
  dictionary?.close();
  dictionary = undefined;
  latest++;
  map.hide();
  const own = new FileMap();
  map = own;
  document.body.ariaBusy = "true";
  for (const id of ["words", ...Object.keys(ROWS)]) byId(id).replaceChildren();
  byId("count").replaceChildren("Opening…");
  try {
    const opened = await open(source, { onRead: (start, end) => own.light(start, end) });
    // The visitor has chosen another file meanwhile.
    if (map !== own) return opened.close();
    dictionary = opened;
    own.show(opened);
    await answer();
  } catch (error) {
    if (map !== own) return;
    byId("count").replaceChildren(errorNote(error));
    document.body.ariaBusy = "false";
  }
}

for (const event of ["input", "keyup", "click"]) text.addEventListener(event, answer);
byId("source").addEventListener("submit", (event) => {
  event.preventDefault();
  file.value = "";
  use(url.value.trim());
});
file.addEventListener("change", () => file.files?.length && use(file.files[0]));
text.focus();
text.setSelectionRange(text.value.length, text.value.length);
use(url.value);
