import { apiKey, serviceUrl } from '../api/client.ts';
import { Awaited } from '../parts/awaited.tsx';
import { Panel, Switch } from '../parts/panels.tsx';
import type { Pattern } from '../pattern/use-pattern.ts';
import type { Values } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import { Code } from './buttons.tsx';
import type { PlannedFile } from './download-panel.tsx';
import { KEY_VARIABLE, type Recipe, SNIPPETS } from './snippets.ts';

const LANGUAGES = Object.keys(SNIPPETS) as (keyof typeof SNIPPETS)[];
const TARGETS = ['values', 'file'] as const;

interface Props {
  readonly pattern: Pattern;
  readonly isStale: boolean;
  readonly file?: PlannedFile;
  /** The input of a stream. */
  readonly data?: readonly number[];
}

/** The code that gets the pattern's values, or the file that the download would give. */
export function CallPanel({ pattern, isStale, file, data }: Props) {
  const { address, go } = usePage();
  const language = LANGUAGES.find((each) => each === address.call.language) ?? 'curl';
  const target = TARGETS.find((each) => each === address.call.target) ?? 'values';
  const choose = (choice: Values) => go({ call: { ...address.call, ...choice } });
  const write = SNIPPETS[language];
  const recipe: Recipe = {
    origin: serviceUrl(),
    family: pattern.family,
    path: pattern.path,
    query: { ...pattern.parameters, ...pattern.conventions },
    field: data ? 'data' : pattern.indices ? 'indices' : 'values',
    data,
    needsKey: apiKey.value !== '',
  };
  const isLocal = language === 'Command' || language === 'Import';
  const note = isLocal
    ? 'Needs the package, and no server'
    : recipe.needsKey && `Reads the key from ${KEY_VARIABLE}`;
  // The library's types want a number where the form has its text.
  const options = Object.fromEntries(
    Object.entries(file?.options ?? {}).map(([name, text]) => [name, Number(text) || text]),
  );
  return (
    <Panel title="Call" note={note}>
      <div class="toolbar">
        <Switch
          label="Language"
          options={LANGUAGES}
          chosen={language}
          onChoose={(language) => choose({ language })}
        />
        {file && (
          <Switch
            label="What to get"
            options={TARGETS}
            chosen={target}
            onChoose={(target) => choose({ target })}
          />
        )}
      </div>
      {file && target === 'file' ? (
        <Awaited answer={file.answer} hasForm>
          {({ name }) => (
            <Code text={write({ ...recipe, file: { name, options } })} isStale={file.isStale} />
          )}
        </Awaited>
      ) : (
        <Code text={write(recipe)} isStale={isStale} />
      )}
    </Panel>
  );
}
