import { Tokenizer } from 'parse5';

/** How many characters parse5's own tokenizer is given while `work` runs. */
export function delegatedWhile(work) {
  const { write } = Tokenizer.prototype;
  let count = 0;
  Tokenizer.prototype.write = function (chunk, ...rest) {
    count += chunk.length;
    write.call(this, chunk, ...rest);
  };
  try {
    work();
  } finally {
    Tokenizer.prototype.write = write;
  }
  return count;
}
