import type { ArrayNode } from '../../text/json/tree';
import { escapeString } from '../../text/json/write';
import { replacement, type Fix } from '../../text/problem';
import { spanAt, textOf, type Span } from '../../text/span';
import { quoted } from '../../text/wording';

/** Replaces a span inside a string. */
export function respell(span: Span, name: string): Fix {
  return replacement(`Change to ${quoted(name)}`, span, escapeString(name));
}

export function wrapInList(list: ArrayNode): Fix {
  const [first] = list.items;
  const fix = replacement(
    'Make it a list',
    spanAt(first?.start ?? list.start + 1),
    first ? '"list", ' : '"list"',
  );
  // Around a mistyped call or a lost bracket, it would make a condition that is always true.
  return { ...fix, isGuess: first?.type === 'string' || first?.type === 'array' };
}

export function surround(title: string, span: Span, before: string, after: string): Fix {
  const edits = [
    { span: spanAt(span.start), text: before },
    { span: spanAt(span.end), text: after },
  ];
  return { title, edits };
}

export function swap(text: string, a: Span, b: Span): Fix {
  const edits = [
    { span: a, text: textOf(text, b) },
    { span: b, text: textOf(text, a) },
  ];
  return { title: 'Swap the arguments', edits };
}
