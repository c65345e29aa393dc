// The files that the user hands in. Each is read at once, so a later change on disk cannot break a call.
import { zipSync } from 'fflate';
import { useEffect, useRef, useState } from 'preact/hooks';
import { counted } from '../parts/text.tsx';
import type { Values } from '../state/address.ts';
import { usePage } from '../state/page.tsx';

export interface Upload {
  /** Tells one upload from the next, even of the same file. */
  readonly id: number;
  readonly name: string;
  readonly content?: Blob;
  /** Why there is no content. */
  readonly refusal?: string;
  /** How to read it. They belong to this upload, so the next starts with none. */
  readonly options: Values;
}

/** One file is a capture. Several, a folder or a zip are the dumps of a sweep. */
type Use = 'capture' | 'sweep';

export interface Uploads extends Readonly<Partial<Record<Use, Upload>>> {
  take(files: readonly File[], use?: Use): Promise<void>;
  setOptions(use: Use, options: Values): void;
}

/** Keeps the latest upload of each use, and takes files that are dropped anywhere on the page. */
export function useUploads(): Uploads {
  const { address, contract, go } = usePage();
  const [uploads, setUploads] = useState<Partial<Record<Use, Upload>>>({});
  const count = useRef(0);

  const take: Uploads['take'] = async (files, asked) => {
    const use = files.length === 1 && !isZip(files[0]) ? (asked ?? 'capture') : 'sweep';
    const id = ++count.current;
    const name = files.length === 1 ? files[0].name : counted(files.length, 'file');
    const read = await readFiles(files, name, use, contract.info['x-max-body-bytes']);
    if (id !== count.current) return;
    setUploads((others) => ({ ...others, [use]: { id, name, options: {}, ...read } }));
    go({ view: use });
  };

  useEffect(() => {
    const allow = (event: DragEvent) => {
      if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
    };
    const drop = async (event: DragEvent) => {
      const transfer = event.dataTransfer;
      if (!transfer?.files.length) return;
      event.preventDefault();
      const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry());
      if (entries.some((entry) => entry?.isDirectory)) take(await filesIn(entries), 'sweep');
      else take([...transfer.files], address.view === 'sweep' ? 'sweep' : undefined);
    };
    addEventListener('dragover', allow);
    addEventListener('drop', drop);
    return () => {
      removeEventListener('dragover', allow);
      removeEventListener('drop', drop);
    };
  }, [address.view]);
  const setOptions = (use: Use, options: Values) =>
    setUploads((all) => ({ ...all, [use]: all[use] && { ...all[use], options } }));
  return { ...uploads, take, setOptions };
}

const isZip = ({ name }: File) => /\.zip$/i.test(name);

async function readFiles(files: readonly File[], name: string, use: Use, mostBytes: number) {
  const tooLarge = (size: number) => ({
    refusal:
      `${name}: ${counted(size, 'byte')} is more than the ${counted(mostBytes, 'byte')} that this ` +
      'service takes, so nothing was sent. Send a shorter part, or use the interleaverd command.',
  });
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (files.length === 0) return { refusal: 'The folder holds no files.' };
  if (size > mostBytes) return tooLarge(size);
  const contents = await Promise.all(files.map((file) => file.arrayBuffer())).catch(() => null);
  if (!contents) {
    return {
      refusal: `${name} could not be read from the disk. If it was being written, drop it again.`,
    };
  }
  const isSentAsItIs = use === 'capture' || (files.length === 1 && isZip(files[0]));
  const bytes = isSentAsItIs ? contents[0] : zipOf(files, contents);
  if (bytes.byteLength > mostBytes) return tooLarge(bytes.byteLength);
  // The service tells the format from the bytes.
  return { content: new Blob([bytes], { type: 'application/octet-stream' }) };
}

function zipOf(files: readonly File[], contents: readonly ArrayBuffer[]) {
  const members = files.map(({ name }, i) => [name, new Uint8Array(contents[i])]);
  return new Uint8Array(zipSync(Object.fromEntries(members), { level: 0 }));
}

/** The files in dropped folders, at any depth. Each is named by its path, so that none hides another. */
async function filesIn(entries: readonly (FileSystemEntry | null)[], folder?: string) {
  const files: File[] = [];
  for (const entry of entries) {
    const name = `${folder ?? ''}${entry?.name}`;
    if (entry?.isFile) {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      files.push(new File([file], name));
    } else if (entry) {
      // The name of a lone folder would only add its numbers to every file's name.
      const prefix = folder === undefined && entries.length === 1 ? '' : `${name}/`;
      files.push(...(await filesIn(await entriesOf(entry as FileSystemDirectoryEntry), prefix)));
    }
  }
  return files;
}

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader gives a folder in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}
