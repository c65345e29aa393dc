import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Settings } from '../api/answers.ts';
import { Problem, send, toProblem } from '../api/client.ts';
import { applicable, bodyFields, except, type Field, pick } from '../api/contract.ts';
import { Fields } from '../forms/fields.tsx';
import { PatternForm } from '../forms/pattern-form.tsx';
import { Awaited, ProblemNote } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import { useCounterpart, usePattern } from '../pattern/use-pattern.ts';
import { listIn, type Values, withList, withValue } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import {
  examplesOf,
  familyOf,
  NOTATION,
  patternFields,
  referenceOf,
  selectionOf,
} from '../state/selection.ts';
import { Code, once } from '../take/buttons.tsx';
import { commandLine } from '../take/snippets.ts';
import { LETTERS, Results } from './results.tsx';
import { type Curves, type Plan, progressOf, runInSlices } from './run.ts';

const PATH = '/v1/simulations';
const SECOND_CELL = ['interferer', 'sir', 'rounds'];

/** A link on which interleavers differ, and which a table of any length from 7 fits. */
const FIRST_LINK: Values = {
  element: 'symbol',
  modulation: 'qpsk',
  channel: 'fading',
  width: '12',
  ebN0: '4, 6, 8, 10',
  frames: '5000',
  stopAfterErrors: '100',
};

/** Values to start from, for fields that a channel needs. */
const NEEDED: Values = { width: FIRST_LINK.width, period: '300' };

export function CurvesView() {
  const { address, families } = usePage();
  const isTable = (values: Values) => familyOf(values, families)?.kind === 'interleaver';
  const a = isTable(address.a) ? address.a : examplesOf(families[0])[0];
  const isSetUp = listIn(address.curves).length > 0;
  const counterpart = useCounterpart(isSetUp || isTable(address.b) ? undefined : a, true);
  const b = isTable(address.b) ? address.b : counterpart.value;
  if (!isSetUp && !b) return <Awaited answer={counterpart}>{() => null}</Awaited>;
  const references = [a, b ?? a].map((each) => referenceOf(withValue(each, 'indexBase', '')));
  return (
    <Experiment
      values={isSetUp ? address.curves : withList({ ...FIRST_LINK, ...address.curves }, references)}
    />
  );
}

interface Run {
  /** The settings that it is for, as JSON. */
  readonly key: string;
  readonly plan: Plan;
  readonly curves: Curves;
  readonly problem?: Problem;
  /** The curve that was being run when the problem came. */
  readonly failed?: string;
}

function Experiment({ values }: { values: Values }) {
  const { contract, go } = usePage();
  const interleavers = listIn(values);
  const all = except(bodyFields(contract, PATH), [
    'interleaver',
    'table',
    'indexBase',
    'firstFrame',
  ]);
  const second = all.filter(({ name }) => SECOND_CELL.includes(name));
  const unused = 'interferer' in values ? [] : except(second, ['interferer']);
  const fields = except(applicable([...except(all, second), ...second], values), unused);
  const settings = pick({ ...NEEDED, ...values }, fields);
  const key = JSON.stringify([interleavers, settings]);

  const [latest, setRun] = useState<Run>();
  const [running, setRunning] = useState<AbortController>();
  const run = latest?.key === key ? latest : undefined;
  // A change of the settings ends a run, and so does leaving the tab.
  useEffect(() => () => running?.abort(), [running]);
  useLayoutEffect(() => setRunning(undefined), [key]);

  const start = async () => {
    const controller = new AbortController();
    let interleaver: string | undefined;
    const simulate = async (request: Settings) => {
      interleaver = request.interleaver?.toString();
      return (await send({ path: PATH, body: JSON.stringify(request) }, controller.signal)).json();
    };
    const plan = planOf(interleavers, settings, all);
    const next = { key, plan, curves: run?.curves ?? [] };
    const problem = faultIn(plan);
    setRun({ ...next, problem });
    if (problem) return;
    setRunning(controller);
    try {
      for await (const curves of runInSlices(plan, next.curves, simulate)) {
        if (controller.signal.aborted) return;
        next.curves = curves;
        setRun({ ...next });
      }
    } catch (error) {
      if (controller.signal.aborted) return;
      setRun({ ...next, problem: toProblem(error), failed: interleaver });
    }
    setRunning(undefined);
  };

  const setList = (list: readonly string[]) => go({ curves: withList(values, list) });
  const isOfTable = run?.problem?.parameter === 'interleaver';
  const progress = run && run.curves.length > 0 ? progressOf(run.plan, run.curves) : 0;
  return (
    <div class="halves">
      <div class="stack">
        {interleavers.map((reference, i) => (
          <CurveForm
            key={i}
            title={`Pattern ${LETTERS[i] ?? i}`}
            reference={reference}
            problem={isOfTable && run.failed === reference ? inForm(run.problem) : undefined}
            onChange={(changed) => setList(interleavers.with(i, changed))}
            onRemove={
              interleavers.length > 1 ? () => setList(interleavers.toSpliced(i, 1)) : undefined
            }
          />
        ))}
        <div>
          <button
            type="button"
            disabled={interleavers.length >= LETTERS.length}
            onClick={() => setList([...interleavers, ...interleavers.slice(-1)])}
          >
            Add a pattern
          </button>
        </div>
        <Panel title="Link">
          <Fields
            fields={fields}
            values={settings}
            problem={isOfTable ? undefined : run?.problem}
            onChange={(changed) => go({ curves: withList(changed, interleavers) })}
          />
        </Panel>
      </div>
      <div class="stack">
        <Panel title="Frame error rates" note="All the points fill in together">
          <div class="toolbar">
            <button
              type="button"
              class="primary"
              disabled={running !== undefined || progress >= 1}
              onClick={start}
            >
              {progress > 0 && progress < 1 && !running ? 'Continue' : 'Run'}
            </button>
            <button type="button" disabled={!running} onClick={() => setRunning(undefined)}>
              Cancel
            </button>
            <progress aria-label="Progress" value={progress} />
            <span class="note" role="status">
              {progress >= 1
                ? 'Done'
                : run && `${running ? '' : 'Stopped at '}${Math.floor(100 * progress)}%`}
            </span>
          </div>
          {run?.problem && <ProblemNote problem={run.problem} retry={start} />}
          {run?.curves.some(Boolean) && <Results {...run} />}
        </Panel>
        <Panel title="Command" note="The same counts, on all your cores">
          <Code
            text={commandLine(['simulate', ...interleavers], {
              ...settings,
              ebN0: numbersIn(settings.ebN0),
            })}
          />
        </Panel>
      </div>
    </div>
  );
}

