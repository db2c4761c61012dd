import { JsonLocator } from '../../values/json/locate.js';
import { parseJsonInput } from '../../values/json/parse.js';
import type { Extents } from '../../values/json/scan.js';
import type { Reader } from '../reader.js';

export const jsonReader: Reader = {
  read({ text }, limits) {
    const extents: Extents = new Map();
    const locator = new JsonLocator(text, extents);
    return [{ value: parseJsonInput(text, limits, extents), locate: (path) => locator.locate(path) }];
  },
  comments: () => [],
};
