import { availableParallelism, cpus } from 'node:os';

/** Each part gives rows of `{job, device, figure, target, met}`. Name some on the command line to run those alone. */
const PARTS = ['engine', 'buildings', 'page', 'limits'];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.includes(name));
if (unknown) throw new Error(`There is no part "${unknown}"; choose from ${PARTS.join(', ')}`);

const lines = ['| Job | Device | Measured | Target | Met |', '|---|---|---|---|---|'];
for (const name of asked.length > 0 ? asked : PARTS) {
  console.error(`Measuring: ${name}`);
  const { rows } = await import(`./${name}.js`);
  for (const { job, device, figure, target, met } of await rows()) {
    lines.push(`| ${job} | ${device} | ${figure} | ${target} | ${met === undefined ? '' : met ? 'yes' : '**no**'} |`);
  }
}
console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}.`);
console.log('Wall times. "Stated" marks a peer that is not installed, whose published time stands in.\n');
console.log(lines.join('\n'));
