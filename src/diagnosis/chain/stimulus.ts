import { MersenneTwister } from '../../math/mersenne-twister.ts';
import { conflict, invalid } from '../../schema/errors.ts';
import type { TypedNumbers } from '../../tools/apply/lists.ts';
import type { Stage } from '../../tools/chain/stage.ts';
import { PositionIndex } from '../table/stimulus.ts';
import type { Warning } from '../verdict.ts';
import { isBits } from './device.ts';

// Whether an input can show that a device is wrong. `values` has the input of each stage, and
// then the output.

const PROBES = 8;

function isSame(first: TypedNumbers, second: TypedNumbers): boolean {
  return first.length === second.length && first.every((value, n) => value === second[n]);
}

function isConstant(values: TypedNumbers): boolean {
  return values.every((value) => value === values[0]);
}

/** Whether some random bits, as many as the input has, give an output that passes a test. */
function someInputGives(
  stages: readonly Stage[],
  length: number,
  test: (input: TypedNumbers, output: TypedNumbers) => boolean,
): boolean {
  const random = new MersenneTwister(1);
  for (let probe = 0; probe < (length < 1024 ? PROBES : 1); probe++) {
    const input: TypedNumbers = new Int8Array(length).map(() => random.word() & 1);
    if (
      test(
        input,
        stages.reduce<TypedNumbers>((values, stage) => stage.run(values), input),
      )
    )
      return true;
  }
  return false;
}

export function refuseUnknown(input: Float64Array): void {
  const at = input.findIndex((value) => !Number.isFinite(value));
  if (at === -1) return;
  throw invalid(
    'input',
    `input[${at}] is x, z or no finite number. Send only the values that were valid.`,
  );
}

/** Levels in place of bits would be explained as some fault of the values, which the device lacks. */
export function refuseLevels(right: TypedNumbers, output: Float64Array): void {
  if (!output.includes(-1) || !output.every((value) => Math.abs(value) === 1) || !isBits(right))
    return;
  throw conflict(
    'output',
    'The output holds +1 and -1, but bits are due. Send (1 - value) / 2, so that +1 is 0.',
  );
}

/** Refuses an input that a plain wire would pass, or a device whose output is stuck. */
export function refuseUseless(stages: readonly Stage[], values: readonly TypedNumbers[]): void {
  const [input, output] = [values[0], values[values.length - 1]];
  const advice = 'Give the device more varied values, such as a ramp or the bits of prbs?order=15.';
  if (isSame(input, output)) {
    if (!someInputGives(stages, input.length, (sent, got) => !isSame(sent, got))) return;
    throw conflict(
      'input',
      `This input comes out as it went in, so a plain wire would match. ${advice}`,
    );
  }
  if (isConstant(output) && someInputGives(stages, input.length, (_, got) => !isConstant(got))) {
    throw conflict(
      'input',
      `This input gives ${output[0]} throughout, so a device that is stuck would match. ${advice}`,
    );
  }
}

/** A `weak-stimulus` warning for each stage that could be wrong without it showing. */
export function weaknesses(stages: readonly Stage[], values: readonly TypedNumbers[]): Warning[] {
  return stages.flatMap((stage, place) => {
    const weakness = weaknessOf(stage, values[place], values[place + 1]);
    const subject = stages.length === 1 ? stage.family.id : `Stage ${place} (${stage.family.id})`;
    return weakness ? [{ name: 'weak-stimulus', detail: `${subject} ${weakness}` }] : [];
  });
}

function weaknessOf(stage: Stage, input: TypedNumbers, output: TypedNumbers): string | undefined {
  if (isSame(input, output)) {
    return 'leaves this input as it is, so a device without it would pass too. Send more values, or more varied ones.';
  }
  if (stage.kind === 'delay') {
    const latency = stage.stream.family.latency(stage.stream.pattern.parameters) * stage.symbolSize;
    if (output.length <= latency) {
      return `gives out nothing from its longest branch within ${output.length} values. Send more than ${2 * latency}.`;
    }
  }
  if (stage.kind !== 'gather' || stage.combines || stage.symbolSize > 1) return undefined;
  const { inputLength } = stage;
  const { ambiguous } = new PositionIndex(
    new Float64Array(input),
    inputLength,
    input.length / inputLength,
  );
  if (ambiguous === 0) return undefined;
  const blocks = 2 * Math.ceil(Math.log2(inputLength)) + 4;
  return (
    `gets the same values at ${ambiguous} of its ${inputLength} positions as at another, so a table ` +
    `that exchanges those would pass too. Send distinct values, or about ${blocks} blocks of random bits.`
  );
}
