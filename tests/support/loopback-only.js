// No test, and no command that a test starts, may leave this machine.
const realFetch = globalThis.fetch;
globalThis.fetch = (input, init) => {
  const url = new URL(input instanceof Request ? input.url : input);
  if (url.hostname === '127.0.0.1' || url.protocol === 'data:') return realFetch(input, init);
  return Promise.reject(new TypeError(`tests may not reach ${url.host}`));
};
