import { quote } from '../../diagnostics/wording.js';
import { toPointer } from '../../json/pointer.js';
import { asObject } from '../../json/value.js';
import type { RuleContext } from './context.js';

// https://spec.openapis.org/oas/v3.1.1#components-object
export function checkComponentNames({ spec, report }: RuleContext): void {
  if (spec.version === '2.0') return;
  const hoisted = new Set(spec.hoisted.map(toPointer));
  for (const [section, components] of Object.entries(asObject(spec.document.components))) {
    if (section.startsWith('x-')) continue;
    for (const name of Object.keys(asObject(components))) {
      const path = ['components', section, name];
      if (/^[\w.-]+$/.test(name) || hoisted.has(toPointer(path))) continue;
      const message = `The component name ${quote(name)} has characters that other tools may reject.`;
      report({
        code: 'component-name',
        path,
        atKey: true,
        isWarning: true,
        message,
        hint: 'Use only A-Z, a-z, 0-9, ".", "-" and "_".',
      });
    }
  }
}
