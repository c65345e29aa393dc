// The generator of each language's client, with the settings in openapi/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { OpenApiDocument } from '../../src/api/openapi/types.ts';
import { forPython, withPlainIntegers } from './adapt.ts';

const OPENAPI_GENERATOR_VERSION = '7.27.0';
const MAVEN_COPY = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy';

const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

type Generator = (document: OpenApiDocument, directory: string) => Promise<void>;

const GENERATORS: Record<string, Generator> = {
  async typescript(document, directory) {
    const { default: generate, astToString } = await import('openapi-typescript');
    const { settings } = await import('../../openapi/typescript.ts');
    const types = await generate(JSON.stringify(document), settings);
    writeFileSync(join(directory, 'interleaverd.d.ts'), astToString(types));
  },
  async python(document, directory) {
    await run('openapi-python-client', [
      'generate',
      `--path=${save(forPython(document), directory)}`,
      `--config=${inRepository('openapi/python.yaml')}`,
      `--output-path=${directory}`,
      '--overwrite',
      '--fail-on-warning',
    ]);
  },
  java: (document, directory) => openApiGenerator('java', withPlainIntegers(document), directory),
  go: (document, directory) => openApiGenerator('go', document, directory),
};

export const LANGUAGES = Object.keys(GENERATORS);

/** Replaces `directory` with a client of `document`. */
export async function generateClient(
  language: string,
  document: OpenApiDocument,
  directory: string,
) {
  // Files of a model that no longer exists would otherwise stay behind.
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true });
  await GENERATORS[language](document, directory);
}

async function openApiGenerator(language: string, document: OpenApiDocument, directory: string) {
  const tools = inRepository('.tools');
  const jar = join(tools, `openapi-generator-cli-${OPENAPI_GENERATOR_VERSION}.jar`);
  if (!existsSync(jar)) {
    const artifact = `org.openapitools:openapi-generator-cli:${OPENAPI_GENERATOR_VERSION}`;
    await run('mvn', [
      '-q',
      '-B',
      MAVEN_COPY,
      `-Dartifact=${artifact}`,
      `-DoutputDirectory=${tools}`,
    ]);
  }
  await run('java', [
    // The run is too short for the optimising compiler or a parallel collector to pay.
    ...['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xmn256m'],
    '-Dlog.level=warn',
    ...['-jar', jar, 'generate'],
    ...['--input-spec', save(document, directory)],
    ...['--config', inRepository(`openapi/${language}.yaml`)],
    ...['--output', directory],
  ]);
}

function save(document: OpenApiDocument, directory: string): string {
  const path = join(directory, 'openapi.json');
  writeFileSync(path, JSON.stringify(document));
  return path;
}

async function run(command: string, args: string[]): Promise<void> {
  const PATH = [inRepository('.tools/venv/bin'), process.env.PATH].join(delimiter);
  const child = spawn(command, args, { env: { ...process.env, PATH } });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const [code] = await once(child, 'close').catch((cause) => {
    throw new Error(`${command} is not on PATH. See docs/clients.md.`, { cause });
  });
  if (code !== 0) throw new Error(`${command} failed:\n${output}`);
}
