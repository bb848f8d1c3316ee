import type { Lazy, Rule, Type } from '../types/type.js';
import { asViewPart } from './kinds.js';
import type { RuleView, ValueView } from './types.js';

/** The type that a rule applies. */
function subjectOf(rule: Rule): Lazy<Type> | undefined {
  if ('type' in rule) return rule.type;
  if ('others' in rule) return rule.others;
  if ('then' in rule) return rule.then;
  return undefined;
}

/** The properties that a rule requires or declares. */
function namesOf(rule: Rule): string[] {
  if ('required' in rule) return rule.required;
  if ('declared' in rule) return rule.declared;
  return [];
}

export function ruleView(rule: Rule, valueOf: (type: Lazy<Type>) => ValueView): RuleView {
  const subject = subjectOf(rule);
  const patterns = 'patterns' in rule ? rule.patterns : [];
  const evaluations = 'evaluations' in rule ? rule.evaluations : [];
  return asViewPart({
    rule: rule.kind,
    value: subject && valueOf(subject),
    test: 'test' in rule ? valueOf(rule.test) : undefined,
    otherwise: 'otherwise' in rule ? valueOf(rule.otherwise) : undefined,
    trigger: 'property' in rule ? rule.property : undefined,
    names: namesOf(rule),
    patterns: patterns.map(({ pattern, type }) => asViewPart({ pattern, value: valueOf(type) })),
    evaluations: evaluations.map(({ test, contains, ...rest }) =>
      asViewPart({ ...rest, test: test && valueOf(test), contains: contains.map(valueOf) }),
    ),
    overridesType: 'overridesType' in rule && rule.overridesType,
    least: 'least' in rule ? rule.least : undefined,
    most: 'most' in rule ? rule.most : undefined,
  });
}
