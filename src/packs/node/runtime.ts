// What the build bundles into the partial `runtime`.
export * from '../../runtime/adapters/class/node.js';
