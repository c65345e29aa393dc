// The code that the page offers to copy.
import type { Settings } from '../api/answers.ts';
import { urlOf } from '../api/client.ts';

/** What to get of a pattern. */
export interface Recipe {
  /** The URL of the service. */
  readonly origin: string;
  readonly family: string;
  readonly path: string;
  /** The pattern's parameters and conventions. */
  readonly query: Settings;
  /** The field of the JSON answer that is kept, unless there is a `file`. */
  readonly field: 'indices' | 'values' | 'data';
  /** An export to save. */
  readonly file?: { readonly name: string; readonly options: Settings };
  /** The input of a stream. */
  readonly data?: readonly number[];
  /** The key is read from the environment, since a snippet gets pasted into shared places. */
  readonly needsKey: boolean;
}

export const KEY_VARIABLE = 'INTERLEAVERD_API_KEY';
const TIMEOUT_SECONDS = 60;

export const SNIPPETS = { curl, Python: python, MATLAB: matlab, Command: command, Import: library };

function callOf({ path, query, file, data }: Recipe) {
  const route = file ? '/export' : data ? '/apply' : '';
  return { path: path + route, query: { ...query, ...file?.options } };
}

export function shellWord(text: string): string {
  return /^[\w.,/:=+-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A call of the `interleaverd` command. Each setting becomes a flag in kebab case. */
export function commandLine(words: readonly string[], settings: Settings, ...last: string[]) {
  const flags = Object.entries(settings).map(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const isJoined = typeof value === 'boolean' || String(value).startsWith('-');
    return `${flag}${isJoined ? '=' : ' '}${shellWord(String(value))}`;
  });
  return `${['interleaverd', ...words.map(shellWord), ...flags, ...last.map(shellWord)].join(' ')}\n`;
}

function command(recipe: Recipe): string {
  const { family, file, data } = recipe;
  const { query } = callOf(recipe);
  if (data) return `echo ${data.join(' ')} | ${commandLine(['apply', family], query, '-')}`;
  if (file) return commandLine(['export', family], query, '-o', file.name);
  return commandLine(['get', family], query);
}

function library({ family, query, field, file, data }: Recipe): string {
  const literal = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
    if (typeof value !== 'string') return String(value);
    return `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`;
  };
  const object = (settings: Settings) => {
    const pairs = Object.entries(settings).map(([name, value]) => `${name}: ${literal(value)}`);
    return pairs.length === 0 ? '{}' : `{ ${pairs.join(', ')} }`;
  };
  const made = `pattern(${literal(family)}, ${object(query)})`;
  if (file) {
    return lines(
      "import { writeFileSync } from 'node:fs';",
      "import { exportFile, pattern } from 'interleaverd';",
      '',
      `const made = ${made};`,
      `writeFileSync(${literal(file.name)}, exportFile(made, ${object(file.options)}));`,
    );
  }
  return lines(
    `import { ${data ? 'apply, ' : ''}pattern } from 'interleaverd';`,
    '',
    data ? `const data = apply(${made}, ${literal(data)});` : `const { ${field} } = ${made};`,
  );
}

function curl(recipe: Recipe): string {
  const { origin, file, data, needsKey } = recipe;
  const options = [
    // A problem document must not be saved as if it were the table.
    file ? `--fail -o ${shellWord(file.name)}` : '--fail-with-body',
    ...(needsKey ? [`-H "X-API-Key: $${KEY_VARIABLE}"`] : []),
    ...(data ? [`--json ${shellWord(JSON.stringify({ data }))}`] : []),
  ];
  return `curl ${options.join(' ')} \\\n  ${shellWord(origin + urlOf(callOf(recipe)))}\n`;
}

function python(recipe: Recipe): string {
  const { origin, field, file, data, needsKey } = recipe;
  const { path, query } = callOf(recipe);
  // A JSON string or number is also a Python one.
  const literal = (value: unknown) =>
    JSON.stringify(typeof value === 'number' ? value : String(value));
  const pairs = Object.entries(query).map((pair) => pair.map(literal).join(': '));
  return lines(
    needsKey && 'import os',
    'import requests',
    '',
    `response = requests.${data ? 'post' : 'get'}(`,
    `    ${literal(origin + path)},`,
    `    params={${pairs.join(', ')}},`,
    data && `    json={"data": [${data.join(', ')}]},`,
    needsKey && `    headers={"X-API-Key": os.environ["${KEY_VARIABLE}"]},`,
    `    timeout=${TIMEOUT_SECONDS},`,
    ')',
    'response.raise_for_status()',
    file
      ? `with open(${literal(file.name)}, "wb") as file:\n    file.write(response.content)`
      : `${field} = response.json()["${field}"]`,
  );
}

/** Keeps to what Octave has too, which rules out websave, 'binary' and webread's JSON decoding. */
function matlab(recipe: Recipe): string {
  const { origin, field, file, data, needsKey } = recipe;
  const { path, query } = callOf(recipe);
  const quoted = (value: unknown) => `'${String(value).replaceAll("'", "''")}'`;
  const pairs = Object.entries(query).flatMap((pair) => pair.map(quoted));
  const read = data
    ? `webwrite(url, 'data', ${quoted(data.join(' '))}, options)`
    : 'webread(url, query{:}, options)';
  return lines(
    `url = ${quoted(origin + (data ? urlOf({ path, query }) : path))};`,
    !data && `query = {${pairs.join(', ')}};`,
    `options = weboptions('ContentType', '${file ? 'auto' : 'text'}', 'Timeout', ${TIMEOUT_SECONDS});`,
    needsKey && `options.HeaderFields = {'X-API-Key', getenv('${KEY_VARIABLE}')};`,
    file
      ? `bytes = ${read};\nfile = fopen(${quoted(file.name)}, 'w');\nfwrite(file, bytes);\nfclose(file);`
      : `answer = jsondecode(${read});\n${field} = answer.${field};`,
    !file && field === 'indices' && `% out = in(indices${query.indexBase === 1 ? '' : ' + 1'});`,
  );
}

function lines(...parts: (string | false | undefined)[]): string {
  return `${parts.filter((part) => typeof part === 'string').join('\n')}\n`;
}
