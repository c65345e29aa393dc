import type { Schemas, Settings } from '../api/answers.ts';
import { except, pick, queryFields } from '../api/contract.ts';
import { type Answer, useAnswer } from '../api/use-answer.ts';
import { Awaited } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import { Warnings } from '../parts/text.tsx';
import type { Chosen } from '../pattern/use-pattern.ts';
import { showing, type Values } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import { familyOf, pathOf, patternFields, readFields } from '../state/selection.ts';
import { type Candidate, Candidates, candidateOf } from './candidates.tsx';
import { DropZone, PasteForm, ReadOptions } from './capture-input.tsx';
import type { Uploads } from './uploads.ts';
import { type Verdict, VerdictReport } from './verdict.tsx';

const TABLES = '/v1/interleavers/identify';
const SEQUENCES = '/v1/sequences/identify';

export function CaptureView({ chosen, uploads }: { chosen: Chosen; uploads: Uploads }) {
  const { capture, take } = uploads;
  return (
    <>
      <Panel title="Capture" note="A table, bits, or a device's input and output">
        <div class="halves">
          <DropZone
            upload={capture}
            invitation="Drop a file anywhere on the page"
            note="A waveform, log, memory file, CSV, source array, NumPy, MATLAB or raw bytes"
            label="Choose a file"
            onFiles={take}
          />
          <PasteForm onFiles={take} />
        </div>
      </Panel>
      {capture?.content && (
        <Findings
          key={capture.id}
          chosen={chosen}
          body={capture.content}
          options={capture.options}
          onOptions={(options) => uploads.setOptions('capture', options)}
        />
      )}
    </>
  );
}

interface Props {
  readonly chosen: Chosen;
  readonly body: Blob;
  readonly options: Values;
  readonly onOptions: (options: Values) => void;
}

/** Tries a capture as a table and as a sequence, and holds it against the chosen pattern. */
function Findings({ chosen: { family, selection }, body, options, onOptions }: Props) {
  const { contract, families, go } = usePage();
  const own = patternFields(contract, family);
  const verifyPath = family ? `${pathOf(family)}/verify` : '';
  const withinPath = family ? `${pathOf(family)}/identify` : '';
  // The form's mapping says how the page writes bits. The capture's is among the read options.
  const { family: _id, mapping: _mapping, ...intended } = selection;
  const optionsOf = (path: string) => except(queryFields(contract, path), except(own, ['mapping']));
  const post = (path: string, query: Settings) => contract.paths[path] && { path, query, body };
  const againstPattern = (path: string) =>
    post(path, {
      ...pick(options, optionsOf(path)),
      ...pick(intended, queryFields(contract, path)),
    });
  const alone = (path: string) => post(path, pick(options, queryFields(contract, path)));

  const verdict = useAnswer<Verdict>(againstPattern(verifyPath));
  const tables = useAnswer<Schemas['TableIdentification']>(alone(TABLES));
  const sequences = useAnswer<Schemas['SequenceIdentification']>(alone(SEQUENCES));
  const within = useAnswer<Schemas['CellIdentification']>(againstPattern(withinPath));

  const fitting = [tables, sequences].filter(({ value }) => value?.candidates.length);
  const candidates = fitting.flatMap(({ value }) => value?.candidates.map(candidateOf) ?? []);
  const isSequence = (values: Values) => familyOf(values, families)?.kind === 'sequence';
  const isOtherKind =
    candidates.length > 0 &&
    !verdict.value?.match &&
    candidates.every((each) => isSequence(each.selection) !== isSequence(selection));

  // The reading that counts is one that led somewhere, or else the one for the chosen pattern.
  const isOfPattern = own.some(({ name }) => name === verdict.problem?.parameter);
  const readings = [
    ...(isOtherKind || isOfPattern ? [] : [verdict]),
    ...fitting,
    tables,
    sequences,
  ];
  const isAnswered = readings.some(({ value }) => value);
  const problems = readings.flatMap(({ problem, isBusy }) =>
    problem?.isAboutInput && !isBusy ? [problem] : [],
  );
  const question = problems.find(({ choices }) => choices.length > 0);
  const isExplained = fitting.length > 0 || verdict.value?.match || verdict.value?.explanations[0];
  const isOpen = question && (question === readings[0].problem || !isExplained);
  const problem = isOpen ? question : isAnswered ? undefined : problems[0];

  const reading = readFields(contract);
  const fields = [...reading, ...except(optionsOf(verifyPath), reading)];
  const check = ({ selection: a, bitOrder }: Candidate) => {
    if (bitOrder) onOptions({ ...options, bitOrder });
    go(showing(a));
  };
  const identification: Answer<Candidate[]> = {
    value: tables.value || sequences.value ? candidates : undefined,
    // A file that is no table may well be a sequence, so one refusal of the two is no error.
    problem:
      [tables, sequences].map((each) => each.problem).find((each) => each && !each.isAboutInput) ??
      (tables.problem && sequences.problem),
    isBusy: tables.isBusy || sequences.isBusy,
    retry() {
      tables.retry();
      sequences.retry();
    },
  };

  return (
    <>
      <Panel title="What was read">
        <ReadOptions
          fields={fields}
          options={options}
          read={readings.find(({ value }) => value?.read)?.value?.read}
          problem={problem}
          onChange={onOptions}
        />
      </Panel>
      <div class="halves">
        <Panel title="Verdict" note={`Against ${selection.family}, as the form has it`}>
          {isOtherKind ? (
            <>
              <p>
                The capture {isSequence(selection) ? 'is a table' : 'is a sequence of bits'}, and{' '}
                {selection.family} is {isSequence(selection) ? 'a sequence of bits' : 'not'}.
              </p>
              <div>
                <button type="button" class="primary" onClick={() => check(candidates[0])}>
                  Check against {candidates[0].selection.family}
                </button>
              </div>
            </>
          ) : (
            <Awaited
              answer={verdict}
              hasForm={isOfPattern || verdict.isBusy || verdict.problem === problem}
            >
              {(value) => <VerdictReport verdict={value} />}
            </Awaited>
          )}
        </Panel>
        <div class="stack">
          {within.value && within.value.candidates.length > 0 && (
            <Panel title={`Identified within ${selection.family}`}>
              {within.value.ambiguous && <p>Several fit equally well.</p>}
              <Candidates candidates={within.value.candidates.map(candidateOf)} onCheck={check} />
            </Panel>
          )}
          <Panel title="Identified as" note="Among all the tables and sequences">
            <Awaited answer={identification} hasForm>
              {(found) => (
                <>
                  <Warnings
                    warnings={(found.length > 0 ? fitting : [tables, sequences]).flatMap(
                      ({ value }) => (value && 'warnings' in value ? value.warnings : []),
                    )}
                  />
                  {found.length > 0 && <Candidates candidates={found} onCheck={check} />}
                  {found.length === 0 && !identification.isBusy && (
                    <p>
                      No table or sequence was recognized, and maps and streams are not searched.
                      {!isExplained &&
                        ' Check what was read, or pick the pattern that you meant, and the verdict will look for a fault.'}
                    </p>
                  )}
                </>
              )}
            </Awaited>
          </Panel>
        </div>
      </div>
    </>
  );
}
