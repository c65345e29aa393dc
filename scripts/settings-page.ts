import { maxHeaderSize } from 'node:http';
import { SMALL_BYTES } from '../src/engine/budget.ts';
import { WORKER_HEAP_MIB } from '../src/engine/threads.ts';
import { DEEPEST } from '../src/formats/read/json.ts';
import { settings } from '../src/http/config.ts';
import { MOST_EXTRA } from '../src/http/connections.ts';
import { LONGEST_REQUEST_ID } from '../src/http/exchanges.ts';
import { MOST_PIPELINED } from '../src/http/server.ts';
import type { Field } from '../src/schema/fields.ts';
import { MOST_COMBINATIONS, MOST_PATTERNS, MOST_VALUES } from '../src/sweeps/expand.ts';
import { MOST_EXPORT_BYTES } from '../src/sweeps/export.ts';
import { MOST_FILES } from '../src/sweeps/verify.ts';
import { LONGEST_FOR_DISPERSION } from '../src/tools/analysis.ts';
import { MOST_STAGES } from '../src/tools/chain/chain.ts';
import { LONGEST_ID } from '../src/tools/cssi/plan-cells.ts';
import { DEFAULT_DEPTHS, DEPTHS_RANGE, STEP_LIMIT } from '../src/tools/depths.ts';
import { table } from './markdown-table.ts';

const INTRODUCTION = `<!-- Made by scripts/settings-page.ts with \`npm run generate\`. Do not edit. -->

# Settings and limits

Settings are environment variables, read once at the start. An empty one counts as unset. \`--host\` and
\`--port\` take the place of \`HOST\` and \`PORT\`. A bad value stops the start with exit code 2 and a
message that names the setting.

Sizes are in bytes and times in milliseconds, written without a unit. The limits on a request, from
\`MAX_TABLE_LENGTH\` down, can only be lowered, and \`/openapi.json\` states those in force. The rows
marked "fixed" have no setting. Each family's own ranges are in [families.md](families.md), and
[deployment.md](deployment.md) says how the settings work together.`;

const FIXED_LIMITS: [value: string | number, meaning: string][] = [
  [inUnits(maxHeaderSize), "A request's URL and headers together."],
  [DEEPEST, 'Levels of nesting in a JSON body.'],
  [
    inUnits(SMALL_BYTES),
    'A body or answer above this is "large", and is refused when its cap is full.',
  ],
  [
    inUnits(WORKER_HEAP_MIB * 1024 * 1024),
    "A worker's JavaScript heap. A job that needs more is a 503.",
  ],
  [DEPTHS_RANGE.maximum, '`depths` in an analysis.'],
  [STEP_LIMIT, `Steps in an analysis with more than ${DEFAULT_DEPTHS} depths.`],
  [
    LONGEST_FOR_DISPERSION,
    'The longest table whose `dispersion` is computed; above it, that is null.',
  ],
  [LONGEST_ID, "Characters in a cell's `id` in a plan."],
  [MOST_STAGES, 'Stages of a chain.'],
  [MOST_PATTERNS, 'Patterns of a sweep.'],
  [MOST_COMBINATIONS, 'Combinations of a sweep, with those that the family refuses.'],
  [MOST_VALUES, 'Values of all the patterns of a sweep.'],
  [inUnits(MOST_EXPORT_BYTES), 'The files of an exported sweep.'],
  [MOST_FILES, 'Files in one check.'],
  [MOST_PIPELINED, 'Requests open at once on one connection; further ones get a 503.'],
  [MOST_EXTRA, 'Connections past `MAX_CONNECTIONS` that are kept open, so that probes get in.'],
  [LONGEST_REQUEST_ID, "Characters in a caller's `X-Request-Id`; a longer one is replaced."],
];

/** 16384 as "16384 (16 KiB)". */
function inUnits(bytes: number): string {
  const kib = bytes / 1024;
  return `${bytes} (${kib < 1024 ? `${kib} KiB` : `${kib / 1024} MiB`})`;
}

function defaultOf(name: string, { default: value }: Field): string {
  if (value === undefined) return 'unset';
  if (typeof value !== 'number') return `\`${value}\``;
  return name.endsWith('_BYTES') ? inUnits(value) : String(value);
}

function valuesOf({ enum: choices, type, minimum, maximum }: Field): string {
  if (choices) return choices.map((choice) => `\`${choice}\``).join(', ');
  if (type === 'boolean') return '`true`, `false`';
  if (type !== 'integer') return 'text';
  return maximum === undefined ? `from ${minimum}` : `${minimum} to ${maximum}`;
}

/** docs/settings.md */
export function settingsPage(): string {
  const rows = [
    ...Object.entries(settings.properties as Record<string, Field>).map(([name, field]) => [
      `\`${name}\``,
      defaultOf(name, field),
      valuesOf(field),
      field.description ?? '',
    ]),
    ...FIXED_LIMITS.map(([value, meaning]) => ['fixed', String(value), '', meaning]),
  ];
  return `${INTRODUCTION}\n\n${table(['Setting', 'Default', 'Values', 'Meaning'], rows)}\n`;
}
