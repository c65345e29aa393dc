import { quote } from '../schema/errors.ts';
import { entryNames, isZip, unzip } from './archives.ts';
import { arrayOf } from './npy.ts';
import type { Reader } from './read/contents.ts';

/** What numpy.savez and savez_compressed write: a zip archive of .npy files. */
export const npz: Reader = {
  id: 'npz',
  recognizes: (source) =>
    isZip(source.first) && entryNames(source.bytes).every((name) => name.endsWith('.npy')),
  read({ bytes }, request) {
    const arrays = [...unzip(bytes, request.limits.bodyBytes)].map(([file, content]) => ({
      name: file.replace(/\.npy$/, ''),
      ...arrayOf(content, request.name),
    }));
    for (const { name, isNumeric } of arrays)
      if (!isNumeric) request.ignored.add(`The array ${quote(name)}: it holds no numbers.`);
    return { signals: arrays.filter(({ isNumeric }) => isNumeric) };
  },
};
