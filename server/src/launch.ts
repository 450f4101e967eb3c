#!/usr/bin/env node
// Runs the bundle of `main.ts` with the bytecode that the build saved. Compiling it is most of
// a start, and Node 20 keeps no such cache itself. Another V8 refuses the cache and compiles.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'main.js');
const cachePath = join(__dirname, 'main.cache');
const savesCache = process.env.RULELENS_SAVE_CODE_CACHE !== undefined;

const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
});
if (savesCache) process.on('exit', () => writeFileSync(cachePath, script.createCachedData()));

// The build wraps the bundle in this function.
const main = script.runInThisContext() as (load: NodeJS.Require) => void;
main(require);
