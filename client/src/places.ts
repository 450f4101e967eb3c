import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import type { Place, Range } from '../../protocol/place';

export function toUri(path: string): vscode.Uri {
  return isAbsolute(path) ? vscode.Uri.file(path) : vscode.Uri.parse(path);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function toLocation(place: Place): vscode.Location {
  return new vscode.Location(toUri(place.path), toRange(place));
}
