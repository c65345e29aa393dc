import { fromExponents } from '../../../math/polynomial.ts';
import { sequence } from '../../family.ts';
import { fixedRegister } from '../periodic.ts';
import { fromGalois } from '../registers.ts';

export const pcieUsb3 = sequence({
  id: 'pcie-usb3',
  summary: 'The scrambler of PCI Express 1 and 2, and of USB 3 at 5 Gbit/s',
  source: 'The PCI Express Base and USB 3.0 specifications',
  status: 'standard',
  standards: ['PCI Express', 'USB'],
  notes: [
    'Bytes take their first bit in bit 0: they start ff 17 c0 14. It is lfsr-galois, shifting left, with x^16+x^5+x^4+x^3+1 and a register of ones.',
    'This is the key stream only. On a link, COM restarts it, SKP does not advance it, and other control symbols use up a byte but are sent unchanged. Scrambling comes before 8b/10b coding.',
    'PCI Express 3 and USB at 10 Gbit/s use another generator, which is not served.',
  ],
  checkedAgainst:
    'The 256 reference bytes in enjoy-digital/usb3_pipe, verilog-lfsr, the Python package galois, and a literal reading.',
  bitOrder: 'lsb-first',
  examples: [{ length: 2048 }, { length: 1000, offset: 65000 }],
  ...fixedRegister(fromGalois(fromExponents([16, 5, 4, 3, 0]), 'left', 0xffffn)),
});
