import type { Static } from 'typebox';
import { multicastStidRange } from '../../families/sequences/ieee80216m/register.ts';
import { conflict, invalid } from '../../schema/errors.ts';
import { choice, input, integer, optional } from '../../schema/fields.ts';

export const regionField = input(
  {
    kind: choice(
      'RegionKind',
      [
        'pa-preamble',
        'sa-preamble',
        'midamble',
        'sounding',
        'initial-ranging',
        'periodic-ranging',
        'cdr',
        'e-mbs',
      ],
      'An `e-mbs` region is randomized by its STID. All the others are not randomized.',
    ),
    firstSymbol: integer('Its first symbol, from 0.', { minimum: 0 }),
    symbolCount: integer('How many symbols it covers.', { minimum: 1, default: 1 }),
    firstSubcarrier: integer('Its first subcarrier, from 0.', { minimum: 0, default: 0 }),
    subcarrierCount: optional(
      integer('How many subcarriers it covers. Default: up to the last one.', { minimum: 1 }),
    ),
    multicastStid: optional(
      integer('Required for an `e-mbs` region, and refused for any other.', multicastStidRange),
    ),
  },
  { title: 'FrameRegion', description: "A rectangle that the cell's own sequence leaves out." },
);

type GivenRegion = Static<typeof regionField>;
export type Region = GivenRegion & { subcarrierCount: number };

/** Fills in the widths, and refuses a region that leaves the frame or covers part of another. */
export function resolveRegions(
  given: GivenRegion[],
  symbols: number,
  subcarriers: number,
): Region[] {
  const owners = new Int32Array(symbols * subcarriers).fill(-1);
  return given.map((each, index) => {
    const name = `regions[${index}]`;
    const { firstSymbol, symbolCount, firstSubcarrier } = each;
    const { subcarrierCount = Math.max(1, subcarriers - firstSubcarrier) } = each;
    checkStid(each, name);
    checkSpan(name, 'symbol', firstSymbol, symbolCount, symbols);
    checkSpan(name, 'subcarrier', firstSubcarrier, subcarrierCount, subcarriers);
    for (let symbol = firstSymbol; symbol < firstSymbol + symbolCount; symbol++) {
      for (let k = firstSubcarrier; k < firstSubcarrier + subcarrierCount; k++) {
        const owner = owners[symbol * subcarriers + k];
        if (owner !== -1) {
          throw conflict(
            name,
            `${name} (${each.kind}) overlaps regions[${owner}] (${given[owner].kind}) at symbol ` +
              `${symbol}, subcarrier ${k}. Move or shrink one of them.`,
          );
        }
        owners[symbol * subcarriers + k] = index;
      }
    }
    return { ...each, subcarrierCount };
  });
}

function checkStid({ kind, multicastStid }: GivenRegion, name: string): void {
  const parameter = `${name}.multicastStid`;
  if (kind === 'e-mbs' && multicastStid === undefined) {
    throw invalid(parameter, `${name} is an e-mbs region, and so needs a multicastStid.`);
  }
  if (kind !== 'e-mbs' && multicastStid !== undefined) {
    throw conflict(
      parameter,
      `${name} is of the kind ${kind}, which is not randomized. Leave out its multicastStid, or ` +
        'make it e-mbs.',
    );
  }
}

function checkSpan(name: string, unit: string, first: number, count: number, size: number): void {
  if (first + count <= size) return;
  const span = count === 1 ? `${unit} ${first}` : `the ${unit}s ${first} to ${first + count - 1}`;
  throw conflict(
    name,
    `${name} covers ${span}, but the frame has the ${unit}s 0 to ${size - 1}. Keep it within them.`,
  );
}