function numbersIn(text = ''): number[] {
  return [
    ...new Set(
      text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map(Number),
    ),
  ];
}

function planOf(interleavers: readonly string[], settings: Values, fields: readonly Field[]): Plan {
  const usualFrames = fields.find(({ name }) => name === 'frames')?.default;
  const { ebN0, frames = usualFrames, stopAfterErrors, ...link } = settings;
  return {
    interleavers,
    link,
    ebN0: numbersIn(ebN0),
    frames: Number(frames),
    stopAfterErrors: stopAfterErrors === undefined ? undefined : Number(stopAfterErrors),
  };
}

/** The page divides these three among the slices, so the service never sees them as they were typed. */
function faultIn({ ebN0, frames, stopAfterErrors = 1 }: Plan): Problem | undefined {
  const isCount = (value: number) => Number.isSafeInteger(value) && value >= 1;
  const checks = [
    ['ebN0', ebN0.length > 0 && ebN0.every(Number.isFinite), 'a list of numbers'],
    ['frames', isCount(frames), 'a whole number from 1'],
    ['stopAfterErrors', isCount(stopAfterErrors), 'a whole number from 1'],
  ] as const;
  const [parameter, , wanted] = checks.find(([, isRight]) => !isRight) ?? [];
  if (!parameter) return undefined;
  const choices = [`${parameter}=${FIRST_LINK[parameter]}`];
  return new Problem({
    status: 400,
    parameter,
    choices,
    detail: `${parameter} must be ${wanted}.`,
  });
}

/** The service offers whole references, and a pattern's form takes their parameters. */
function inForm({ status, parameter, message: detail, choices }: Problem): Problem {
  const queryOf = (choice: string) => new URLSearchParams(choice).get('interleaver')?.split('?')[1];
  return new Problem({
    status,
    parameter,
    detail,
    choices: choices.flatMap((each) => queryOf(each) ?? []),
  });
}

interface FormProps {
  readonly title: string;
  readonly reference: string;
  /** Why the link does not take this table. */
  readonly problem?: Problem;
  readonly onChange: (reference: string) => void;
  readonly onRemove?: () => void;
}

function CurveForm({ title, reference, problem, onChange, onRemove }: FormProps) {
  const selection = selectionOf(reference) ?? { family: reference };
  const { family, answer } = usePattern(selection);
  const remove = onRemove && (
    <button type="button" onClick={once(onRemove)}>
      Remove
    </button>
  );
  return (
    <Panel title={title} note={remove}>
      <PatternForm
        kinds={['interleaver']}
        selection={selection}
        fields={except(patternFields(usePage().contract, family), NOTATION)}
        problem={answer.problem ?? problem}
        onChange={(changed) => onChange(referenceOf(changed))}
      />
    </Panel>
  );
}
