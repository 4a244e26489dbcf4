export { fitToLength, padToLength, requireValue } from './constraints.js';
