export * from './operations.js';

// In Swagger 2.0, a form's fields are parameters.
export const asForm = <Fields>(fields: Fields) => fields;
