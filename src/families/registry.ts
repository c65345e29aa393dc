import type { Interleaver, Sequence } from './family.ts';
import { arp } from './interleavers/arp.ts';
import { bitReversal } from './interleavers/bit-reversal.ts';
import { block } from './interleavers/block/block.ts';
import { helical } from './interleavers/block/helical.ts';
import { nrLdpc } from './interleavers/block/nr-ldpc.ts';
import { ccsdsTurbo } from './interleavers/ccsds-turbo.ts';
import { cssi } from './interleavers/cssi.ts';
import { duobinaryTurbo } from './interleavers/duobinary-turbo.ts';
import { dvbRcs2Turbo } from './interleavers/dvb/dvb-rcs2-turbo.ts';
import { dvbS2Bit } from './interleavers/dvb/dvb-s2-bit.ts';
import { dvbTBit } from './interleavers/dvb/dvb-t-bit.ts';
import { dvbTSymbol } from './interleavers/dvb/dvb-t-symbol.ts';
import { dvbT2Cell } from './interleavers/dvb/dvb-t2-cell.ts';
import { dvbT2Frequency } from './interleavers/dvb/dvb-t2-frequency.ts';
import { golden } from './interleavers/golden/golden.ts';
import { goldenPrime } from './interleavers/golden/golden-prime.ts';
import { gsmXcch } from './interleavers/gsm-xcch.ts';
import { ieee80222 } from './interleavers/linear/ieee80222.ts';
import { linear } from './interleavers/linear/linear.ts';
import { tli } from './interleavers/linear/tli.ts';
import { loraDiagonal } from './interleavers/lora-diagonal.ts';
import { lteSubblock } from './interleavers/lte-subblock.ts';
import { lteTurbo } from './interleavers/lte-turbo.ts';
import { nrPolar } from './interleavers/nr-polar.ts';
import { dabFrequency } from './interleavers/ofdm/dab-frequency.ts';
import { ieee80211 } from './interleavers/ofdm/ieee80211.ts';
import { ieee80211LdpcTone } from './interleavers/ofdm/ieee80211-ldpc-tone.ts';
import { ieee80216eBit } from './interleavers/ofdm/ieee80216e-bit.ts';
import { qpp } from './interleavers/qpp.ts';
import { random } from './interleavers/random/random.ts';
import { sRandom } from './interleavers/random/s-random.ts';
import { edch4pam } from './interleavers/umts/edch-4pam.ts';
import { hsdsch } from './interleavers/umts/hsdsch.ts';
import { umtsFirst } from './interleavers/umts/umts-first.ts';
import { umtsSecond } from './interleavers/umts/umts-second.ts';
import { umtsTurbo } from './interleavers/umts-turbo.ts';
import type { Family, IndexMap, Stream } from './kinds.ts';
import { MAPS } from './maps/registry.ts';
import { gold } from './sequences/codes/gold.ts';
import { gpsCa } from './sequences/codes/gps-ca.ts';
import { kasami } from './sequences/codes/kasami.ts';
import { gold3gpp } from './sequences/gold3gpp.ts';
import { gold3gppChannel } from './sequences/gold3gpp-channel.ts';
import { ieee80216e } from './sequences/ieee80216e.ts';
import { ieee80216m } from './sequences/ieee80216m/family.ts';
import { lfsr } from './sequences/lfsr.ts';
import { lfsrGalois } from './sequences/lfsr-galois.ts';
import { prbs } from './sequences/prbs.ts';
import { prbs13 } from './sequences/prbs13.ts';
import { ble } from './sequences/scramblers/ble.ts';
import { ccsds } from './sequences/scramblers/ccsds.ts';
import { dab } from './sequences/scramblers/dab.ts';
import { dvbBaseband } from './sequences/scramblers/dvb-baseband.ts';
import { dvbDispersal } from './sequences/scramblers/dvb-dispersal.ts';
import { ieee80211a } from './sequences/scramblers/ieee80211a.ts';
import { ieee80216Data } from './sequences/scramblers/ieee80216-data.ts';
import { lora } from './sequences/scramblers/lora.ts';
import { pcieUsb3 } from './sequences/scramblers/pcie-usb3.ts';
import { pn9 } from './sequences/scramblers/pn9.ts';
import { STREAMS } from './streams/registry.ts';

// Of families with one status that fit a capture equally, identify names the earlier first. So a
// special case, such as bit-reversal or pn9, stands before the general one, block or lfsr.
const INTERLEAVERS = [
  cssi,
  umtsSecond,
  edch4pam,
  hsdsch,
  linear,
  tli,
  ieee80222,
  bitReversal,
  loraDiagonal,
  block,
  helical,
  qpp,
  random,
  sRandom,
  umtsTurbo,
  lteTurbo,
  lteSubblock,
  nrLdpc,
  nrPolar,
  ieee80211,
  ieee80216eBit,
  duobinaryTurbo,
  ccsdsTurbo,
  dvbS2Bit,
  dvbTBit,
  dvbTSymbol,
  dvbT2Frequency,
  dvbT2Cell,
  dvbRcs2Turbo,
  gsmXcch,
  dabFrequency,
  umtsFirst,
  ieee80211LdpcTone,
  arp,
  golden,
  goldenPrime,
];

const SEQUENCES = [
  ieee80216m,
  pn9,
  lora,
  gold,
  kasami,
  lfsr,
  prbs,
  gold3gpp,
  ieee80216e,
  ieee80211a,
  ble,
  ccsds,
  dvbBaseband,
  dvbDispersal,
  pcieUsb3,
  dab,
  ieee80216Data,
  lfsrGalois,
  gpsCa,
  prbs13,
  gold3gppChannel,
];

/** Each family with its own types, which type the library's `pattern`. */
export type Registered = (
  | typeof INTERLEAVERS
  | typeof SEQUENCES
  | typeof MAPS
  | typeof STREAMS
)[number];

export const interleavers: readonly Interleaver[] = INTERLEAVERS;
export const sequences: readonly Sequence[] = SEQUENCES;
export const maps: readonly IndexMap[] = MAPS;
export const streams: readonly Stream[] = STREAMS;

export const families: readonly Family[] = [...interleavers, ...sequences, ...maps, ...streams];
