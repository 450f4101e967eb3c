import { TextDocument } from 'vscode-languageserver-textdocument';

export interface Position {
  readonly line: number;
  readonly character: number;
}

/** One version of one file's text. Lines are indexed on first use. */
export class SourceText {
  readonly #lines: TextDocument;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.#lines = TextDocument.create(path, '', 0, text);
  }

  positionAt(offset: number): Position {
    return this.#lines.positionAt(offset);
  }

  offsetAt(position: Position): number {
    return this.#lines.offsetAt(position);
  }

  lineAt(offset: number): number {
    return this.positionAt(offset).line;
  }

  lineStart(line: number): number {
    return this.offsetAt({ line, character: 0 });
  }

  /** The line without its line break. */
  lineText(line: number): string {
    return this.text
      .slice(this.lineStart(line), this.lineStart(line + 1))
      .replace(/\r?\n$|\r$/, '');
  }
}

export function lineBreakOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}
