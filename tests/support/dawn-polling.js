// While Dawn, the WebGPU of Node, waits for the device, it polls through `setImmediate` and so keeps a core busy.
// A software adapter and the other tests need that core, so in tests Dawn polls once a millisecond.
const isNative = (callback) => callback?.name === '' && String(callback).includes('[native code]');

globalThis.setImmediate = new Proxy(setImmediate, {
  apply: (original, _this, args) => (isNative(args[0]) ? setTimeout(args[0], 1) : original(...args)),
});
