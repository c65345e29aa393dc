import { describeFamily } from '../src/families/catalogue.ts';
import type { Value } from '../src/families/family.ts';
import type { Family } from '../src/families/kinds.ts';
import { interleavers, maps, sequences, streams } from '../src/families/registry.ts';
import { describeField } from '../src/schema/describe.ts';
import { listed } from '../src/schema/errors.ts';
import type { Field } from '../src/schema/fields.ts';
import { table } from './markdown-table.ts';
import { standardsIndex } from './standards-index.ts';

const INTRODUCTION = `<!-- Made from src/families/registry.ts by \`npm run generate\`. Do not edit. -->

# Families

Every interleaver, sequence, index map and stream that the service has: first [by standard](#by-standard),
then [by kind](#by-kind), then one by one. \`GET /v1/families\` gives the same as JSON.

A table is zero-based and gathers: \`out[i] = in[indices[i]]\`. The bits of a sequence are listed in the
order in which they are used, and bytes take their first bit at the top unless the family says otherwise.

A \`standard\` is ratified text. A \`proposal\` is a contribution to a standards body, not known to be
ratified in this form. A \`generic\` family belongs to no one published standard.

Each family names what it was checked against. Most were held against other people's implementations
and not against the standard's text, so clause numbers are pointers, and remarks on where a pattern sits
in a frame are background. A "literal reading" is a slow, step-by-step version of the rule that is kept
in the tests.

Ranges are those of the default limits. Where a parameter is optional, its meaning says what stands
in for it.`;

/** Keeps the mathematics in plain text, such as a*b*c or x^15, from being read as Markdown. */
function escaped(text: string): string {
  return text.replace(/`[^`]*`|[*<[]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}

function overview(title: string, list: readonly Family[]): string {
  const rows = list.map(({ id, summary, status }) => [
    `[\`${id}\`](#${id})`,
    escaped(summary),
    status,
  ]);
  return table([title, 'What it is', 'Status'], rows);
}

const LONGEST_LIST = 60;

/** A declared list stands in for the schema's range, in which most values would fail. */
function valuesText(field: Field, choices?: readonly Value[]): string {
  if (!choices) return describeField(field).replace(/^a whole number from (?=-?\d+ to)/, '');
  if (choices.length <= LONGEST_LIST) return listed(choices);
  return `${choices.length} values from ${choices[0]} to ${choices.at(-1)}`;
}

function parameters(family: Family): string {
  const { properties = {}, required = [] } = family.query as Field;
  const rows = Object.entries(properties).map(([name, field]) => {
    const absent = required.includes(name) ? 'required' : 'optional';
    return [
      `\`${name}\``,
      valuesText(field, family.choices?.[name]),
      field.default === undefined ? absent : `\`${field.default}\``,
      escaped(field.description ?? ''),
    ];
  });
  if (rows.length === 0) return 'It has no parameters.';
  return table(['Parameter', 'Values', 'Default', 'Meaning'], rows);
}

function derived(family: Family): string {
  const rows = Object.entries((family.derived ?? {}) as Record<string, Field>).map(
    ([name, { description = '' }]) => [`\`${name}\``, escaped(description)],
  );
  return rows.length > 0 ? table(['In `derived`', 'Meaning'], rows) : '';
}

function section(family: Family): string[] {
  const { standards, statusExceptions, examples } = describeFamily(family);
  const exceptions = statusExceptions.map(
    ({ parameter, value, status }) =>
      `; ${status} with ${value === '*' ? `your own \`${parameter}\`` : `\`${parameter}=${value}\``}`,
  );
  const data = ` \\\n  -H 'content-type: application/json' -d '{"data": [1, 0, 1, 1, 0, 0, 0, 1]}'`;
  return [
    `## ${family.id}`,
    `${escaped(family.summary)}.`,
    [
      `- **Source:** ${escaped(family.source)}`,
      `- **Status:** ${family.status}${exceptions.join('')}`,
      ...(standards.length > 0 ? [`- **Used in:** ${standards.join(', ')}`] : []),
      `- **Checked against:** ${escaped(family.checkedAgainst)}`,
    ].join('\n'),
    parameters(family),
    derived(family),
    family.notes.map((note) => `- ${escaped(note)}`).join('\n'),
    `\`\`\`sh\ncurl 'localhost:8080${examples[0]}'${family.kind === 'stream' ? data : ''}\n\`\`\``,
  ];
}

/** docs/families.md */
export function familiesPage(): string {
  const kinds = {
    Interleaver: interleavers,
    Sequence: sequences,
    'Index map': maps,
    Stream: streams,
  };
  const all = Object.values<readonly Family[]>(kinds).flat();
  const blocks = [
    INTRODUCTION,
    '## By standard',
    ...standardsIndex(all),
    '## By kind',
    ...Object.entries(kinds).map(([title, list]) => overview(title, list)),
    ...all.flatMap(section),
  ];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}
