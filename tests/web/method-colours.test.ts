import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { METHODS } from '../../web/problem/settings';

const theme = readFileSync('web/ui/styles/theme.css', 'utf8');

test.each(METHODS)('%s has a colour in the light theme and in the dark', (method) => {
  expect(theme.match(new RegExp(`--method-${method}:`, 'g'))).toHaveLength(2);
});
