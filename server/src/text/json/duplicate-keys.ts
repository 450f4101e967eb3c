import type { Diagnostic } from '../diagnostic';
import { textRules } from '../rules';
import { quoted } from '../wording';
import { forEachNode, type JsonNode, type StringNode } from './tree';

/** Reports each key that a later one of the same name overrides. */
export function duplicateKeys(root: JsonNode): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  forEachNode(root, (node) => {
    if (node.type !== 'object') return;
    const latest = new Map<string, StringNode>();
    for (const { key } of node.properties) {
      const earlier = latest.get(key.value);
      latest.set(key.value, key);
      if (!earlier) continue;
      const message = `${quoted(key.value)} is set again later, so this value is lost. Remove or rename one.`;
      diagnostics.push({ rule: textRules.duplicateKey, span: earlier, message });
    }
  });
  return diagnostics;
}
