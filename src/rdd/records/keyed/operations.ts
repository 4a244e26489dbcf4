import type { AnyOperation } from '../../operation.js';
import { combineAndRoute, combineForDriver, combinePairs } from './aggregating.js';
import { groupPairs } from './grouping.js';
import { sketchRecords } from './hyper-log-log.js';
import {
  flatMapPairValues,
  halvePairs,
  keyRecords,
  lookUpValues,
  mapPairValues,
  rekeyPairs,
} from './pair-steps.js';
import { sampleKeys } from './range-bounds.js';
import { routePairs, unpackPairs } from './routing.js';
import { sortPairs } from './sorting.js';
import { countStrata, sampleStrata } from './strata.js';

export const keyedOperations: readonly AnyOperation[] = [
  combineAndRoute,
  combineForDriver,
  combinePairs,
  groupPairs,
  sketchRecords,
  flatMapPairValues,
  halvePairs,
  keyRecords,
  lookUpValues,
  mapPairValues,
  rekeyPairs,
  sampleKeys,
  routePairs,
  unpackPairs,
  sortPairs,
  countStrata,
  sampleStrata,
];
