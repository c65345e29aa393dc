import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Family } from '../api/answers.ts';

const KINDS: Readonly<Record<string, string>> = {
  interleaver: 'Interleavers',
  sequence: 'Sequences',
  map: 'Maps',
  stream: 'Streams',
};

/**
 * The families that have every word of a search, ignoring case and punctuation. Those that have
 * them in their id, then in their standards or summary, come before those that only cite them.
 */
export function searchFamilies(families: readonly Family[], search: string): Family[] {
  const plain = (text: string) => text.toLowerCase().replace(/[^a-z0-9\s]/g, '');
  const words = plain(search).split(/\s+/).filter(Boolean);
  const rankOf = ({ id, standards, summary, kind, source }: Family) => {
    const texts = [id, `${standards.join(' ')} ${summary} ${KINDS[kind]}`, source].map(plain);
    if (texts[0] === words.join('')) return 0;
    const hasAll = (_text: string, i: number) =>
      words.every((word) => texts.slice(0, i + 1).some((text) => text.includes(word)));
    return 1 + texts.findIndex(hasAll) || Infinity;
  };
  const kinds = Object.keys(KINDS);
  return families
    .map((family) => ({ family, rank: rankOf(family), kind: kinds.indexOf(family.kind) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank || a.kind - b.kind)
    .map(({ family }) => family);
}

interface Props {
  readonly families: readonly Family[];
  readonly chosen: string;
  readonly onPick: (family: Family) => void;
}

/** A combo box that lists the families by what they are, and searches them as you type. */
export function FamilyPicker({ families, chosen, onPick }: Props) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  // The list is open while there is a search, even an empty one.
  const [search, setSearch] = useState<string>();
  const [active, setActive] = useState(0);
  const isOpen = search !== undefined;
  const found = isOpen ? searchFamilies(families, search) : [];

  useLayoutEffect(() => {
    list.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [active, search]);

  const open = () => {
    if (isOpen) return;
    const place = searchFamilies(families, '').findIndex((family) => family.id === chosen);
    setSearch('');
    setActive(Math.max(0, place));
  };
  const pick = (family: Family | undefined) => {
    if (!family) return;
    setSearch(undefined);
    if (family.id !== chosen) onPick(family);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && isOpen) setActive(Math.max(0, Math.min(found.length - 1, active + step)));
    else if (step) open();
    else if (event.key === 'Enter') pick(found[active]);
    else if (event.key === 'Escape') setSearch(undefined);
    else return;
    event.preventDefault();
  };

  return (
    <div class="family-picker">
      <label for={id}>Family</label>
      <input
        id={id}
        type="text"
        role="combobox"
        aria-expanded={isOpen}
        aria-controls={`${id}-list`}
        aria-activedescendant={found[active] && `${id}-${found[active].id}`}
        aria-autocomplete="list"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        placeholder="Standard or name"
        value={search ?? chosen}
        onClick={open}
        onInput={({ currentTarget }) => {
          setSearch(currentTarget.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setSearch(undefined)}
      />
      {isOpen && (
        // Pressing the list must not take the focus, which would close it before the click.
        <div
          id={`${id}-list`}
          ref={list}
          role="listbox"
          aria-label="Families"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {found.map((family, i) => [
            search === '' && family.kind !== found[i - 1]?.kind && (
              <h3 key={family.kind}>{KINDS[family.kind]}</h3>
            ),
            <button
              key={family.id}
              id={`${id}-${family.id}`}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={i === active}
              onClick={() => pick(family)}
            >
              {family.summary}
              <span class="note">
                <code>{family.id}</code> · {[family.kind, ...family.standards].join(' · ')}
              </span>
            </button>,
          ])}
          {found.length === 0 && (
            <p class="note">No family has those words. Try a standard, such as LTE or Wi-Fi.</p>
          )}
        </div>
      )}
    </div>
  );
}
