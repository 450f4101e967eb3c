// A test's project is one string: `//- /path` starts a file, and `$0` is the cursor.
export type Files = Record<string, string | Uint8Array>;

export function parseFixture(fixture: string): Record<string, string> {
  const text = dedent(fixture);
  if (!text.startsWith('//- ')) return { 'a.filter.json': text };
  const [, ...parts] = text.split(/(?:^|\n)\/\/- \/(.+)\n?/);
  return Object.fromEntries(
    parts.flatMap((part, index) => (index % 2 === 0 ? [[part, parts[index + 1]]] : [])),
  );
}

/** Only for a text that starts on a line of its own. */
export function dedent(text: string): string {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined ? text : text.replaceAll(`\n${indent}`, '\n').slice(1).trimEnd();
}

const customers = `//- /customers.json
[
  {"external_id": "1", "first_name": "Aino", "can_email": true, "language": "fi", "tags": ["gold", "club-north"], "acme__points": 120, "address": {"city": "Oulu", "geo": {"zone": "N"}}},
  {"external_id": "2", "first_name": "Björn", "can_email": false, "language": "sv", "tags": ["gold"], "acme__points": 5},
  {"external_id": "3", "first_name": "Clara", "can_email": true, "language": "fi", "tags": ["bonus-member"]},
  {"external_id": "4", "first_name": "Dan", "can_email": true, "language": "en", "tags": []}
]`;

/** The fixture with the four customers above. */
export function withCustomers(fixture: string): string {
  const text = dedent(fixture);
  return `${customers}\n${text.startsWith('//- ') ? '' : '//- /a.filter.json\n'}${text}`;
}
