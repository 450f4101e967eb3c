// A shop's exports of customers and of their events: invented, and the same on every run.
import { appendFileSync, writeFileSync } from 'node:fs';

export type Customer = ReturnType<typeof inventCustomer>;

/** The last customer's email, and the export's one mistake. A check that finds it has read to the end. */
export const faultyEmail = 'ask at the till';

/** 40 columns, about 54 MB for 200,000 rows. */
export function* shopCustomers(length: number) {
  const dice = seededDice(1);
  for (let index = 0; index < length - 1; index++) yield inventCustomer(index, dice);
  yield { ...inventCustomer(length - 1, dice), Email: faultyEmail };
}

export function* shopEvents(length: number, customerCount: number) {
  const dice = seededDice(2);
  for (let index = 0; index < length; index++) yield inventEvent(index, customerCount, dice);
}

export const customerId = (index: number) => String(7_000_001 + index * 3);

/** Writes in batches, so that the benchmark's own process stays small. `see` gets each row. */
export function writeCsv<Row extends object>(
  path: string,
  rows: Iterable<Row>,
  see: (row: Row) => void = () => {},
) {
  let lines: string[] = [];
  let hasHeader = false;
  for (const row of rows) {
    if (!hasHeader) writeFileSync(path, csvLine(Object.keys(row)));
    hasHeader = true;
    see(row);
    if (lines.push(csvLine(Object.values(row))) < 5_000) continue;
    appendFileSync(path, lines.join(''));
    lines = [];
  }
  appendFileSync(path, lines.join(''));
}

function csvLine(cells: string[]) {
  const quoted = (cell: string) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return `${cells.map(quoted).join()}\n`;
}

const words = (text: string) => text.split(' ');

const firstNames = words(
  'Aino Björn Clara Dan Eero Zoë José Léa Mikko Åsa Noah Olivia Päivi René Sofia Tom Ulla Väinö ' +
    'Emma Liam Hanna Jonas Inès Karl Maja Nils Oskar Pia Sara Timo Anna Erik Ida Leo Mia Otto',
);
const nameStarts = words('Lind Berg Nie Kor Mäke Sjö Hart Mül Dub Gar Ander Vir Lef Öst Ros Hol');
const nameEnds = words('qvist man minen honen lä berg ler ois cía sson tanen èvre lund en er by');
const streets = words('Mill Park Church Harbour Birch Lake King Station Market Hill Oak Bridge');
const places = [
  { city: 'Helsinki', state: 'Uusimaa', country: 'FI', language: 'fi', dial: '+35840' },
  { city: 'Espoo', state: 'Uusimaa', country: 'FI', language: 'fi', dial: '+35850' },
  { city: 'Jyväskylä', state: '', country: 'FI', language: 'fi', dial: '+35844' },
  { city: 'Vaasa', state: '', country: 'FI', language: 'sv', dial: '+35845' },
  { city: 'Malmö', state: 'Skåne', country: 'SE', language: 'sv', dial: '+4670' },
  { city: 'Stockholm', state: '', country: 'SE', language: 'sv', dial: '+4673' },
  { city: 'München', state: 'Bayern', country: 'DE', language: 'de', dial: '+49171' },
  { city: 'Berlin', state: '', country: 'DE', language: 'en', dial: '+49172' },
  { city: 'Orléans', state: '', country: 'FR', language: 'fr', dial: '+3361' },
  { city: 'Dublin', state: '', country: 'IE', language: 'en', dial: '+35387' },
];
const tags = words('gold newsletter outlet club-north club-south staff trial wholesale');
const notes = ['Call first, then deliver', 'Asked for "no plastic"', 'Gate code 12\nSecond floor'];

