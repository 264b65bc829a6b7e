// The map of a file: a cell for each of its pages, or for several, lit once any of it is fetched.

import { byId, element } from "./elements.js";

/** @import { Dictionary } from "../lib/index.js" */

const MIN_CELL_BYTES = 1024;
const MAX_CELLS = 2400;

export class FileMap {
  /** @type {[start: number, end: number][]} */
  #reads = [];
  /** @type {HTMLElement[]} */
  #cells = [];
  #cellBytes = MIN_CELL_BYTES;
  #size = 0;

  /**
   * Opening reads some ranges before the file's size is known.
   * @param {number} start
   * @param {number} end
   */
  light(start, end) {
    this.#reads.push([start, end]);
    if (this.#cells.length > 0) {
      this.#lightCells(start, end);
      this.#showCount();
    }
  }

  /** @param {Dictionary} dictionary */
  show({ size, tables }) {
    this.#size = size;
    while (size / this.#cellBytes > MAX_CELLS) this.#cellBytes *= 2;
    this.#cells = Array.from({ length: Math.ceil(size / this.#cellBytes) }, (_, index) => {
      const last = (index + 1) * this.#cellBytes - 1;
      const number = tables.findLastIndex((table) => table.start <= last);
      const cell = coloured(element("span", ""), number);
      cell.title = `${tables[number]?.name ?? "header"}, from byte ${index * this.#cellBytes}`;
      return cell;
    });
    const columns = Math.max(24, Math.ceil(Math.sqrt(this.#cells.length * 2)));
    byId("map").style.setProperty("--columns", String(columns));
    byId("map").replaceChildren(...this.#cells);
    byId("legend").replaceChildren(
      ...tables.map((table, number) => coloured(element("li", "", table.name), number)),
    );
    for (const [start, end] of this.#reads) this.#lightCells(start, end);
    this.#showCount();
  }

  /** For when another file takes its place, while requests for this one are still under way. */
  hide() {
    this.#cells = [];
    byId("map").replaceChildren();
    byId("legend").replaceChildren();
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  #lightCells(start, end) {
    const first = Math.floor(start / this.#cellBytes);
    for (const cell of this.#cells.slice(first, Math.ceil(end / this.#cellBytes))) {
      cell.className = "fetched";
    }
  }

  #showCount() {
    const bytes = this.#reads.reduce((sum, [start, end]) => sum + end - start, 0);
    const requests = `${this.#reads.length} ${this.#reads.length === 1 ? "request" : "requests"}`;
    const share = Math.round((100 * bytes) / this.#size);
    byId("count").replaceChildren(
      element("strong", "", `${requests}, ${kibibytes(bytes)}`),
      ` of ${kibibytes(this.#size)} (${share}%). A cell is ${kibibytes(this.#cellBytes)}.`,
    );
  }
}

/**
 * @param {HTMLElement} shown
 * @param {number} table
 */
function coloured(shown, table) {
  // Steps of the golden angle keep any number of hues apart.
  shown.style.setProperty("--hue", String(145 + table * 137.5));
  return shown;
}

/** @param {number} bytes */
function kibibytes(bytes) {
  return `${Math.ceil(bytes / 1024).toLocaleString("en")} KiB`;
}
