import { chainFault } from '../../chain/device.ts';

/** The data goes round a stage. */
export const missingStage = chainFault<{ stage: number }>({
  name: 'missing-stage',
  hidesOthers: true,
  model: (right, _fault, { at }) => right.toSpliced(at, 1),
  search: (_right, { place }) => [{ stage: place }],
  cost: () => 0,
  phrase: ({ stage }) => `stage ${stage} is missing`,
  sentence: (_fault, { subject, stage }) =>
    `${subject} passes its data on unchanged. Look for a bypass or an enable that is off` +
    (stage.kind === 'scramble'
      ? ', a register that was loaded with zeros, or a second scrambler that undoes it.'
      : '.'),
});
