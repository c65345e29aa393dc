import type { ComponentChildren } from 'preact';
import type { Family, Schemas } from '../api/answers.ts';
import { Problem } from '../api/client.ts';
import {
  type Contract,
  exampleBody,
  except,
  type Field,
  pick,
  queryFields,
} from '../api/contract.ts';
import { useAnswer, useWhenReady } from '../api/use-answer.ts';
import { Fields } from '../forms/fields.tsx';
import { PatternForm } from '../forms/pattern-form.tsx';
import { Awaited } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import { counted, Warnings } from '../parts/text.tsx';
import { usePattern } from '../pattern/use-pattern.ts';
import { listIn, type Values, withList, withValue } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import {
  familyOf,
  NOTATION,
  pathOf,
  patternFields,
  readFields,
  referenceOf,
  selectionOf,
} from '../state/selection.ts';
import { Code, once, save } from '../take/buttons.tsx';
import { commandLine } from '../take/snippets.ts';
import { formatData, parseData } from './data.ts';

const PATH = '/v1/chains/apply';
const NEW_STAGE = 'prbs?order=7';

const DATA: Field = {
  name: 'data',
  description: 'Bits as hex after `0x`, top bit first; bits as 0 and 1; or a list of numbers.',
  isRequired: true,
};
const UNREADABLE = new Problem({
  status: 400,
  parameter: DATA.name,
  detail: 'Write the data as hex (0xacbc), as bits (10101100), or as numbers (0.5, -1.2).',
});

// A stage is a reference, so the OpenAPI document has no field for this option of it.
const SYMBOL_SIZE: Field = {
  name: 'symbolSize',
  description:
    'How many successive values move together, such as 8 to move bytes in a chain of bits.',
  isRequired: false,
  default: '1',
};

/** The page starts from the route's own example. */
function exampleChain(contract: Contract): Values {
  const { stages, data } = exampleBody(contract, PATH);
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  return withList({ data: formatData(listOf(data).map(Number)) }, listOf(stages).map(String));
}

/** The stage that a problem is about. The service names it in `detail`, and often in `parameter`. */
function placeOf(problem: Problem | undefined): number | undefined {
  const place = /^(?:At the input of s|S)tage (\d+):/.exec(problem?.message ?? '')?.[1];
  return place === undefined ? undefined : Number(place);
}

export function ChainView() {
  const { address, contract, families, go } = usePage();
  const values = listIn(address.chain).length > 0 ? address.chain : exampleChain(contract);
  const stages = listIn(values);
  const optionFields = except(queryFields(contract, PATH), readFields(contract)).filter(
    ({ default: usual }) => usual !== undefined,
  );
  const query = pick(values, optionFields);
  const data = parseData(values.data ?? '');
  const isInverse = query.direction === 'inverse';
  const run = (some: readonly string[]) =>
    data && some.length > 0
      ? { path: PATH, query, body: JSON.stringify({ stages: some, data }) }
      : undefined;

  const whole = useAnswer<Schemas['ChainOutput']>(run(stages));
  const failed = placeOf(whole.problem);
  // The stages before one that fails still have an output, which shows what that one was given.
  const start = useAnswer<Schemas['ChainOutput']>(
    run(stages.slice(0, isInverse ? 0 : (failed ?? 0))),
  );
  const outputs = (whole.value ?? start.value)?.stages ?? [];
  const outputOf = (place: number) => outputs.find(({ stage }) => stage === place)?.data;

  const setStages = (list: readonly string[]) => go({ chain: withList(values, list) });
  const swap = (place: number) =>
    setStages(stages.toSpliced(place, 2, stages[place + 1], stages[place]));
  // In a chain, a sequence is as long as the data.
  const asStage = (example: Values) =>
    familyOf(example, families)?.kind === 'sequence' ? withValue(example, 'length', '') : example;

  return (
    <>
      <Panel
        title="Input"
        note={isInverse ? 'It enters at the last stage' : data && counted(data.length, 'value')}
      >
        <Fields
          fields={[DATA, ...optionFields]}
          values={values}
          problem={data ? (failed === undefined ? whole.problem : undefined) : UNREADABLE}
          onChange={(chain) => go({ chain })}
        />
      </Panel>
      {stages.map((reference, place) => (
        <Stage
          key={place}
          place={place}
          selection={selectionOf(reference) ?? { family: reference }}
          inputLength={isInverse ? undefined : (place === 0 ? data : outputOf(place - 1))?.length}
          output={outputOf(place)}
          isStale={whole.isBusy || start.isBusy}
          problem={place === failed ? whole.problem : undefined}
          onChange={(changed) => setStages(stages.with(place, referenceOf(changed)))}
          onPick={(example) => setStages(stages.with(place, referenceOf(asStage(example))))}
        >
          <button type="button" disabled={place === 0} onClick={() => swap(place - 1)}>
            Move up
          </button>
          <button
            type="button"
            disabled={stages.length === 1}
            onClick={once(() => setStages(stages.toSpliced(place, 1)))}
          >
            Remove
          </button>
        </Stage>
      ))}
      <div class="toolbar">
        <button type="button" onClick={() => setStages([...stages, NEW_STAGE])}>
          Add a stage
        </button>
        <button type="button" onClick={() => go({ chain: {} })}>
          Show the 802.16 example
        </button>
      </div>
      <Awaited answer={whole} hasForm>
        {({ warnings }) => (
          <>
            <Warnings warnings={warnings} />
            <Panel title="Command" note="The same chain, with no server">
              <Code
                text={`echo ${data?.join(' ')} | ${commandLine(['chain-apply', ...stages], query, '-')}`}
                isStale={whole.isBusy}
              />
            </Panel>
          </>
        )}
      </Awaited>
    </>
  );
}

