import { describe, expect, test } from 'vitest';
import { choicesOf, lines, listOf, listsOf, optionsOf } from './support.ts';

describe('a column that only numbers the rows', () => {
  test.each([
    ['table', 'index\n0\n1\n2', 'signal=index', [0, 1, 2]],
    ['table', 'Position\n1\n2\n3', 'signal=Position', [1, 2, 3]],
    ['table', 'cycle\n7\n8\n9', 'signal=cycle', [7, 8, 9]],
    ['blocks', 'n,valid\n0,1\n1,1\n2,1', 'signal=n', [0, 1, 2]],
  ])('is a question for %s in %j', (holds, file, choice, values) => {
    expect(choicesOf(() => listOf(file, { holds }))[0]).toBe(choice);
    expect(listOf(file, { holds, ...optionsOf(choice) })).toEqual(values);
  });

  test('is no sequence, but the column beside it may be', () => {
    const read = (file, signal) => listOf(file, { holds: 'sequence', length: 3, signal });
    expect(() => read('n\n1\n2\n3')).toThrow(/"n" numbers the rows.*Add the list\.$/);
    expect(choicesOf(() => read('n,en\n0,1\n1,0\n2,1'))).toEqual(['signal=en']);
    expect(read('n,en\n0,1\n1,0\n2,1', 'en')).toEqual([1, 0, 1]);
  });

  test.each([
    ['table', 'index\n2\n0\n1', [2, 0, 1]],
    ['table', 'address\n0\n1\n2', [0, 1, 2]],
    ['table', 'position,index\n0,0\n1,1\n2,2', [0, 1, 2]],
    ['blocks', 'index\n0\n1\n2', [0, 1, 2]],
  ])('is not what %s has in %j', (holds, file, values) => {
    expect(listOf(file, { holds })).toEqual(values);
  });
});

describe('a header', () => {
  test.each([
    ['position,table\n,0\n1,2\n2,1', { signal: 'table' }, [0, 2, 1]],
    ['Bench 3, left\n,0\n0,2\n1,0\n2,1', {}, [2, 0, 1]],
    [';0;\n0;2;\n1;0;\n2;1;', {}, [2, 0, 1]],
    [',0,1,2,3\n0,2,0,3,1', {}, [2, 0, 3, 1]],
    ['"","V1","V2","V3"\n"1",2,0,1', {}, [2, 0, 1]],
    ['   x\n0  2\n1  0\n2  1', {}, [2, 0, 1]],
    ['time,value\ns,V\n0.5,2\n0.7,0\n0.9,1', { signal: 'value' }, [2, 0, 1]],
    ['re\n5\n7', { holds: 'complex' }, [5, 0, 7, 0]],
    ['Imag\n5\n7', { holds: 'complex' }, [0, 5, 0, 7]],
    ['data\n5\n7', { holds: 'complex' }, [5, 7]],
  ])('is told from the data in %j', (file, options, values) => {
    expect(listOf(file, options)).toEqual(values);
  });

  test.each(['-,-', '[hex],[hex]', '---,---'])('holds above the units %j', (units) => {
    const sides = listsOf(lines('output,input', units, '5,7', '7,5'), ['table', 'input', 'output']);
    expect(sides).toEqual({ input: [7, 5], output: [5, 7] });
    const rampBesideReference = lines('addr,expected', units, '0,2', '1,0', '2,1');
    expect(choicesOf(() => listOf(rampBesideReference))[0]).toBe('signal=addr');
  });

  test('that names an empty part does not make it zero', () => {
    expect(() => listOf('re,im\n1,\n2,', { holds: 'complex' })).toThrow(/^Line 2 has an empty/);
  });
});

test.each([
  'addr,q\n0,2\n1,0\n2,1',
  'addr,dout\n0,2\n1,0\n2,1',
  'output_index,input_index\n0,2\n1,0\n2,1',
  'out_pos,in_pos\n1,2\n2,0\n3,1',
  'table,hw_rev,fpga_temp\n2,4,40.5\n0,4,41\n1,4,41',
  'measured_at,value\n2026-01-05,2\n2026-01-05,0\n2026-01-05,1',
  'dut,value\nleft,2\nleft,0\nleft,1',
])('a column that is only named like a capture is passed over in %j', (file) => {
  expect(listOf(file)).toEqual([2, 0, 1]);
});

test.each([4, 32])('whole numbers above 1 may be words or soft values, at length %i', (length) => {
  const soft = [90, 112, 77, 101];
  const choices = choicesOf(() => listOf(lines(soft), { holds: 'sequence', length }));
  expect(choices).toEqual(['wordBits=8', 'mapping=bipolar']);
  expect(listOf(lines(soft), { holds: 'sequence', mapping: 'bipolar' })).toEqual(soft);
});

test('many signed numbers with a fixed count of digits after a comma are one column', () => {
  const values = [-2.78, 1.35, 3.14, -1.62, 2.41, -3.99, 1.17, -1.25];
  const file = (numbers) => lines(numbers).replaceAll('.', ',');
  const choices = (numbers) => choicesOf(() => listOf(file(numbers), { holds: 'real' }));
  expect(listOf(file(values), { holds: 'real' })).toEqual(values);
  expect(choices(values.slice(1))).toContain('signal=1');
  expect(choices([...values, 1.5])).toContain('signal=1');
});
