import { type Command, InvalidArgumentError } from 'commander';
import { parseDecimal } from '../core/text';
import { type BackendOptions, backendOption } from './run';

/** The flags that describe a study, or change the one in a project file. */
export interface StudyOptions extends BackendOptions {
  example?: string;
  at?: string;
  height?: number;
  rxHeight?: number;
  frequency?: number;
  power?: string;
  band?: string;
  model?: string;
  environment?: string;
  diffraction?: string;
  add?: string[];
  polarization?: string;
  set?: string[];
  radius?: number;
  resolution?: number;
  terrain?: string[];
  tileUrl?: string;
  fillVoids?: boolean;
  levelGround?: number;
  clutter?: string[];
  preset?: string;
}

/** Parses the value of a flag that takes a number. Its range is checked with the rest of the project. */
export function numberArgument(text: string): number {
  const value = parseDecimal(text.trim());
  if (Number.isNaN(value))
    throw new InvalidArgumentError('It must be a number, with a point for decimals and no unit.');
  return value;
}

/** Gathers the values of a flag that may be given several times. */
export function repeatedArgument(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function addStudyOptions(command: Command): Command {
  return command
    .option('--example <id>', 'start from a built-in example instead of a project file')
    .option('--at <lat,lon>', 'the site, in place of a project’s; also degrees and minutes, or a locator')
    .option('--height <m>', 'antenna height above ground (default: 30)', numberArgument)
    .option('--rx-height <m>', 'receiver height above ground (default: 2)', numberArgument)
    .option('--frequency <MHz>', 'of every sector (default: 900)', numberArgument)
    .option('--power <value>', 'of every sector, with its unit: 25W or 44dBm (default: 30dBm)')
    .option('--band <id>', 'fill the link budget from a preset, such as meshtastic-868 or lte-3')
    .option('--model <id>', 'propagation model, such as itm, p1812 or p533 (default: auto)')
    .option('--environment <name>', 'the surroundings, for auto and for the models that have this parameter')
    .option('--diffraction <id>', 'add terrain diffraction to a model that has none')
    .option(
      '--add <id>',
      'add a loss at every receiver, such as p2109 for indoors or p833 for a wood',
      repeatedArgument,
    )
    .option('--polarization <name>', 'vertical or horizontal')
    .option('--set <name=value>', 'a parameter of the model, or any field of the project by its path', repeatedArgument)
    .option('--radius <km>', 'how far the map reaches from each site (default: 10)', numberArgument)
    .option('--resolution <m>', 'the side of a cell (default: 90)', numberArgument)
    .option(
      '--terrain <path>',
      'a .hgt, .hgt.zip or GeoTIFF file, or a folder of them; no tiles are fetched',
      repeatedArgument,
    )
    .option('--tile-url <url>', 'Terrarium tiles, with {z}, {x} and {y}; none keeps off the network')
    .option('--fill-voids', 'interpolate small holes in the terrain')
    .option('--level-ground <m>', 'where there is no terrain, assume level ground at this height', numberArgument)
    .option(
      '--clutter <path>',
      'buildings, woods and water (GeoJSON, Overpass JSON), WorldCover (.tif), or a folder',
      repeatedArgument,
    )
    .option(
      '--preset <name>',
      'fast (terrain), standard (plus clutter; the default) or detailed (plus a wall reflection)',
    )
    .addOption(backendOption());
}
