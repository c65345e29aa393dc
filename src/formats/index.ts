export { exportFile } from './export-file.ts';
export type { Content, Place, ReadOptions } from './read/contents.ts';
export { type Read, type Reading, readCapture } from './read-capture.ts';