function inventCustomer(index: number, { below, pick, chance, sometimes }: Dice) {
  const [firstName, lastName] = [pick(firstNames), pick(nameStarts) + pick(nameEnds)];
  const mailbox = `${firstName}.${lastName}${index}`.normalize('NFD').replace(/[^\w.]/g, '');
  const place = pick(places);
  const orders = chance(0.25) ? 0 : 1 + below(1 + below(30));
  const cents = orders * (900 + below(14_000));
  const isCompany = chance(0.08);
  const yesOrNo = (share: number) => (chance(share) ? 'yes' : 'no');
  return {
    'Customer ID': customerId(index),
    'First Name': firstName,
    'Last Name': lastName,
    Email: `${mailbox.toLowerCase()}@example.${pick(['com', 'org', 'net'])}`,
    // 7,919 is prime, so no two customers get the same number.
    Phone: sometimes(0.8, `${place.dial}${1_000_000 + ((index * 7_919) % 9_000_000)}`),
    'Accepts Email Marketing': yesOrNo(0.7),
    'Accepts SMS Marketing': yesOrNo(0.3),
    Language: place.language,
    Tags: tags.filter(() => chance(0.17)).join(', '),
    Company: isCompany ? `${lastName} & Co, Ltd` : '',
    'VAT Number': isCompany ? `${place.country}${10_000_000 + index}` : '',
    Address: `${1 + below(400)} ${pick(streets)} ${pick(['Road', 'Street', 'Lane'])}${sometimes(0.2, `, Apt ${1 + below(90)}`)}`,
    'Address 2': sometimes(0.05, `c/o ${pick(firstNames)}`),
    City: place.city,
    State: place.state,
    Zip: String(100 + below(9_000) * 10).padStart(5, '0'),
    Country: place.country,
    'Birth Date': sometimes(0.6, day(1950, below(20_000))),
    Gender: sometimes(0.5, pick(['f', 'm', 'x'])),
    'Created At': moment(2018, below(2_000 * 86_400)),
    'Updated At': moment(2026, below(150 * 86_400)),
    'Last Login': sometimes(0.85, moment(2025, below(500 * 86_400))),
    'First Order': orders ? day(2023, 180 + below(540)) : '',
    'Last Order': orders ? day(2025, below(500)) : '',
    'Total Orders': String(orders),
    'Total Spent': amount(cents),
    'Average Order': orders ? amount(cents / orders) : '',
    Currency: place.country === 'SE' ? 'SEK' : 'EUR',
    'Store Credit': sometimes(0.06, amount(below(10_000))),
    'Loyalty Points': sometimes(0.5, String(below(5_000))),
    'Loyalty Tier': sometimes(0.8, pick(['bronze', 'silver', 'platinum'])),
    'Tax Exempt': yesOrNo(0.02),
    Channel: pick(['web', 'web', 'pos', 'app']),
    'Home Store': sometimes(0.3, `S${1 + below(40)}`),
    'Signup Campaign': sometimes(0.2, `${pick(['spring', 'summer', 'winter'])}-${18 + below(8)}`),
    'Referral Code': sometimes(0.15, (60_466_176 + index * 9_973).toString(36).toUpperCase()),
    'Favourite Category': sometimes(0.4, pick(['Shoes', 'Bags', 'Outdoor', 'Home, garden'])),
    'Shoe Size': sometimes(0.2, String(35 + below(12))),
    'Survey Score': sometimes(0.1, String(below(11))),
    Note: sometimes(0.1, pick(notes)),
  };
}

function inventEvent(index: number, customerCount: number, { below, pick, sometimes }: Dice) {
  return {
    type: pick(['BROWSE', 'BROWSE', 'BROWSE', 'BASKET_ADD', 'MAIL_OPEN', 'MAIL_CLICK']),
    date: moment(2026, index * 13 + below(13)),
    customer_id: customerId(below(customerCount)),
    product_id: `${pick(['SKU', 'SKU', 'SKU', 'GIFT'])}-${below(3_000)}`,
    utm_source: sometimes(0.3, pick(['newsletter', 'search', 'social'])),
  };
}

const amount = (cents: number) => (cents / 100).toFixed(2);
const day = (year: number, days: number) => moment(year, days * 86_400).slice(0, 10);
const moment = (year: number, seconds: number) =>
  new Date(Date.UTC(year, 0, 1, 0, 0, seconds)).toISOString().replace('.000', '');

type Dice = ReturnType<typeof seededDice>;

/** A linear congruential generator. Only the high bits are used, since the low ones repeat soon. */
function seededDice(seed: number) {
  const next = () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
  const below = (limit: number) => Math.floor(next() * limit);
  const chance = (share: number) => next() < share;
  return {
    below,
    chance,
    pick: <T>(choices: T[]) => choices[below(choices.length)],
    sometimes: (share: number, cell: string) => (chance(share) ? cell : ''),
  };
}
