// Checks of what a caller gives. The module would take a wrong type for some number or text.

/** The greatest count that the module takes. */
export const MAX_COUNT = 2 ** 32 - 1;

/** No call takes a longer text, and copying one into the module would use up its memory. */
const MAX_TEXT_LENGTH = 2 ** 26;

const encoder = new TextEncoder();

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {string}
 */
export function asString(name, value) {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  return withinLimit(name, value);
}

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {[bytes: Uint8Array, isString: boolean]}
 */
export function asQuery(name, value) {
  if (typeof value === "string") return [encoder.encode(withinLimit(name, value)), true];
  if (!ArrayBuffer.isView(value)) throw wrongType(name, "a string or a Uint8Array", value);
  return [withinLimit(name, bytesOf(value)), false];
}

/**
 * A whole number. `Infinity` stands for the greatest, unless there is a `most`.
 * @param {string} name
 * @param {unknown} value
 * @param {{ least?: number, most?: number }} range
 * @returns {number}
 */
export function asCount(name, value, { least = 0, most = Infinity } = {}) {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (Math.floor(value) !== value || value < least || value > most) {
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new RangeError(`${name} must be a whole number ${range}, not ${value}`);
  }
  return Math.min(value, MAX_COUNT);
}

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {number | undefined}
 */
export function asOptionalCount(name, value) {
  return value === undefined ? undefined : asCount(name, value);
}

/**
 * @param {ArrayBufferView} view
 * @returns {Uint8Array}
 */
export function bytesOf(view) {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/**
 * @param {string} name
 * @param {string} expected
 * @param {unknown} value
 * @returns {TypeError}
 */
export function wrongType(name, expected, value) {
  const found = value === null ? "null" : (value?.constructor?.name ?? typeof value);
  return new TypeError(`${name} must be ${expected}, not ${found}`);
}

/**
 * @template {string | Uint8Array} T
 * @param {string} name
 * @param {T} text
 * @returns {T}
 */
function withinLimit(name, text) {
  if (text.length <= MAX_TEXT_LENGTH) return text;
  const limit = `the limit is ${MAX_TEXT_LENGTH}`;
  throw new RangeError(`${name} has a length of ${text.length}, and ${limit}; cut it up`);
}
