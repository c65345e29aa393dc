export { identifyIeee80216mCell } from './sequence/identify-cell.ts';
export { type Capture, identify, verify } from './verify.ts';
