// What DuckDB runs for each of the shop's projects. Like Rulelens, it detects the dialect and types.
import { exportName } from './shop-projects';

const customers = `read_csv('${exportName}')`;
const isGold = `list_contains(string_split(Tags, ', '), 'gold')`;
const counts = (condition: string, rows: string) =>
  `select count(*) as total, count(*) filter (${condition}) as matched from ${rows}`;

export const queries = {
  filter: counts(`"Accepts Email Marketing" and ${isGold} and Language <> 'sv'`, customers),
  load: `create table loaded as from ${customers}; select count(*) as total from loaded`,
  events: counts(
    `type = 'BASKET_ADD' and "Accepts Email Marketing" and not starts_with(product_id, 'GIFT-')`,
    `read_csv('events.csv') left join ${customers} on customer_id = "Customer ID"`,
  ),
  segment: counts(`${isGold} and "Total Spent" > 500 and "Last Order" > '2026-01-01'`, customers),
};
