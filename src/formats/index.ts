export { exportFile } from './export-file.ts';
