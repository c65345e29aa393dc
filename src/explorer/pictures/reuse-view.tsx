import type { Schemas } from '../api/answers.ts';
import { except, pick, queryFields } from '../api/contract.ts';
import { useAnswer } from '../api/use-answer.ts';
import { Fields } from '../forms/fields.tsx';
import { Awaited } from '../parts/awaited.tsx';
import { Figures, Panel } from '../parts/panels.tsx';
import { formatNumber } from '../parts/text.tsx';
import type { PatternProps } from '../pattern/use-pattern.ts';
import { usePage } from '../state/page.tsx';
import { ReuseMap } from './reuse-map.tsx';

const CLUSTER_SIZE = '7';

export function ReuseView({ pattern }: PatternProps) {
  const { address, contract, go } = usePage();
  const path = `${pattern.path}/reuse`;
  const accepted = queryFields(contract, path);
  const fields = except(accepted, queryFields(contract, pattern.path)).map((field) =>
    field.name === 'clusterSize' ? { ...field, default: CLUSTER_SIZE } : field,
  );
  const plan = useAnswer<Schemas['CssiReuse']>({
    path,
    query: {
      ...pick(pattern.parameters, accepted),
      clusterSize: CLUSTER_SIZE,
      ...pick(address.picture, fields),
    },
  });
  return (
    <Panel title="Reuse map" note="Each cell shows its seed">
      <Fields
        fields={fields}
        values={address.picture}
        problem={plan.problem}
        onChange={(picture) => go({ picture })}
      />
      <Awaited answer={plan} hasForm>
        {({ cells, minReuseDistance, worstOverlap, worstOverlapBound, overlapIsOptimal }) => (
          <>
            <Figures
              figures={[
                { label: 'Cells', value: formatNumber(cells.length) },
                {
                  label: 'Least reuse distance, in site spacings',
                  value: formatNumber(minReuseDistance),
                },
                { label: 'Worst overlap, in pairs', value: formatNumber(worstOverlap) },
              ]}
            />
            <p>
              {overlapIsOptimal
                ? 'The overlap is optimal: no other seeds have a smaller worst overlap.'
                : `The overlap is not proven optimal. No seeds can bring it below ${formatNumber(worstOverlapBound)}.`}
            </p>
            <ReuseMap cells={cells} />
          </>
        )}
      </Awaited>
    </Panel>
  );
}
