export { analyse } from './analysis.ts';
export { type ApplyOptions, apply, applyRaw, type RawOptions } from './apply/apply.ts';
export { applyChain, type ChainResult } from './chain/chain.ts';
export { chooseCssiSeeds, getCssiOverlap } from './cssi/choose-seeds.ts';
export { planCssiCells } from './cssi/plan-cells.ts';
export { getCssiReuse } from './cssi/reuse.ts';
export { getIeee80216mCorrelation } from './ieee80216m/correlation.ts';
export {
  getIeee80216mDecorrelation,
  plotIeee80216mDecorrelation,
} from './ieee80216m/decorrelation.ts';
export { makeIeee80216mFrame } from './ieee80216m/frame.ts';
export { getIeee80222Layout, plotIeee80222Layout } from './ieee80222-layout.ts';
export { searchLinear } from './linear-search.ts';
export { plot } from './plot/plot.ts';
export { getEdch4pamLayout, getHsdschLayout } from './umts-layout.ts';
