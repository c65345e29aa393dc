// The part of docs/families.md that answers "I work on Wi-Fi: which families, in which order?"
import type { Family } from '../src/families/kinds.ts';
import { table } from './markdown-table.ts';

/** A transmitter's steps, in order. One in brackets is not served; any other is a family's id. */
type Route = readonly [use: string, steps: string];

// A family that names a standard and is in none of its routes is listed after them.
const ROUTES: Record<string, readonly Route[]> = {
  'Wi-Fi': [
    [
      '802.11a/g/n/ac with BCC',
      'ieee80211a > convolutional > puncture > (stream parser) > ieee80211',
    ],
    ['802.11ac with LDPC', 'ieee80211a > (LDPC code) > (mapper) > ieee80211-ldpc-tone'],
    ['802.11b', 'self-sync'],
  ],
  LTE: [
    ['Data', '(turbo code) with lte-turbo > lte-turbo-rate-match > gold3gpp-channel'],
    ['Broadcast and control', 'convolutional > lte-conv-rate-match > gold3gpp'],
  ],
  '5G NR': [
    ['Data', '(LDPC code) > nr-ldpc-rate-match > gold3gpp-channel'],
    ['Downlink control', 'nr-polar > (polar code) > nr-polar-rate-match > gold3gpp-channel'],
  ],
  UMTS: [
    [
      'Dedicated channels',
      '(turbo code) with umts-turbo > umts-first > (multiplexing) > umts-second',
    ],
    ['HSDPA', '(turbo code) with umts-turbo > (HARQ) > hsdsch'],
  ],
  DVB: [
    ['DVB-S', 'dvb-dispersal > (Reed-Solomon) > forney > convolutional > puncture'],
    ['DVB-C', 'dvb-dispersal > (Reed-Solomon) > forney'],
    [
      'DVB-T',
      'dvb-dispersal > (Reed-Solomon) > forney > convolutional > puncture > dvb-t-bit > dvb-t-symbol',
    ],
    ['DVB-S2', 'dvb-baseband > (BCH and LDPC) > dvb-s2-bit'],
    [
      'DVB-T2',
      'dvb-baseband > (BCH, LDPC and bit interleaver) > dvb-t2-cell > (time interleaver) > dvb-t2-frequency',
    ],
    ['DVB-RCS', '(turbo code) with duobinary-turbo'],
    ['DVB-RCS2', '(turbo code) with dvb-rcs2-turbo'],
  ],
  WiMAX: [
    [
      'Convolutional code',
      'ieee80216-data > convolutional > ieee80216e-bit > (mapper) > ieee80216e',
    ],
    ['Turbo code', 'ieee80216-data > (turbo code) with duobinary-turbo > (mapper) > ieee80216e'],
  ],
  'IEEE 802.22': [['Data', 'ieee80216-data > (channel code) > ieee80222']],
  DAB: [['Data', 'dab > (channel code and time interleaver) > (mapper) > dab-frequency']],
  LoRa: [['Payload', 'lora > (Hamming code) > lora-diagonal']],
  CCSDS: [['Telemetry', '(turbo code) with ccsds-turbo > ccsds']],
};

/** Chains that run as they are, on so many bits. */
export const CHAINS = [
  {
    title: 'Wi-Fi',
    about: 'One 802.11a symbol at 9 Mbit/s: 36 data bits become 48 coded bits.',
    bits: 36,
    stages: [
      'ieee80211a?seed=93',
      'convolutional?generators=133,171',
      'puncture?standard=ieee80211&codeRate=3/4&inputLength=72',
      'ieee80211?mode=legacy&bitsPerSubcarrier=1',
    ],
  },
  {
    title: 'LTE',
    about: 'The broadcast channel of cell 301: 40 bits, the CRC among them, become 1920.',
    bits: 40,
    stages: [
      'convolutional?generators=133,171,165&termination=tail-biting',
      'lte-conv-rate-match?blockSize=40&length=1920&inputOrder=interleaved',
      'gold3gpp?cInit=301',
    ],
  },
  {
    title: 'DVB',
    about: "DVB-T's inner code and bit interleaver, for QPSK at rate 2/3: 168 bits become 252.",
    bits: 168,
    stages: [
      'convolutional?generators=171,133',
      'puncture?standard=dvb-s&codeRate=2/3&inputLength=336',
      'dvb-t-bit?modulation=qpsk',
    ],
  },
];

const link = (id: string) => `[\`${id}\`](#${id})`;

/** The ids in a route: the words outside its brackets. */
function idsIn(steps: string): string[] {
  return steps
    .replace(/\(.*?\)|>| with /g, ' ')
    .split(' ')
    .filter(Boolean);
}

function rowsOf(standard: string, families: readonly Family[]): string[][] {
  const routes = ROUTES[standard] ?? [];
  const routed = routes.flatMap(([, steps]) => idsIn(steps));
  const unknown = routed.find((id) => !families.some((family) => family.id === id));
  if (unknown) throw new Error(`The index of ${standard} names ${unknown}, which is no family.`);
  const linked = (steps: string) =>
    steps.replace(/\(.*?\)|\S+/g, (word) => (routed.includes(word) ? link(word) : word));
  const others = families
    .filter(({ id, standards }) => standards?.includes(standard) && !routed.includes(id))
    .map(({ id }) => link(id));
  return [
    ...routes.map(([use, steps]) => [standard, use, linked(steps).replaceAll('>', '→')]),
    ...(others.length > 0 ? [[standard, routes.length > 0 ? 'Also' : '', others.join(', ')]] : []),
  ];
}

function chainBlocks({ title, about, bits, stages }: (typeof CHAINS)[number]): string[] {
  const command = [
    `jq -n '{data: [range(${bits}) | . % 3 % 2], stages: [`,
    stages.map((stage) => `  "${stage}"`).join(',\n'),
    `]}' | curl localhost:8080/v1/chains/apply -H 'content-type: application/json' -d @-`,
  ];
  return [`### A chain for ${title}`, about, ['```sh', ...command, '```'].join('\n')];
}

export function standardsIndex(families: readonly Family[]): string[] {
  const named = families.flatMap(({ standards = [] }) => standards).sort();
  const standards = [...new Set([...Object.keys(ROUTES), ...named])];
  return [
    'Arrows give the order in a transmitter. A step in brackets is not served here. The chains below the table answer with the output of each stage: see [chains](chains.md).',
    table(
      ['Standard', 'For', 'Families'],
      standards.flatMap((standard) => rowsOf(standard, families)),
    ),
    ...CHAINS.flatMap(chainBlocks),
  ];
}
