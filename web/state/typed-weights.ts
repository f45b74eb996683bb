// Weights that the user types, to set beside the answer.
import { computed } from '@preact/signals';
import * as v from 'valibot';
import { asError } from '../problem/input-error';
import { parseWeights, strayTotal } from '../problem/mandate/asset-values';
import { dataset, viewState } from './store';

/** Weights to compare with, as the user typed them. */
export const typedWeights = viewState('typed-weights', v.string(), '');

/** Whether they are amounts, to be divided by their sum. */
export const dividesTyped = viewState('typed-amounts', v.boolean(), false);

/** `null` when nothing is typed. */
export const typedNumbers = computed(() => {
  if (!dataset.value || typedWeights.value.trim() === '') return null;
  try {
    return parseWeights(typedWeights.value, dataset.value.scenarios.names);
  } catch (error) {
    return asError(error);
  }
});

/** The sum of what is typed, where that is not 1. */
export const typedTotal = computed(() =>
  Array.isArray(typedNumbers.value) ? strayTotal(typedNumbers.value) : null,
);

/** Numbers with a larger sum are amounts or lack their % signs, and give no figure as they stand. */
export const MOST_TYPED_TOTAL = 2;

export const typedPoint = computed(() => {
  const [numbers, total] = [typedNumbers.value, typedTotal.value];
  if (!Array.isArray(numbers)) return null;
  if (total === null) return numbers;
  if (dividesTyped.value && total > 0) return numbers.map((amount) => amount / total);
  return Math.abs(total) > MOST_TYPED_TOTAL ? null : numbers;
});
