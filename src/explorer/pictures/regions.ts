import type { Field } from '../api/contract.ts';
import type { Values } from '../state/address.ts';

// A region's fields are named as the service names them in a problem: regions[0].kind.
const NAME = /^regions\[(\d+)\]\.(\w+)$/;

export function fieldsOfRegion(index: number, fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, name: regionFieldName(index, field.name) }));
}

function regionFieldName(index: number, name: string): string {
  return `regions[${index}].${name}`;
}

export function regionsOf(values: Values): Values[] {
  const regions = new Map<string, Values>();
  for (const [key, value] of Object.entries(values)) {
    const [, index, name] = NAME.exec(key) ?? [];
    if (name) regions.set(index, { ...regions.get(index), [name]: value });
  }
  return [...regions].sort(([a], [b]) => Number(a) - Number(b)).map(([, region]) => region);
}

export function withRegions(values: Values, regions: readonly Values[]): Values {
  return Object.fromEntries([
    ...Object.entries(values).filter(([key]) => !NAME.test(key)),
    ...regions.flatMap((region, index) =>
      Object.entries(region).map(([name, value]) => [regionFieldName(index, name), value]),
    ),
  ]);
}

export interface Box {
  readonly kind?: string;
  readonly firstSymbol: number;
  readonly symbolCount: number;
  readonly firstSubcarrier: number;
  readonly subcarrierCount: number;
}

/** Where a region lies, with the defaults that the service gives it. */
export function boxOf(region: Values, subcarriers: number): Box {
  const firstSubcarrier = Number(region.firstSubcarrier ?? 0);
  return {
    kind: region.kind,
    firstSymbol: Number(region.firstSymbol),
    symbolCount: Number(region.symbolCount ?? 1),
    firstSubcarrier,
    subcarrierCount: Number(region.subcarrierCount ?? subcarriers - firstSubcarrier),
  };
}

/** A region can be too thin to hold its name, so a colour ties it to the legend. */
export function regionColour(index: number) {
  return { '--hue': `${(60 + 85 * index) % 360}` };
}
