import { executionSettings } from '../../scripts/answers/check.js';
import { testAnswersIn } from './support.js';

// The budget is fixed for a session, and one this small sends every shuffle through files.
testAnswersIn(
  'queries',
  { 'spark.driver.memory': '1k' },
  { 'with tiny memory': executionSettings['without broadcasts'] },
);
