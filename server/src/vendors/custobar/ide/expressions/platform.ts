// What filters and transforms have in common.
export const platform = {
  platformName: 'Custobar',
  copyCommand: 'rulelens.copyForCustobar',
} as const;

/** For a new document, which has no name to go by. */
export function looksLikeTransform(text: string): boolean {
  return /^\s*\{|"SRC[."]/.test(text);
}
