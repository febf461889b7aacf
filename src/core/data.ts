/** Reads a file of the bundled `data/` folder by its path there, such as `hf/ccir.bin`. */
export type DataLoader = (name: string) => Promise<Uint8Array>;
