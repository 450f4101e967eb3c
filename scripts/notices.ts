import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licences of the packages that the bundles hold, given the bundles' input files. */
export function thirdPartyNotices(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap(
      (input) =>
        /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(
          input.replaceAll('\\', '/'),
        )?.[0] ?? [],
    ),
  );
  const notices = [...folders].sort().map((folder) => {
    const license = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const declared = /"license": *"(.*?)"/.exec(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    )?.[1];
    const text = license
      ? readFileSync(join(folder, license), 'utf8').trim()
      : `Licence: ${declared ?? 'not stated'}`;
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${text}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}
