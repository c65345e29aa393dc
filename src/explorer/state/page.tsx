// What every part of the page may need: what the service has, where the user is, and how to move.
import { type ComponentChildren, createContext } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { type Address, formatAddress, parseAddress } from './address.ts';
import { fromLink, type Service } from './selection.ts';

export interface Page extends Service {
  readonly address: Address;
  /** The names in the link that was opened which its patterns do not take. */
  readonly ignored: readonly string[];
  /** Changes the address, as a step in the browser's history. */
  go(change: Partial<Address>): void;
  /** Runs `change`. All that it does for the same `edit` in a row is one step in the history. */
  asPartOf(edit: object, change: () => void): void;
}

const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error('usePage is called outside a PageProvider.');
  return page;
}

function readLocation(service: Service): Pick<Page, 'address' | 'ignored'> {
  const linked = parseAddress(location.search);
  const a = fromLink(linked.a, service);
  const b = linked.b.family ? fromLink(linked.b, service) : { selection: {}, ignored: [] };
  return {
    address: { ...linked, a: a.selection, b: b.selection },
    ignored: [...a.ignored, ...b.ignored.map((name) => `b.${name}`)],
  };
}

export function PageProvider({ children, ...service }: Service & { children: ComponentChildren }) {
  const [place, setPlace] = useState(() => readLocation(service));
  // Two changes can come before the next render, as when a click also ends an edit.
  const address = useRef(place.address);
  const edits = useRef<{ running?: object; last?: object }>({}).current;

  useEffect(() => {
    const follow = () => {
      const next = readLocation(service);
      address.current = next.address;
      edits.last = undefined;
      setPlace(next);
    };
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);

  const go = (change: Partial<Address>) => {
    const next = { ...address.current, ...change };
    const url = formatAddress(next);
    if (url === formatAddress(address.current)) return;
    if (edits.running && edits.running === edits.last) history.replaceState(null, '', url);
    else history.pushState(null, '', url);
    edits.last = edits.running;
    address.current = next;
    setPlace({ address: next, ignored: [] });
  };
  const asPartOf = (edit: object, change: () => void) => {
    edits.running = edit;
    change();
    edits.running = undefined;
  };
  return (
    <PageContext.Provider value={{ ...service, ...place, go, asPartOf }}>
      {children}
    </PageContext.Provider>
  );
}

interface LinkProps {
  readonly to: Partial<Address>;
  readonly isCurrent?: boolean;
  readonly children: ComponentChildren;
}

/** A link to another state of the page. It can also be opened in a new tab. */
export function Link({ to, isCurrent, children }: LinkProps) {
  const { address, go } = usePage();
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  };
  return (
    <a
      href={formatAddress({ ...address, ...to })}
      aria-current={isCurrent ? 'page' : undefined}
      onClick={follow}
    >
      {children}
    </a>
  );
}
