import type { Interleaver, Sequence } from '../families/family.ts';
import type { Family } from '../families/kinds.ts';
import { families } from '../families/registry.ts';
import { analyseOwnTable, analyseTable } from './analysis.ts';
import { applySequenceOperation, applyTableOperation } from './apply.ts';
import { applySequenceRawOperation, applyTableRawOperation } from './apply-raw.ts';
import { catalogue } from './catalogue.ts';
import { chainOperations } from './chains.ts';
import { cssiOperations } from './cssi.ts';
import {
  identifyCellOperation,
  identifySequenceOperation,
  verifySequenceOperation,
} from './diagnose-sequence.ts';
import { identifyTableOperation, verifyTableOperation } from './diagnose-table.ts';
import { exportSequence, exportTable } from './export.ts';
import { getSequence, getTable } from './get.ts';
import { ieee80216mOperations } from './ieee80216m.ts';
import { ieee80222Operations } from './ieee80222.ts';
import { searchLinearOperation } from './linear.ts';
import { mapOperations } from './maps.ts';
import type { Operation } from './operation.ts';
import { ownTableOperations } from './own-table.ts';
import { plotTableOperation } from './plot.ts';
import { simulationOperations } from './simulation.ts';
import { streamOperations } from './streams.ts';
import { sweepOperations } from './sweeps.ts';
import { layoutOperations } from './umts.ts';

// The table of operations. Routes, the OpenAPI document, subcommands and --help are made from it.

const FOR_EVERY_INTERLEAVER = [
  (family: Interleaver) => ({ ...getTable(family), binaryAlternative: exportTable(family) }),
  exportTable,
  analyseTable,
  plotTableOperation,
  verifyTableOperation,
  applyTableOperation,
  applyTableRawOperation,
];

const FOR_EVERY_SEQUENCE = [
  (family: Sequence) => ({ ...getSequence(family), binaryAlternative: exportSequence(family) }),
  exportSequence,
  verifySequenceOperation,
  applySequenceOperation,
  applySequenceRawOperation,
];

/** Those that one family alone has, and then those that belong to none. */
export const singleOperations: readonly Operation[] = [
  ...cssiOperations,
  ...layoutOperations,
  searchLinearOperation,
  ...ieee80216mOperations,
  ...ieee80222Operations,
  ...simulationOperations,
  ...sweepOperations,
  identifyCellOperation,
  catalogue,
  analyseOwnTable,
  ...ownTableOperations,
  identifyTableOperation,
  identifySequenceOperation,
  ...chainOperations,
];

/** A family's operations. They are made on demand, since a command needs only one family's. */
export function operationsOf(family: Family): Operation[] {
  return [
    ...operationsOfKind(family),
    ...singleOperations.filter((each) => each.family === family),
  ];
}

function operationsOfKind(family: Family): Operation[] {
  switch (family.kind) {
    case 'interleaver':
      return FOR_EVERY_INTERLEAVER.map((make) => make(family));
    case 'sequence':
      return FOR_EVERY_SEQUENCE.map((make) => make(family));
    case 'map':
      return mapOperations(family);
    case 'stream':
      return streamOperations(family);
  }
}

let all: readonly Operation[] | undefined;

/** Everything that the service computes. */
export function allOperations(): readonly Operation[] {
  all ??= [...families.flatMap(operationsOf), ...singleOperations.filter(({ family }) => !family)];
  return all;
}
