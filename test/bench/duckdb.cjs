// The peer as a whole process: runs the SQL in its argument, and prints the last result's first row.
// It is CommonJS, as DuckDB's package is, because importing that from a module takes longer.
const process = require('node:process');
const { DuckDBInstance } = require('@duckdb/node-api');

async function main(sql) {
  const instance = await DuckDBInstance.create(':memory:');
  const connection = await instance.connect();
  const [row] = (await connection.runAndReadAll(sql)).getRowObjects();
  const numbers = Object.entries(row).map(([name, value]) => [name, Number(value)]);
  process.stdout.write(`${JSON.stringify(Object.fromEntries(numbers))}\n`);
}

main(process.argv[2]);
