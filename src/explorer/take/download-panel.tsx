import { applicable, except, type Field, pick, queryFields } from '../api/contract.ts';
import { useAnswer } from '../api/use-answer.ts';
import { Fields } from '../forms/fields.tsx';
import { Awaited } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import { Assignments, counted } from '../parts/text.tsx';
import type { Pattern } from '../pattern/use-pattern.ts';
import type { Values } from '../state/address.ts';
import { Link, usePage } from '../state/page.tsx';
import { DownloadButton } from './buttons.tsx';
import { downloadName } from './file-name.ts';

export type PlannedFile = ReturnType<typeof useFile>;

/** The export that the options describe. A HEAD names it, or says which option does not fit. */
export function useFile(pattern: Pattern, isPatternStale: boolean) {
  const { address, contract } = usePage();
  const path = `${pattern.path}/export`;
  const all = except(queryFields(contract, path), queryFields(contract, pattern.path));
  const usual = all.find(({ name }) => name === 'format')?.default ?? '';
  const options: Values = { format: usual, ...pick(address.file, all) };
  const call = { path, query: { ...pattern.parameters, ...pattern.conventions, ...options } };
  const ofFormat = applicable(all, options);
  const answer = useAnswer({ ...call, method: 'HEAD' }, async ({ headers }) => {
    const served = /filename="([^"]+)"/.exec(headers.get('content-disposition') ?? '')?.[1];
    const layout = layoutOf(headers, ofFormat);
    return {
      name: downloadName(served ?? 'pattern.bin', pattern.parameters, { ...options, ...layout }),
      bytes: Number(headers.get('content-length')),
      layout,
    };
  });
  // An option is offered if the file has it. One that is set stays, so that it can be cleared.
  const fields = all.filter(({ name }) => name in options || answer.value?.layout[name]);
  return { fields, options, call, answer, isStale: isPatternStale || answer.isBusy };
}

/** The options as the service settled them: byteOrder comes back as X-Byte-Order. */
function layoutOf(headers: Headers, fields: readonly Field[]): Values {
  return Object.fromEntries(
    fields.flatMap(({ name }) => {
      const value = headers.get(`x-${name.replace(/[A-Z]/g, '-$&')}`);
      return value ? [[name, value]] : [];
    }),
  );
}

export function DownloadPanel({ pattern, file }: { pattern: Pattern; file: PlannedFile }) {
  const { address, go } = usePage();
  const { fields, options, call, answer, isStale } = file;
  // The options of one format would be refused by the next.
  const change = (values: Values) =>
    go({ file: values.format === address.file.format ? values : { format: values.format } });
  return (
    <Panel title="Download">
      <Fields fields={fields} values={address.file} problem={answer.problem} onChange={change} />
      {options.format === 'mat' && pattern.indexBase === 0 && (
        <p class="warning">
          These indices count from 0, and MATLAB counts from 1. Write <code>in(indices + 1)</code>,
          or <Link to={{ a: { ...address.a, indexBase: '1' } }}>use indexBase=1</Link>.
        </p>
      )}
      <div class="toolbar">
        <DownloadButton isPrimary call={call} name={answer.value?.name} isStale={isStale} />
      </div>
      <Awaited answer={answer} hasForm>
        {({ name, bytes, layout }) => (
          <p class="note">
            {name}
            <br />
            {bytes > 0 && `${counted(bytes, 'byte')} `}
            <Assignments values={layout} />
          </p>
        )}
      </Awaited>
    </Panel>
  );
}
