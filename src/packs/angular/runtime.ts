// What the build bundles into the partial `runtime`.
export * from '../../runtime/adapters/class/angularjs.js';