/** A family's parameters, and the options of its `apply` that a stage may hold. */
function stageFields(contract: Contract, family: Family | undefined): Field[] {
  if (!family) return [];
  const own = except(patternFields(contract, family), NOTATION);
  const applying = queryFields(contract, `${pathOf(family)}/apply`);
  const movesValues = family.kind === 'stream' ? own.some(isFill) : family.kind !== 'sequence';
  return [
    ...own,
    ...except(applying, [...own, ...readFields(contract), 'dataType']),
    ...(movesValues ? [SYMBOL_SIZE] : []),
  ];
}

/** A stream that delays values has a value to start with. The other streams compute on bits. */
const isFill = ({ name }: Field) => name === 'fill';

const MOST_CHARACTERS = 1024;

interface StageProps {
  readonly place: number;
  readonly selection: Values;
  readonly inputLength?: number;
  readonly output?: readonly number[];
  readonly isStale: boolean;
  /** The chain's problem, if it is about this stage. */
  readonly problem?: Problem;
  readonly onChange: (selection: Values) => void;
  readonly onPick: (selection: Values) => void;
  readonly children: ComponentChildren;
}

function Stage(props: StageProps) {
  const { place, selection, inputLength, output, isStale, problem, onChange, onPick } = props;
  const { contract, families } = usePage();
  const family = familyOf(selection, families);
  const fields = stageFields(contract, family);
  // Asked for the pattern alone, the service also names the field at fault, and values that work.
  const alone = usePattern(
    problem
      ? { ...pick(selection, patternFields(contract, family)), family: selection.family }
      : {},
  ).answer.problem;
  const size = ['inputLength', 'length'].find((name) => name in selection);
  const symbols = inputLength && inputLength / Number(selection.symbolSize ?? 1);
  const fitted =
    problem?.parameter === 'data' && size && Number.isInteger(symbols)
      ? new Problem({ status: 422, detail: problem.message, choices: [`${size}=${symbols}`] })
      : problem;

  const text = output ? formatData(output) : '';
  const saveOutput = useWhenReady(!isStale, () => {
    if (output) save(`stage-${place}_${selection.family}.txt`, `${output.join('\n')}\n`);
  });
  return (
    <Panel title={`Stage ${place}`} note={<span class="toolbar">{props.children}</span>}>
      <PatternForm
        selection={selection}
        fields={fields}
        problem={alone && problem?.message.endsWith(alone.message) ? alone : fitted}
        onChange={onChange}
        onPick={onPick}
      />
      {output && (
        <div class="stage-output" aria-busy={isStale}>
          <output aria-label={`Output of stage ${place}`}>
            {text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text}
          </output>
          <span class="note">{counted(output.length, 'value')} out</span>
          <button type="button" onClick={once(saveOutput)}>
            Save
          </button>
        </div>
      )}
    </Panel>
  );
}
