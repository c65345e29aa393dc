import { lfsrBits } from '../../../math/lfsr.ts';
import { sequence } from '../../family.ts';
import { fixedCycle } from '../periodic.ts';
import { DVB_REGISTER } from './dvb-baseband.ts';

const PACKET_BYTES = 188;
const GROUP_BYTES = 8 * PACKET_BYTES;

/** The first sync byte is inverted and the other seven are left alone. */
function groupMask(): Uint8Array {
  const mask = new Uint8Array(GROUP_BYTES);
  mask.set(lfsrBits(DVB_REGISTER, 8 * (GROUP_BYTES - 1)).bytes, 1);
  for (let sync = 0; sync < GROUP_BYTES; sync += PACKET_BYTES) mask[sync] = sync === 0 ? 0xff : 0;
  return mask;
}

export const dvbDispersal = sequence({
  id: 'dvb-dispersal',
  summary: 'The energy dispersal of DVB-S, DVB-C and DVB-T, for groups of eight transport packets',
  source: 'ETSI EN 300 744, 4.3.1',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    'The first sync byte, 47, becomes b8, and the other seven stay 47. The generator of dvb-baseband stands still during the first, and runs on unused during the others.',
    "Data must begin at a group's first packet: for descrambling, the one with b8. To begin at packet p of the group, use offset 1504*p.",
    'Packets have 188 bytes. Those of 204 must lose their 16 parity bytes first.',
  ],
  checkedAgainst: 'GNU Radio 3.10.12, ODR-DabMod, and a literal reading.',
  examples: [{ length: 12032 }, { length: 1504, offset: 3008 }],
  ...fixedCycle(8 * GROUP_BYTES, groupMask),
});
