import { encodeJson } from '../api/json.ts';
import { operationsOf } from '../api/operations.ts';
import { describeFamily, listFamilies } from '../families/catalogue.ts';
import type { Family } from '../families/kinds.ts';
import { familyOf } from '../families/reference.ts';
import { families as registry } from '../families/registry.ts';
import { invalid } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { asFlags, helpOf, isOn, kebab, outputFlags, parseArguments, wantsHelp } from './flags.ts';
import { print } from './terminal.ts';
import { tableText } from './text.ts';

const usage = {
  name: 'families',
  synopsis: '[ID] [--json]',
  description: 'List the families, or give the source, assumptions and parameters of one.',
  fields: { json: outputFlags.json },
  examples: () => ['families', 'families lte-turbo'],
};

export async function families(args: string[]): Promise<number> {
  if (wantsHelp(args)) return print(await helpOf(usage));
  const { given, positionals } = parseArguments(usage, args);
  if (positionals.length > 1) throw invalid(null, 'families takes one id, or none.');
  const family = positionals.length === 1 ? familyOf(positionals[0]) : undefined;
  if (isOn(given.json)) {
    return print(String(encodeJson(family ? describeFamily(family) : listFamilies())));
  }
  if (family) return print(familyText(family));
  const rows = registry.map(({ id, kind, status, summary }) => ({ id, kind, status, summary }));
  return print(tableText(rows).join('\n'));
}

function familyText(family: Family): string {
  const { id, kind, summary, source, status, checkedAgainst, notes, examples } = family;
  const parameters = Object.entries<Field>(family.query.properties).map(([name, field]) => {
    const values = family.choices?.[name] ?? field.enum;
    const list = values ? `\n      Values: ${values.join(' ')}` : '';
    return `  --${kebab(name)}\n      ${field.description}${list}`;
  });
  const commands = operationsOf(family).map(({ command }) => command);
  return [
    `${id} (${kind}, ${status}): ${summary}`,
    `Source: ${source}`,
    `Checked against: ${checkedAgainst}`,
    ...notes.map((note) => `- ${note}`),
    ...(parameters.length > 0 ? ['', 'Parameters:', ...parameters] : []),
    '',
    `Commands: ${commands.join(', ')}`,
    `Example: interleaverd ${commands[0]} ${id} ${asFlags(Object.entries(examples[0]))}`,
  ].join('\n');
}
