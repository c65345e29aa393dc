export { type ChainVerdict, verifyChain } from './chain/verify.ts';
export { identify } from './identify.ts';
export { phraseOf } from './phrase.ts';
export { identifyIeee80216mCell } from './sequence/identify-cell.ts';
export type { TableCandidate } from './table/candidate.ts';
export type { TableIdentification } from './table/identify.ts';
export type { TableVerdict } from './table/verify.ts';
export type { Explanation, NamedFault, Verdict, Warning } from './verdict.ts';
export { type Capture, verify } from './verify.ts';
