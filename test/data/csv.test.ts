import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/arbitraries';
import { project } from '../support/project';

const piece = fc.constantFrom('q', 'ä', ' ', ',', ';', '\t', '"', '\n', '\r\n', '\r');
const written = fc
  .tuple(fc.string({ unit: piece, maxLength: 5 }), fc.boolean(), fc.constantFrom('', ' '))
  .map(([text, isQuoted, padding]) =>
    isQuoted || /^ *"|[,;\t\r\n]/.test(text)
      ? `${padding}"${text.replaceAll('"', '""')}"`
      : padding + text,
  );

test('any table has the cells that csv-parse finds in it', async () => {
  const { write, preview } = project({ 'a.filter.json': '["CUSTOMER"]' });
  const line = fc.tuple(written, written, fc.constantFrom('\n', '\r\n', '\r', '\n\n'));
  await fc.assert(
    fc.asyncProperty(fc.array(line), fc.constantFrom(',', ';', '\t'), async (lines, delimiter) => {
      const text =
        `${['external_id', 'a', 'b'].join(delimiter)}\n` +
        lines.map(([a, b, end], index) => [`C${index}`, a, b].join(delimiter) + end).join('');
      write('customers.csv', text);
      write(
        'rulelens.json',
        JSON.stringify({ sources: { 'customers.csv': { kind: 'customers', delimiter } } }),
      );
      const expected = parse<Record<string, string>>(text, {
        columns: true,
        delimiter,
        ltrim: true,
        record_delimiter: ['\r\n', '\n', '\r'],
        relax_quotes: true,
        skip_empty_lines: true,
      }).map((row) =>
        Object.fromEntries(
          Object.entries(row)
            .map(([key, cell]) => [key, cell.trim()])
            .filter(([, cell]) => cell !== ''),
        ),
      );
      expect((await preview()).rows.map(({ result }: { result: unknown }) => result)).toEqual(
        expected,
      );
    }),
    runs(150),
  );
});

test('spaces after a closing quote are not a part of the cell', async () => {
  const { preview } = project({
    'a.filter.json': '["CUSTOMER.city"]',
    'customers.csv': 'external_id,city,note\n1,"Espoo, Tapiola" ,x\n',
  });
  expect((await preview()).rows[0].result).toBe('Espoo, Tapiola');
});
