import { lteConvRateMatch } from './lte-conv-rate-match.ts';
import { lteTurboRateMatch } from './lte-turbo-rate-match.ts';
import { nrLdpcRateMatch } from './nr-ldpc-rate-match.ts';
import { nrPolarRateMatch } from './nr-polar-rate-match.ts';
import { puncture } from './puncture.ts';

export const MAPS = [
  lteTurboRateMatch,
  lteConvRateMatch,
  nrLdpcRateMatch,
  nrPolarRateMatch,
  puncture,
];
