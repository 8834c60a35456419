import { rawText } from '../../../dom/text.js';
import { readJson } from '../../json/read.js';
import { eachScript, isJsonScript, type StateFormat } from './scripts.js';

const ESCAPES: Readonly<Record<string, string>> = { a: '&', q: '"', s: "'", l: '<', g: '>' };

/** Transfer state before Angular 16. Since then it is plain JSON, in which `&q;` means just that. */
export const angular: StateFormat = (scripts) =>
  eachScript(
    scripts.filter((script) => isJsonScript(script) && /^\s*\{\s*&q;/.test(rawText(script))),
    (text, script) =>
      readJson(
        text.replace(/&([aqslg]);/g, (_, letter) => ESCAPES[letter] as string),
        script,
      ),
  );
