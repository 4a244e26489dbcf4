import { testAnswersIn } from './support.js';

testAnswersIn('functions');
