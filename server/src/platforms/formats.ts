// Forms of text that mean the same on every platform.

/** ISO 8601, with or without a time. Whether the day exists is for a calendar to say. */
export const isoDateForm =
  /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;

export const emailForm = /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/;

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
}

/** `https://example.com` for `example.com`. */
export function withScheme(text: string): string | undefined {
  const address = `https://${text}`;
  return /^[\w-]+\.\w/.test(text) && isWebAddress(address) ? address : undefined;
}
