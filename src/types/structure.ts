// What kind of container a type is, and what it declares.
import type { MapType, ObjectType, Property, ResolvedType } from './type.js';

export const isKeyed = (type: ResolvedType): type is ObjectType | MapType =>
  type.kind === 'object' || type.kind === 'map';

export const isList = (type: ResolvedType): boolean => type.kind === 'array' || type.kind === 'tuple';

export const propertiesOf = (type: ResolvedType): Property[] => (type.kind === 'object' ? type.properties() : []);
