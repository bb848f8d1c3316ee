export * from './operations.js';

export const asForm = <Fields>(body: Fields) => ({ body });
