/** A request's body as it arrived, or the files that a command was given. */
export interface Body {
  /** With `chunks`, only the file's first bytes. */
  readonly bytes: Uint8Array;
  /** The Content-Type header in lower case, with its parameters; empty if there was none. */
  readonly contentType: string;
  /** The file's name, which is only a hint of its format. */
  readonly name?: string;
  /** For a file too large to hold: reads it from the start, a piece at a time. */
  chunks?(): Iterable<Uint8Array>;
  /** In place of the bytes: a file for each named field, as in a multipart form. */
  readonly parts?: Readonly<Record<string, Body>>;
}
