import type { Node } from '../../../dom/node.js';
import { readJson } from '../../json/read.js';
import { eachScript, isJsonScript, type StateFormat } from './scripts.js';

/** Next.js's `__NEXT_DATA__`, and any other script that is plain JSON. */
export const jsonScripts: StateFormat = (scripts) =>
  eachScript(
    scripts.filter((script) => isJsonScript(script) || script.attribute('id') === '__NEXT_DATA__'),
    (text, script) => readJson(unwrapped(text, script), script),
  );

/** Some servers put their JSON in a comment. Hypernova also escapes what could end that. */
function unwrapped(text: string, script: Node): string {
  const json = /^\s*<!--(.*)-->\s*$/s.exec(text)?.[1] ?? text;
  return script.has('data-hypernova-key') ? json.replaceAll('&gt;', '>').replaceAll('&amp;', '&') : json;
}
