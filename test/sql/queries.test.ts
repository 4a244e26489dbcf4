import { testAnswersIn } from './support.js';

testAnswersIn('queries');
