/** What a function throws. It is a failure if it throws nothing. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** What a promise rejects with. It is a failure if it resolves. */
export function rejectionOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('The promise resolved.')),
    (error) => error,
  );
}
