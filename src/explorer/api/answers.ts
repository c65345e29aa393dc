// The service's answers, as the OpenAPI document states them.
import type { components } from './schemas.generated.ts';

export type Schemas = components['schemas'];

export type Family = Schemas['Family'] | Schemas['MapOrStreamFamily'];

/** Parameters and options, as an answer states them or as they were typed. */
export type Settings = Readonly<Record<string, unknown>>;

/** The fields that an answer has only if it is of one of several kinds. */
type OfAnyKind = Partial<
  Pick<Schemas['PunctureMap'], 'indices' | 'indexBase' | 'inputLength'> &
    Pick<Schemas['PrbsSequence'], 'values' | 'mapping'> &
    Pick<Schemas['StreamedData'], 'data'> & {
      readonly direction: Schemas['Direction'] | Schemas['ChainDirection'];
    }
>;

/** A pattern of any family. Of a long one, `indices` or `values` holds only the start. */
export type Head = Pick<Schemas['Analysis'], 'family' | 'parameters' | 'derived' | 'length'> &
  OfAnyKind;

const HEAD_CHARACTERS = 32_768;

/**
 * Reads a pattern only as far as the page shows it, so that one of millions of entries costs no more
 * than a short one. Such an answer ends in its lists.
 */
export async function readHead(response: Response): Promise<Head> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    text += value;
    // A parameter can be a long list too, so the count starts at the values.
    const start = text.search(/"(indices|values|data)":\[/);
    if (start === -1 || text.length <= start + HEAD_CHARACTERS) continue;
    await reader.cancel();
    // Cutting at a comma leaves no number half read.
    const head = text.slice(0, text.lastIndexOf(',', start + HEAD_CHARACTERS));
    return JSON.parse(head.endsWith(']') ? `${head}}` : `${head}]}`);
  }
  return JSON.parse(text);
}
