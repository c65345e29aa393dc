import { describe, expect, test } from 'vitest';
import { urlOf } from '../../src/families/addresses.ts';
import { families } from '../../src/families/registry.ts';
import { refusalOf } from '../support/patterns.ts';
import { expectProblem, useService } from '../support/service.ts';

const service = useService();

/** The reference after a click on one of an error's choices. */
function withChoice(reference, choice) {
  const [id, query] = reference.split('?');
  const settings = new Map([...new URLSearchParams(query), ...new URLSearchParams(choice)]);
  return `${id}?${new URLSearchParams([...settings])}`;
}

test.each([
  ['lte-turbo?length=1060', ['length=1056', 'length=1088']],
  ['lte-turbo?length=7000', ['length=6144']],
  ['lte-turbo?length=many', ['length=6144', 'length=40']],
  ['lte-turbo?', ['length=6144', 'length=40']],
  ['ieee80222?stage=subcarrier&length=0', ['length=168']],
  ['ieee80222?stage=bit&length=1050', ['length=1008', 'length=1152']],
  ['ieee80222?stage=bit&length=1056', ['option=optimal']],
  ['cssi?length=1000&seed=99999999', ['seed=1023']],
  ['cssi?length=1000&seed=0', ['seed=1']],
  ['cssi?length=1000&patternId=-1', ['patternId=0']],
  ['cssi?length=1000&patternId=1e9', ['patternId=999']],
  ['cssi?length=1000', ['seed=1']],
  ['nr-polar?stage=subblock&length=0', ['length=32']],
  ['nr-polar?stage=input&length=9000', ['length=164']],
  ['s-random?length=200&spread=5000&seed=1', ['spread=10']],
  ['ieee80216e-bit?length=0&bitsPerSubcarrier=6', ['length=48']],
  ['ieee80211?mode=legacy&bitsPerSubcarrier=3', [1, 2, 4, 6].map((n) => `bitsPerSubcarrier=${n}`)],
  ['duobinary-turbo?standard=dvb-rcs&couples=5000', ['couples=864']],
  ['qpp?length=1000&f1=30&f2=91', ['f1=31&f2=90']],
  ['lfsr?length=8', ['polynomial=x%5E7%2Bx%5E6%2B1', 'polynomial=0x25']],
  ['block?rows=3&columns=4&rowOrder=3,1,2', ['rowOrder=2%2C0%2C1']],
  ['block?rows=3&columns=4&columnOrder=0,2,2,1', ['columnOrder=0%2C2%2C1%2C3']],
  ['block?rows=3&columns=4&columnOrder=1,0', ['columnOrder=1%2C0%2C2%2C3']],
  ['arp?length=56&increment=7&shifts=0,8,48,16', ['increment=5']],
  ['arp?length=56&increment=9&shifts=0,7,48,16', ['increment=9&shifts=0%2C4%2C48%2C16']],
  ['arp?length=57&increment=11&shifts=0,8,48,16', ['length=56', 'length=60']],
  ['arp?length=56&increment=9&shifts=0,64', ['shifts=0%2C8']],
  ['bit-reversal?length=100', ['length=64', 'length=128']],
  ['bit-reversal?length=4&digitRadix=10', ['length=10']],
  ['golden?length=16&dither=1.5', ['dither=1']],
  ['golden-prime?length=5', ['length=4', 'length=6']],
  ['umts-first?tti=80&length=100', ['length=96', 'length=104']],
  ['dvb-rcs2-turbo?couples=1777', ['couples=1776', 'couples=2156']],
  ['dvb-t2-frequency?fftSize=1024&length=1646', ['length=1024', 'fftSize=2048']],
  [
    'dvb-s2-bit?frame=short&modulation=32apsk&codeRate=9/10',
    ['3%2F4', '4%2F5', '5%2F6', '8%2F9'].map((rate) => `codeRate=${rate}`),
  ],
  ['dvb-s2-bit?columnOrder=0123456', ['columnOrder=102', 'columnOrder=2130']],
  ['ieee80216-data?register=000000000000000', ['register=011011100010101']],
  ['lfsr-galois?polynomial=0x13&register=101&length=8', ['register=0001']],
  ['gold?degree=5&index=31', ['index=30']],
  ['gold?polynomial1=5,2,0&polynomial2=5,2,0', ['polynomial2=x%5E5%2Bx%5E3%2B1']],
  ['gold?polynomial1=5,2,0&polynomial2=5,1,0', ['polynomial2=x%5E5%2Bx%5E3%2B1']],
  ['gold?polynomial1=31,3,0&polynomial2=31,28,0', ['length=1000']],
  ['kasami?polynomial=5,2,0', ['polynomial=x%5E6%2Bx%2B1']],
  ['kasami?degree=6&index=999', ['index=6']],
  ['gold3gpp-channel?channel=lte-pdsch&rnti=1&cellId=504&subframe=0&length=8', ['cellId=503']],
  ['gold3gpp-channel?channel=lte-pdsch&rnti=1&cellId=5&length=8', ['subframe=0']],
  ['gold3gpp-channel?channel=nr-pusch&rnti=1&cellId=5&codeword=1&length=8', ['codeword=0']],
])('%s offers %j, and each works', (reference, choices) => {
  const error = refusalOf(reference);
  expect(error.choices).toEqual(choices);
  expect(error.message).not.toMatch(/4194303|4194304|8192/);
  for (const choice of choices) expect(refusalOf(withChoice(reference, choice))).toBeUndefined();
});

describe.each(families)('$id', (family) => {
  test('a number below its range is refused with values that the family takes', () => {
    for (const example of family.examples) {
      for (const name of Object.keys(example).filter((each) => typeof example[each] === 'number')) {
        const reference = urlOf(family, { ...example, [name]: -3 });
        const { parameter, choices = [] } = refusalOf(reference);
        expect(parameter).toBe(name);
        expect(choices, reference).not.toEqual([]);
        expect(refusalOf(withChoice(reference, choices[0]))?.parameter, reference).not.toBe(name);
      }
    }
  });
});

test.each([
  ['cssi?length=1000&seed=0', 'from 1 to 1023,'],
  ['cssi?length=1000&patternId=-1', 'from 0 to 999,'],
  ['nr-polar?stage=input&length=0', 'from 1 to 164,'],
  ['gold?degree=5&index=-3', 'from -2 to 30,'],
])('%s quotes the range that is true for it', (reference, range) => {
  expect(refusalOf(reference).message).toContain(range);
});

test('the service puts the values in the problem', async () => {
  const problem = expectProblem(await service.http.get('/v1/interleavers/lte-turbo?length=8'), 400);
  expect(problem).toMatchObject({
    detail: 'length cannot be 8 here. It takes 188 values from 40 to 6144. Use 40.',
    choices: ['length=40'],
  });
});

test('PRBS13 is pointed to its own family', () => {
  expect(refusalOf('prbs?order=13').message).toMatch(/use the family prbs13/);
});
