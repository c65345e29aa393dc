import { describe, expect, test } from 'vitest';
import { objectBody } from '../../../src/api/uploads.ts';
import { readObject } from '../../../src/formats/read-object.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { asBody, CELL_LIST, FRAME, MULTIPART, multipart, RAW } from './support.ts';

const read = (content, type, schema = CELL_LIST) =>
  readObject(asBody(content, type), schema, DEFAULT_LIMITS);

describe('a list of records', () => {
  const cells = [
    { id: '007', x: 0.5, y: -2 },
    { id: 'Süd', x: 1200, y: 3.25 },
  ];
  const CSV = 'id,x,y\n007,0.5,-2\nSüd,1200,3.25\n';

  test.each([
    JSON.stringify({ Cells: cells }),
    JSON.stringify(cells),
    `cells=${encodeURIComponent(JSON.stringify(cells))}`,
    `cells=${encodeURIComponent(CSV)}`,
    CSV,
    CSV.replaceAll('\n', '\r'),
    CSV.replaceAll(',', '\t'),
    CSV.replaceAll(',', '   '),
    `# ${CSV}`,
    `\`\`\`csv\n${CSV}\`\`\``,
    `# the id and x and y of each cell\n${CSV}`,
    '\ufeffsep=;\r\nSites, "north;;\r\n\r\nID;X;Y\r\n007;0,5;-2\r\n;;\r\nSüd;1200;3,25\r\n',
    '"Y (m)", "Cell ID", note, "X (m)",\n-2, "007", "two\nlines, too","0,5",\n# gone,1,1\n"3,25",Süd,5" pole,12e2',
    'id,x,y\n,m,m\n007,0.5,-2\nSüd,"1,200.0",3.25',
    'id,x,y\n,-,-\n007,0.5,-2\nSüd,1200,3.25',
    ',id,x,y,lat\n0,007,0.5,-2,\n1,Süd,1200,3.25,',
  ])('is read from %j', (file) => {
    expect(read(file)).toEqual({ cells });
  });

  test('is read in other encodings, under any label, and from a form with a file', async () => {
    expect(read(Buffer.from(`\ufeff${CSV}`, 'utf16le'), RAW)).toEqual({ cells });
    expect(read(Buffer.from(CSV, 'latin1'), 'application/json')).toEqual({ cells });
    const form = asBody(multipart(['name="f"; filename="a.csv"', CSV]), MULTIPART);
    expect(await objectBody('', CELL_LIST).decode(form, {}, DEFAULT_LIMITS)).toEqual({ cells });
  });

  test.each(['id,x,y\na,"1,500","1,200.5"', 'id;x;y\na;1.500;1.200,5'])(
    'takes the thousands separator of %j from the number that has both marks',
    (file) => {
      expect(read(file).cells).toEqual([{ id: 'a', x: 1500, y: 1200.5 }]);
    },
  );

  test('takes three decimals of a latitude for what they are', () => {
    expect(read('name\tLatitude\tLongitude\na\t59,905\t10,730').cells).toEqual([
      { id: 'a', lat: 59.905, lon: 10.73 },
    ]);
  });

  test.each([
    ['a,0,0\nb,1,1', /no header row/],
    ['id,x,x,y\na,0,0,0', /^Line 1 has two columns for x/],
    ['id,x (m),y (km)\na,0,0', /^Line 1 gives x in "\(m\)" and y in "\(km\)"/],
    ['Title\r\nid,x,y\r\n\r\na,0,0\r\nb,,1', /^Line 5 has no x/],
    ['id,x,y\na,0,north', /^Line 2 has "north" for y/],
    ['id,x,y\na,0,5,1,5', /^Line 2 has 5 cells, but the header has 3/],
    ['id,x,y\na,"1,200",7', /^Line 2 has "1,200", which may/],
    ['id;x;y\na;1.200;7,5', /^Line 2 .*one decimal mark/],
    ['id,lat,lon\na,0,0\nb,91,0', /^Line 3: lat must be a number from -90 to 90/],
    ['id,x,y\na,0,0\n"b,1,1\nc,2,2', /^From line 3 on, the quotes/],
    ['id,x,y\na,1,2\nTotal,1,2', /^Line 3 looks like a row of totals/],
    ['id,x,y\n#1,0,0', /^Line 2 starts with #/],
    ['id,x,y\n', /cells must be a list of 1 to 3/],
    ['\0\x01\x02', /not text/],
  ])('is refused as %j', (file, detail) => {
    expect(() => read(file)).toThrow(detail);
  });

  test('may have as many rows as the schema allows', () => {
    expect(read(`id,x,y\n${'a,0,0\n'.repeat(3)}`).cells).toHaveLength(3);
    expect(() => read(`id,x,y\n${'a,0,0\n'.repeat(4)}`)).toThrow(/at most 3/);
  });
});

describe('an object', () => {
  test.each([
    '{"id_cell":"5","regions":{"kind":"cdr"}}',
    'IDcell=5&regions=%5B%7B%22kind%22%3A%22cdr%22%7D%5D',
  ])('is read from %s', (body) => {
    expect(read(body, '', FRAME)).toEqual({ idCell: 5, regions: [{ kind: 'cdr' }] });
  });

  test.each([
    ['5', /Send an object with idCell and regions/],
    ['[5]', /must be an object/],
    [`{"${'a'.repeat(65_536)}":1}`, /no parameter/],
    [`{"${'a'.repeat(65_537)}":1}`, /more than 65536 bytes/],
    ['idCell=5&idCell=6', /given as 5 and as 6/],
    [`{"regions":"${','.repeat(1_000_001)}"}`, /more than 1000000/],
    [`{"regions":"${'\\u002c'.repeat(1_000_001)}"}`, /more than 1000000/],
  ])('is refused (%#)', (body, detail) => {
    expect(() => read(body, '', FRAME)).toThrow(detail);
  });
});
