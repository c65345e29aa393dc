/** The largest sizes that the arithmetic is tested for. A setting can lower each one. */
export const DEFAULT_LIMITS = {
  tableLength: 4_194_304,
  sequenceLength: 16_777_216,
  bodyBytes: 32 * 1024 * 1024,
  toolLength: 65_536,
  seeds: 128,
  window: 32,
  cells: 10_000,
  symbolCount: 256,
  iterations: 64,
  /** How long one computation may take. Only the service has a deadline. */
  deadlineMs: Infinity,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** Schema keywords for a number that one of the limits bounds. */
export function atMost(limit: keyof Limits) {
  return { maximum: DEFAULT_LIMITS[limit], 'x-limit': limit };
}

/** Schema keywords for a list whose size one of the limits bounds. */
export function atMostItems(limit: keyof Limits) {
  return { maxItems: DEFAULT_LIMITS[limit], 'x-limit': limit };
}

/** A plain copy of a schema, with the limits in force in place of the default ones. */
export function withLimits<Schema extends object>(schema: Schema, limits: Limits): Schema {
  return JSON.parse(JSON.stringify(schema), (_key, node) => {
    if (node?.['x-limit'] === undefined) return node;
    const { 'x-limit': limit, ...rest } = node;
    return {
      ...rest,
      ['maxItems' in rest ? 'maxItems' : 'maximum']: limits[limit as keyof Limits],
    };
  });
}
