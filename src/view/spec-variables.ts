/** The spec itself, which every template gets. */
export interface SpecVariables {
  /** The dereferenced spec as an object. A model that contains itself is a real cycle. */
  swaggerObject: unknown;
  /** The dereferenced spec as JSON text. References on a cycle stay `$ref`s. */
  swaggerJSON: string;
  /** JSON text with the JSON Schema of every request and response, by path and method. */
  JSONSchemas: string;
}
