// Finds an outlet's credentials by the names and forms that they go by, and masks them.
import type { JsonPath } from '../../../text/json/finding';
import type { JsonScalar } from '../../../text/value';
import { mapScalars, placeholder, scalarsIn, type Outlet } from './outlet';

const mask = '********';
const secretName =
  /token|secret|passw(?:or)?d|credential|signature|cookie|authori[sz]ation|authentication|(?:api|access|private|auth)key|(?:^| )(?:auth|key|pass|pwd|sig|jwt|session id|session$)(?: |$)/;
const harmlessKey = /(?:idempotency|partition|cache|sort|collapse|routing|public) key/;
const scheme = /^(?:Bearer|Basic|Token|Digest|ApiKey) +/i;
/** Stands for a secret that is filled in later. */
const standIn =
  /^(?:\$\{\w+\}|\$[A-Z_]+|<[^>]*>|\{\{.*\}\}|\*+|[xX]{3,}|(?:YOUR|your)[-_ ][A-Za-z_ -]*)$/;
/** Chat and automation services whose webhook address is itself the secret. */
const secretPath =
  /^(\w+:\/\/(?:hooks\.slack\.com\/\w+|hooks\.zapier\.com\/hooks|discord(?:app)?\.com\/api\/webhooks|hook\.\w+\.make\.com)\/)([^?#]+)/i;

export function masked(outlet: Outlet): Outlet {
  return {
    ...outlet,
    url: maskUrl(outlet.url),
    headers: Object.fromEntries(
      Object.entries(outlet.headers).map(([name, value]) => [name, maskValue(name, value)]),
    ),
    content: mapScalars(outlet.content, maskContent),
  };
}

/** The paths inside `request` that hold a secret. */
export function secretPaths({ url, headers, content }: Outlet): JsonPath[] {
  return [
    ...(maskUrl(url) === url ? [] : [['url']]),
    ...Object.entries(headers)
      .filter(([name, value]) => maskValue(name, value) !== value)
      .map(([name]) => ['headers', name]),
    ...scalarsIn(content)
      .filter(({ value, path }) => maskContent(value, path) !== value)
      .map(({ path }) => ['content', ...path]),
  ];
}

/** "Basic plan" is a text like any other, so in content only the names tell. */
function maskContent(value: JsonScalar, path: JsonPath): JsonScalar {
  if (value === placeholder || value === null || typeof value === 'boolean') return value;
  if (path.some((step) => typeof step === 'string' && isSecretName(step))) {
    return hidden(String(value));
  }
  if (typeof value !== 'string') return value;
  // A body may have been pasted in as one text, and a value may be an address.
  return maskUrl(value).replace(
    /"([^"]+)"(\s*:\s*)"([^"]*)"/g,
    (whole, name: string, colon: string, text: string) =>
      isSecretName(name) ? `"${name}"${colon}"${hidden(text)}"` : whole,
  );
}

function maskValue(name: string, value: string): string {
  const prefix = scheme.exec(value)?.[0] ?? '';
  const isSecret = isSecretName(name) || prefix !== '';
  return isSecret ? prefix + hidden(value.slice(prefix.length)) : value;
}

/** Works on the text, since parsing would rewrite the rest of the address. */
export function maskUrl(url: string): string {
  return url
    .replace(
      /^(\w+:\/\/)([^/?#]*)@/,
      (_, start: string, user: string) => `${start}${hidden(user)}@`,
    )
    .replace(secretPath, (_, start: string, path: string) => start + hidden(path))
    .replace(/([?&])([^=&#]+)=([^&#]*)/g, (whole, start: string, name: string, value: string) =>
      name === 'code' || isSecretName(name) ? `${start}${name}=${hidden(value)}` : whole,
    );
}

function hidden(secret: string): string {
  return secret === '' || standIn.test(secret) ? secret : mask;
}

function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^A-Za-z]+/g, ' ')
    .toLowerCase();
  return secretName.test(words) && !harmlessKey.test(words);
}
