import { lfsrBits } from '../../../math/lfsr.ts';
import { sequence } from '../../family.ts';
import { fixedCycle } from '../periodic.ts';
import { startingWith } from '../registers.ts';

const REGISTER = startingWith([8, 6, 5, 4, 0]);
const STEPS = 255;

/** Byte k is the register's outputs k to k+7. */
function whiteningBytes(): Uint8Array {
  const { bytes } = lfsrBits(REGISTER, STEPS + 16);
  return new Uint8Array(STEPS).map(
    (_, k) => ((bytes[k >>> 3] << 8) | bytes[(k >>> 3) + 1]) >>> (8 - (k & 7)),
  );
}

export const lora = sequence({
  id: 'lora',
  summary: 'The payload whitening of LoRa',
  source: 'No public standard: known from reverse engineering',
  status: 'generic',
  standards: ['LoRa'],
  notes: [
    'Unconfirmed: the chip maker has not published the rule. It is that of two open decoders, which agree.',
    'The register, x^8+x^6+x^5+x^4+1, moves one step for each byte, so successive bytes overlap: ff fe fc f8 f0 e1.',
    'It applies to the payload bytes of each packet before error coding, and not to the header or the CRC.',
  ],
  checkedAgainst: 'gr-lora_sdr, LoRaPHY, and a literal reading.',
  examples: [{ length: 2040 }, { length: 64, offset: 1976 }],
  ...fixedCycle(8 * STEPS, whiteningBytes),
});
