export class FormatError extends Error {
  name = "FormatError";
}

export class ReadError extends Error {
  name = "ReadError";
}

export class ReplacedError extends ReadError {
  name = "ReplacedError";

  /** @param {string} file */
  constructor(file) {
    super(`${file}: the file has been replaced since it was opened; open it again`);
  }
}
