/**
 * The content security policy forbids `new Function`, which zod would try at start-up. Setting its configuration
 * object directly keeps zod itself out of threads that have no use for it. Import this before anything else.
 */
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
