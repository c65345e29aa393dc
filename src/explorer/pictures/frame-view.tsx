import type { Schemas } from '../api/answers.ts';
import type { Problem } from '../api/client.ts';
import { bodyFields, type Field, pick, queryFields } from '../api/contract.ts';
import { useAnswer } from '../api/use-answer.ts';
import { Fields } from '../forms/fields.tsx';
import { Awaited } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import type { PatternProps } from '../pattern/use-pattern.ts';
import { withValue } from '../state/address.ts';
import { Link, usePage } from '../state/page.tsx';
import { FrameMap } from './frame-map.tsx';
import { fieldsOfRegion, regionColour, regionsOf, withRegions } from './regions.ts';

const SYMBOL_COUNT = '48';

export function FrameView({ pattern: { path: familyPath, parameters } }: PatternProps) {
  const { address, contract, go } = usePage();
  const path = `${familyPath}/frame`;
  const accepted = bodyFields(contract, path);
  const fields = accepted
    .filter(({ name }) => name === 'symbolCount')
    .map((field) => ({ ...field, default: SYMBOL_COUNT }));
  const regions = regionsOf(address.picture);
  const regionFields = bodyFields(contract, path, 'regions');
  const { symbolCount = SYMBOL_COUNT } = address.picture;
  // A frame takes fftSize, which the canonical parameters replace by a length.
  const { fftSize } = address.a;
  const call = {
    path,
    query: pick(parameters, queryFields(contract, path)),
    body: JSON.stringify({ ...pick(parameters, accepted), fftSize, symbolCount, regions }),
  };
  const frame = useAnswer<Schemas['Ieee80216mFrame']>('idCell' in parameters ? call : undefined);

  const isOfRegions = regions.length > 0 && frame.problem?.parameter?.startsWith('regions');

  if (!('idCell' in parameters)) {
    const a = { ...withValue(address.a, 'multicastStid', ''), idCell: '0' };
    return (
      <p class="empty">
        A frame belongs to a cell. <Link to={{ a }}>Use idCell=0</Link>, and give the STID to an
        e-mbs region.
      </p>
    );
  }
  return (
    <>
      <Panel
        title="Regions"
        note="An e-mbs region is randomized by its STID. The others are left at +1."
      >
        <RegionEditor fields={regionFields} problem={isOfRegions ? frame.problem : undefined} />
      </Panel>
      <Panel
        title="Frame"
        note="A filled cell is multiplied by −1, and an empty one by +1. The width follows fftSize."
      >
        <Fields
          fields={fields}
          values={address.picture}
          problem={isOfRegions ? undefined : frame.problem}
          onChange={(picture) => go({ picture })}
        />
        <Awaited answer={frame} hasForm>
          {({ factors }) => <FrameMap factors={factors} regions={regions} />}
        </Awaited>
      </Panel>
    </>
  );
}

function RegionEditor({ fields, problem }: { fields: readonly Field[]; problem?: Problem }) {
  const { address, go } = usePage();
  const regions = regionsOf(address.picture);
  const add = () => {
    const ends = regions.map((each) => Number(each.firstSymbol) + Number(each.symbolCount ?? 1));
    const firstSymbol = `${Math.max(0, ...ends.filter(Number.isInteger))}`;
    const kind = fields.find(({ name }) => name === 'kind')?.choices?.[0] ?? '';
    go({ picture: withRegions(address.picture, [...regions, { kind, firstSymbol }]) });
  };
  const remove = (index: number) =>
    go({ picture: withRegions(address.picture, regions.toSpliced(index, 1)) });
  // An error about the regions stands in the row that it names, or else in the last.
  const named = /^regions\[(\d+)\]/.exec(problem?.parameter ?? '')?.[1];
  const atFault = Number(named ?? regions.length - 1);
  return (
    <>
      {regions.map((_region, index) => (
        <fieldset key={index} class="toolbar region-row" aria-label={`Region ${index}`}>
          <span class="region-key" style={regionColour(index)}>
            {index}
          </span>
          <Fields
            fields={fieldsOfRegion(index, fields)}
            values={address.picture}
            problem={index === atFault ? problem : undefined}
            onChange={(picture) => go({ picture })}
          />
          <button type="button" onClick={() => remove(index)}>
            Remove
          </button>
        </fieldset>
      ))}
      <div>
        <button type="button" onClick={add}>
          Add a region
        </button>
      </div>
    </>
  );
}
