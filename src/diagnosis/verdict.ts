/** In the order that breaks ties between explanations. */
export const CAUSES = [
  'one-based',
  'inverse',
  'reversed',
  'rotated',
  'byte-swapped',
  'bit-order',
  'truncated',
  'inverted',
  'shifted',
  'slip',
  'other-parameters',
] as const;

export type Cause = (typeof CAUSES)[number];

export interface Explanation {
  readonly causes: readonly Cause[];
  readonly mismatches: number;
  readonly detail: string;
  readonly url: string | null;
}

/** Best first: the fewest mismatches, then the fewest causes, then the order of `CAUSES`. */
export function rank<Each extends Explanation>(explanations: readonly Each[]): Each[] {
  const order = ({ causes }: Explanation) =>
    causes.reduce((key, cause) => key * CAUSES.length + CAUSES.indexOf(cause), 0);
  return explanations
    .map((each) => ({ ...each, causes: CAUSES.filter((cause) => each.causes.includes(cause)) }))
    .sort(
      (a, b) =>
        a.mismatches - b.mismatches || a.causes.length - b.causes.length || order(a) - order(b),
    );
}
