import { urlOf } from '../src/families/addresses.ts';
import type { Family } from '../src/families/kinds.ts';
import { families, interleavers, sequences } from '../src/families/registry.ts';
import { describeField } from '../src/schema/describe.ts';
import type { Field } from '../src/schema/fields.ts';
import { table } from './markdown-table.ts';

const INTRODUCTION = `<!-- Made from src/families/registry.ts by \`npm run generate\`. Do not edit. -->

# Families

Every interleaver and sequence that the service has. \`GET /v1/families\` gives the sources, notes and
examples as JSON. A table is zero-based and gathers: \`out[i] = in[indices[i]]\`.

A \`standard\` is ratified text. A \`proposal\` is a contribution to a standards body, not known to be
ratified in this form. A \`generic\` family belongs to no one standard.

Ranges are those of the default limits. Where a parameter is optional, its meaning says what stands
in for it. A "literal reading" is a slow, step-by-step version of the rule that is kept in the tests.`;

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

function parameters(family: Family): string {
  const { properties = {}, required = [] } = family.query as Field;
  const rows = Object.entries(properties).map(([name, field]) => {
    const absent = required.includes(name) ? 'required' : 'optional';
    return [
      `\`${name}\``,
      describeField(field).replace(/^a whole number from (?=\d+ to)/, ''),
      field.default === undefined ? absent : `\`${field.default}\``,
      escaped(field.description ?? ''),
    ];
  });
  return table(['Parameter', 'Values', 'Default', 'Meaning'], rows);
}

function derived(family: Family): string {
  const rows = Object.entries((family.derived ?? {}) as Record<string, Field>).map(
    ([name, { description = '' }]) => [`\`${name}\``, escaped(description)],
  );
  return rows.length > 0 ? table(['In `derived`', 'Meaning'], rows) : '';
}

function section(family: Family): string[] {
  return [
    `## ${family.id}`,
    `${escaped(family.summary)}.`,
    [
      `- **Source:** ${escaped(family.source)}`,
      `- **Status:** ${family.status}`,
      `- **Checked against:** ${escaped(family.checkedAgainst)}`,
    ].join('\n'),
    parameters(family),
    derived(family),
    family.notes.map((note) => `- ${escaped(note)}`).join('\n'),
    `\`\`\`sh\ncurl 'localhost:8080${urlOf(family, family.examples[0])}'\n\`\`\``,
  ];
}

/** docs/families.md */
export function familiesPage(): string {
  const blocks = [
    INTRODUCTION,
    overview('Interleaver', interleavers),
    overview('Sequence', sequences),
    ...families.flatMap(section),
  ];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}
