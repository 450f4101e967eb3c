// The endings of the files that the server reads, in any case. The extension sends it no others.
export const dataExtensions: readonly string[] = ['json', 'jsonl', 'csv', 'tsv'];
export const templateExtensions: readonly string[] = ['txt', 'html'];
