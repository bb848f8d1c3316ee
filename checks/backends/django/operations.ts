export * from '../api/index.js';
export * from '../api/paging.js';
