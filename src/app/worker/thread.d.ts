/** The address of a module built to run as a worker; see `threads` in vite.config.ts. */
declare module '*?thread' {
  const url: string;
  export default url;
}
