import { aotProject } from '../../support/angular.js';

/** What angular.test.js and its suites compile. They are one test file, so that they run in one process and share it. */
export const aot = aotProject();
