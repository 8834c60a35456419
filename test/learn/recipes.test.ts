import { describe, expect, test } from 'vitest';
import { taught } from '../helpers/learning.js';
import { ingredientsOf, RECIPES, SITES } from '../helpers/recipe-sites.js';

const recordOf = (recipe) => ({ title: recipe.title, ingredients: ingredientsOf(recipe) });

describe.each([
  ['with one list', RECIPES[0]],
  ['with groups', RECIPES[1]],
])('the markup of one recipe %s teaches a site that has', (_, example) => {
  test.each(SITES)('%s', (_, write) => {
    for (const recipe of RECIPES) {
      const { title, ingredients } = taught([[write(example), recordOf(example)]], write(recipe), {
        from: 'markup',
      });
      expect({ title, ingredients: ingredients.map((line) => line.replace(/\s+/g, ' ')) }).toEqual(
        recordOf(recipe),
      );
    }
  });
});
