import { useState } from 'preact/hooks';
import type { Schemas } from './api/answers.ts';
import { apiKey } from './api/client.ts';
import type { Contract } from './api/contract.ts';
import { useAnswer } from './api/use-answer.ts';
import { KeyForm } from './forms/key-form.tsx';
import { Awaited } from './parts/awaited.tsx';
import { PageProvider } from './state/page.tsx';
import { Workbench } from './workbench.tsx';

/** Loads what the page is made from, and asks for an API key whenever the service wants one. */
export function App() {
  const [needsKey, setNeedsKey] = useState(false);
  apiKey.onRefused = () => setNeedsKey(true);
  const contract = useAnswer<Contract>({ path: '/openapi.json' });
  const catalogue = useAnswer<Schemas['Catalogue']>(
    needsKey ? undefined : { path: '/v1/families' },
  );
  const changeKey = (key: string) => {
    apiKey.store(key);
    setNeedsKey(false);
    catalogue.retry();
  };

  return (
    <>
      <header class="masthead">
        <h1>
          <img src="explorer/icon.svg" alt="" width="20" height="20" />
          interleaverd
        </h1>
        <span class="muted version">{contract.value?.info.version}</span>
        <nav aria-label="Service">
          {apiKey.value && catalogue.value && (
            <button type="button" onClick={() => changeKey('')}>
              Forget key
            </button>
          )}
          <a href="docs">API reference</a>
        </nav>
      </header>
      {contract.value && catalogue.value ? (
        <PageProvider
          contract={contract.value}
          families={[
            ...catalogue.value.families,
            ...catalogue.value.maps,
            ...catalogue.value.streams,
          ]}
        >
          <Workbench />
        </PageProvider>
      ) : (
        <main class="gate">
          {needsKey ? (
            <KeyForm wasRefused={apiKey.value !== ''} onKey={changeKey} />
          ) : (
            <Awaited<unknown> answer={catalogue.value ? contract : catalogue}>{() => null}</Awaited>
          )}
        </main>
      )}
    </>
  );
}
