import { checkRoom, type ListRequest, mostValues } from './contents.ts';
import { Spans } from './lines.ts';
import { allWords, MISSING, type Words } from './words.ts';

/** The words of a memory file by address. One that the file leaves out between others is unknown. */
export class MemoryImage {
  readonly #spans = new Spans();
  readonly #request: ListRequest;
  #lowest = Infinity;
  /** Ranges may write each address again and again. */
  #writesLeft: number;

  constructor(request: ListRequest) {
    this.#request = request;
    this.#writesLeft = 2 * mostValues({ ...request, content: 'complex' });
  }

  set(address: number, start: number, end: number): void {
    const spans = this.#spans;
    if (this.#writesLeft-- <= 0) checkRoom(Infinity, this.#request);
    if (address >= spans.length) checkRoom(address + 1, this.#request);
    while (spans.length <= address) spans.push(MISSING, MISSING);
    spans.data[2 * address] = start;
    spans.data[2 * address + 1] = end;
    this.#lowest = Math.min(this.#lowest, address);
  }

  /** The words from the lowest address that has one. */
  words(text: string): Words {
    const first = Math.min(this.#lowest, this.#spans.length);
    if (first > 0)
      this.#request.ignored.add(`The addresses below ${first}: the file has no words for them.`);
    return { ...allWords(text, this.#spans), first, count: this.#spans.length - first };
  }
}
