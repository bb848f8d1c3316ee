import { memoize, once } from '../json/lazy.js';
import { asArray, asString, hasType, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { isFlagged } from '../schemas/parts.js';
import { CONSTRAINING_KEYWORDS } from '../spec/grammar.js';
import { followAliases } from './aliases.js';
import { Annotations } from './annotations.js';
import { readArray } from './arrays.js';
import { Composer, isComposite, type Choice, type Composition } from './composition.js';
import { NO_CONSTRAINTS, readConstraints } from './constraints.js';
import { commonType, readMembers } from './enums.js';
import { explicitTypes, impliedType, intersectTypes, isNothing } from './json-types.js';
import { allOf, Nullability } from './nullability.js';
import { readObject } from './objects.js';
import type { PlainContext } from './plain/building.js';
import { readPlain, readRedeclared } from './plain/plain.js';
import { Twins } from './plain/twins.js';
import type { Provenance, Reader, Reading, Surroundings } from './reading.js';
import { readRules } from './rules.js';
import { Tags } from './tags.js';
import type { Lazy, ResolvedType, Rule, SimpleType, Type, TypeBase, UnionType } from './type.js';
import { unevaluatedRules } from './unevaluated.js';
import { readUnion, unionOfTypes } from './unions.js';

const IMPOSSIBLE: Rule = { kind: 'impossible' };
const NULL: JsonObject = { type: 'null' };
const SIMPLE_KINDS = new Set<unknown>(['string', 'integer', 'number', 'boolean']);

/** Keywords that leave a reference a reference. */
const WITHOUT_EFFECT = new Set([
  'allOf',
  'anyOf',
  'oneOf',
  'type',
  'default',
  'nullable',
  'x-nullable',
  '$defs',
  'definitions',
]);

const constrains = (part: JsonObject): boolean =>
  asArray(part.required).length > 0 ||
  Object.keys(part).some((keyword) => CONSTRAINING_KEYWORDS.has(keyword) && !WITHOUT_EFFECT.has(keyword));

/** Reads schemas as types, each once. Bytes are strings here, since a schema does not know where it travels. */
export class TypeReader implements Reader {
  readonly composer: Composer;
  readonly tags: Tags;
  readonly #models: Models;
  readonly #nullability: Nullability;
  readonly #owners: Map<Json, Model>;
  readonly #ids = new Map<Json, number>();
  readonly #merged = new Map<string, Type>();
  readonly #bySchema = new Map<Json, Type>();
  readonly #plain: PlainContext;
  readonly #plainUncached: PlainContext;

  /** `discriminators` are all the schemas of the API that have one. */
  constructor(models: Models, discriminators: Lazy<JsonObject[]>) {
    this.#models = models;
    this.composer = new Composer(models);
    this.tags = new Tags(this, models, discriminators);
    this.#nullability = new Nullability(models, this.composer);
    const partsBehind = memoize((model: Model) => {
      const verdict = this.#nullability.of(model.schema);
      const isNullable = verdict === 'allowed' || verdict === 'meant';
      return isNullable
        ? undefined
        : once(() => this.composer.expand({ parts: [], bases: [model], choices: [] }).parts);
    });
    const generalUnion = memoize((schema: Json) => this.#read([schema], this.composer.compose([schema])) as UnionType);
    this.#plain = { reader: this, models, partsBehind, generalUnion, read: (schema) => this.#ofSchema(schema) };
    const hasInnerModels = models.all.some(({ origin }) => origin === 'part');
    const twins = new Twins(hasInnerModels ? (schema) => this.#owners.has(schema) : undefined);
    this.#plainUncached = { ...this.#plain, twins, read: (schema) => this.uncachedOf(schema) };
    this.#owners = new Map(models.all.flatMap((model) => (isObject(model.schema) ? [[model.schema, model]] : [])));
  }

  of(...schemas: Json[]): Type {
    if (schemas.length < 2) return this.#ofSchema(schemas[0] ?? true);
    const distinct = [...new Set(schemas)];
    if (distinct.length === 1) return this.#ofSchema(distinct[0]!);
    // By the schemas that it joins, so that two models which contain themselves merge into one that does.
    const key = distinct
      .map((schema) => this.#ids.get(schema) ?? this.#ids.set(schema, this.#ids.size).size - 1)
      .join();
    if (!this.#merged.has(key)) this.#merged.set(key, this.#read(distinct, this.composer.compose(distinct)));
    return this.#merged.get(key)!;
  }

  #ofSchema(schema: Json): Type {
    let type = this.#bySchema.get(schema);
    if (!type) this.#bySchema.set(schema, (type = this.#readAlone(schema)));
    return type;
  }

  uncachedOf(schema: Json): Type {
    const type = isObject(schema) ? readPlain(schema, this.#plainUncached, true) : undefined;
    // Being a model makes no difference to a scalar.
    return type && (SIMPLE_KINDS.has(type.kind) || !this.#owners.has(schema)) ? type : this.#ofSchema(schema);
  }

  uncachedOfAll(schemas: Json[]): Type {
    if (schemas.length === 1) return this.uncachedOf(schemas[0]!);
    const areInline = schemas.every((schema) => !this.#owners.has(schema));
    return (areInline && readRedeclared(schemas, this.#plainUncached)) || this.of(...schemas);
  }

  ofModel = memoize((model: Model): Type => {
    const plain = isObject(model.schema) && readPlain(model.schema, this.#plain, false);
    return plain && !this.tags.lineageOf(model)
      ? plain
      : this.#read([model.schema], this.composer.ofModel(model), undefined, model);
  });

  inPlace(schema: Json, around: Surroundings, owner?: Model): Type {
    // A reference may lead back to the owner, or take its null from around it.
    const mayRefer = isObject(schema) && schema.$ref !== undefined && !owner && !around.nullable;
    const plain = isObject(schema) && readPlain(schema, this.#plain, mayRefer);
    return plain || this.#read([schema], this.composer.compose([schema], owner, true), around);
  }

  isFlagged(schema: Json, flag: string): boolean {
    return isFlagged(schema, flag, this.#models);
  }

  resolve(type: Type): ResolvedType {
    return type.kind === 'reference' ? (this.ofModel(this.#finalModel(type.model)) as ResolvedType) : type;
  }

  build(composition: Composition, provenance: Provenance): Type {
    const { schema, nullable, isMerged, around, model } = provenance;
    const base: TypeBase = {
      nullable,
      format: undefined,
      constraints: NO_CONSTRAINTS,
      rules: [],
      annotations: new Annotations(composition.parts, () => this.composer.expand(composition).parts),
      schema,
      bases: composition.bases,
      isMerged,
    };
    const isTagged = model !== undefined && this.tags.lineageOf(model) !== undefined;
    if (isTagged) base.tag = () => this.tags.ofModel(model);
    const reference = isTagged ? undefined : this.#asReference(composition, base);
    if (reference) return reference;

    const { parts, choices } = this.composer.expand(composition);
    return this.#byKind({ composition, parts, around }, choices, base);
  }

  readonly #finalModel = followAliases(this.ofModel);

  #readAlone(schema: Json): Type {
    const owner = this.#owners.get(schema);
    if (owner) return this.ofModel(owner);
    return (
      (isObject(schema) && readPlain(schema, this.#plain, true)) ||
      this.#read([schema], this.composer.compose([schema]))
    );
  }

  #read(schemas: Json[], composition: Composition, around?: Surroundings, model?: Model): Type {
    const isMerged = schemas.length > 1;
    const verdict = isMerged
      ? allOf(schemas.map((schema) => this.#nullability.of(schema)))
      : this.#nullability.of(schemas[0]!);
    const nullable =
      verdict === 'allowed' || verdict === 'meant' || (verdict === 'unsaid' && around?.nullable === true);
    const type = this.build(composition, {
      schema: isMerged ? { allOf: schemas } : schemas[0]!,
      nullable,
      isMerged,
      around,
      model,
    });
    const isPlain = !type.rules.length && !schemas.some((schema) => isObject(schema) && isComposite(schema));
    if (!nullable || isPlain) return type;
    if (!schemas.every((schema) => this.#nullability.isValid(schema)))
      type.rules.push({ kind: 'not', type: () => this.of(NULL) });
    else if (type.rules.length) type.rules.push({ kind: 'orNull' });
    return type;
  }

  /** A composition that says no more than one of its bases does is that model. */
  #asReference(composition: Composition, base: TypeBase): Type | undefined {
    const { parts, bases, choices, settled } = composition;
    if (!bases.length || choices.length || settled || parts.some(constrains)) return undefined;
    const extendsAll = (model: Model): boolean => {
      const { ancestors } = this.composer.expand(this.composer.ofModel(model));
      return bases.every((other) => other === model || ancestors.has(other));
    };
    const model = bases.length === 1 ? bases[0] : bases.find(extendsAll);
    if (!model) return undefined;

    const { names: own, isGuess } = explicitTypes(parts, false);
    const target = own && this.composer.expand(this.composer.ofModel(model));
    if (!own || !target) return { ...base, bases: [model], kind: 'reference', model };
    const inherited = explicitTypes(target.parts, false).names ?? [impliedType(target.parts) ?? []].flat();
    const both = intersectTypes(inherited, own);
    const isNarrower = both.length ? both.join() !== inherited.join() : !inherited.length && !target.choices.length;
    if (isNarrower || !own.length) return undefined;
    const rules: Rule[] = both.length
      ? []
      : [{ kind: 'also', type: () => this.of({ type: base.nullable ? [...own, 'null'] : own }) }];
    if (isGuess || (!both.length && explicitTypes(target.parts, false).names)) rules.push(IMPOSSIBLE);
    return { ...base, bases: [model], kind: 'reference', model, rules };
  }

  #byKind(reading: Reading, open: Choice[], base: TypeBase): Type {
    const { parts, around } = reading;
    const empty = (): SimpleType => ({ ...base, kind: base.nullable ? 'null' : 'never' });
    const { names, isGuess } = explicitTypes(parts, base.isMerged);
    if (names?.length === 0 || parts.some(isNothing)) return empty();

    const { members, choices } = readMembers(parts, open);
    if (choices.length && !members) return readUnion(this, reading, choices, names, base);

    const implied = names ? undefined : impliedType(parts);
    const isAsAround = around?.types && (!implied || around.types.includes(implied));
    const ownTypes = implied === undefined ? undefined : [implied];
    const types = names ?? (isAsAround ? around.types : ownTypes);
    if (implied && !isAsAround && !members) base.isImplied = true;
    base.format = parts.some((part) => part.type === 'file')
      ? 'binary'
      : asString(parts.findLast((part) => part.format)?.format);
    base.rules = readRules(this, { types, parts, nullable: base.nullable });
    base.rules.push(...unevaluatedRules(this, parts, types, !members && !reading.composition.settled));
    if (isGuess) base.rules.push(IMPOSSIBLE);
    for (const { members: schemas, isExclusive } of choices)
      base.rules.push({ kind: 'also', type: () => this.of({ [isExclusive ? 'oneOf' : 'anyOf']: schemas }) });

    if (members) {
      const fitting = members.filter(({ value }) => names?.some((name) => hasType(value, name)) ?? true);
      const valueType = commonType(fitting, names);
      // A listed object or list may still lack what the other keywords ask for.
      for (const type of ['object', 'array'].filter(
        (name) => impliedType(parts) && fitting.some(({ value }) => hasType(value, name)),
      )) {
        const shape = { ...base, nullable: false, rules: [], bases: [], isImplied: true };
        base.rules.push({ kind: 'also', type: () => this.#ofJsonType(type, reading, shape) });
      }
      if (fitting.length)
        return { ...this.#constrained(base, parts, valueType), kind: 'enum', members: fitting, valueType };
      // Numbers that are listed for a string, or the reverse, are a slip in the list rather than in the type.
      if (!members.length) return empty();
      base.rules.push(IMPOSSIBLE);
    }
    if (!types) return { ...this.#constrained(base, parts, undefined), kind: 'any' };
    const distinct = types.includes('number') ? types.filter((type) => type !== 'integer') : types;
    if (distinct.length === 1) return this.#ofJsonType(distinct[0]!, reading, base);
    const plain = { ...base, nullable: false, rules: [], bases: [] };
    const each = distinct.map((type) =>
      this.#ofJsonType(type, reading, { ...plain, schema: { allOf: [base.schema, { type }] } }),
    );
    return unionOfTypes(this, each, base);
  }

  #ofJsonType(type: string, reading: Reading, given: TypeBase): Type {
    const base = this.#constrained(given, reading.parts, type);
    if (type === 'array') return readArray(this, reading.parts, base);
    if (type === 'object') return readObject(this, reading, base);
    return { ...base, kind: SIMPLE_KINDS.has(type) ? (type as SimpleType['kind']) : 'any' };
  }

  #constrained(base: TypeBase, parts: JsonObject[], type: string | undefined): TypeBase {
    const displaced: JsonObject[] = [];
    const constraints = readConstraints(parts, type, displaced);
    if (constraints === NO_CONSTRAINTS) return base;
    const more = displaced.map((schema): Rule => ({ kind: 'also', type: () => this.of(schema) }));
    return { ...base, constraints, rules: [...base.rules, ...more] };
  }
}
