import { isUtf8 } from 'node:buffer';
import type { Yielder } from './yielder';

const pieceBytes = 2 ** 20;

/** Decodes UTF-8, UTF-16 or, failing those, Windows-1252. A byte-order mark is dropped. Throws for what is not text. */
export function decodeText(bytes: Uint8Array): string {
  if (isWorkbook(bytes)) {
    throw new Error('This is a spreadsheet workbook, not text. Save it as CSV.');
  }
  const text = decodeAs(utf16Variant(bytes) ?? 'utf-8', bytes) ?? decodeInvalidUtf8(bytes);
  if (text.includes('\0')) {
    throw new Error('This file contains NUL bytes, so it is not text. Save it as UTF-8.');
  }
  return withoutByteOrderMark(text);
}

/** The same result, without holding up requests while a large UTF-8 file is decoded. */
export async function decodeTextYielding(bytes: Uint8Array, yielder: Yielder): Promise<string> {
  if (bytes.length <= pieceBytes) return decodeText(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let start = 0; start < buffer.length;) {
    let end = start + pieceBytes;
    while (end < start + pieceBytes + 3 && isInsideCharacter(buffer[end])) end++;
    const piece = buffer.subarray(start, end);
    if (!isUtf8(piece) || piece.includes(0)) return decodeText(bytes);
    text += piece.toString();
    start = end;
    await yielder.yield();
  }
  return withoutByteOrderMark(text);
}

function isInsideCharacter(byte = 0): boolean {
  return byte >= 0x80 && byte < 0xc0;
}

export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\ufeff+/, '');
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8 with a stray byte stays UTF-8: the one lost character is reported, not all misread. */
function decodeInvalidUtf8(bytes: Uint8Array): string {
  const damaged = new TextDecoder().decode(bytes);
  const [intact, lost] = [/[\u0080-\ufffc]/g, /\ufffd/g].map(
    (pattern) => damaged.length - damaged.replace(pattern, '').length,
  );
  if (intact && lost && intact >= lost) return damaged;
  // Without `stream`, Node 20 takes a Latin-1 shortcut that loses the euro sign and curly quotes.
  const western = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  // Western words have only a few non-ASCII letters in a row. Longer runs mean another script.
  const garbled = /[^\0-\x7f\xa0\u2026\u2013\u2014\u2022\u00b7]{4}/.exec(western);
  if (!garbled) return western;
  const line = western.slice(0, garbled.index).split('\n').length;
  throw new Error(
    `Line ${line} is neither UTF-8 nor Windows-1252, and its encoding is unknown. Save the file as UTF-8.`,
  );
}

/** By the mark, or by the zero byte that an ASCII first character has in UTF-16. */
function utf16Variant([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

function isWorkbook(bytes: Uint8Array): boolean {
  const signature = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  const [zip, compoundFile] = ['504b0304', 'd0cf11e0'];
  return signature === zip || signature === compoundFile;
}
