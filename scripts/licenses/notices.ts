/** A copyright notice, and the licence that goes with it, whose text is a file in this folder. */
export interface Notice {
  copyright: string;
  license: 'MIT' | 'ISC' | 'Apache-2.0';
}

const LUKE_EDWARDS: Notice = { license: 'MIT', copyright: 'Copyright (c) Luke Edwards (https://lukeed.com)' };

/**
 * Notices of packages that come without a licence file, or that are built into another package and so not installed.
 * Each is taken from the package's README, its source headers or its own release.
 */
export const MISSING_NOTICES: Record<string, Notice> = {
  '@polka/url': LUKE_EDWARDS,
  lerc: { license: 'Apache-2.0', copyright: 'Copyright 2015-2021 Esri' },
  'murmurhash-js': { license: 'MIT', copyright: 'Copyright (c) 2011 Gary Court' },
  sirv: LUKE_EDWARDS,
  wgsl_reflect: { license: 'MIT', copyright: 'Copyright (c) 2021 Brendan Duncan' },
};

/** Each of these scopes is one project with one licence, but only some of its packages carry the file. */
export const SCOPE_LICENSES: Record<string, string> = {
  '@loaders.gl': '@loaders.gl/terrain',
  '@math.gl': '@math.gl/culling',
};

/** Notices of other people's code that a package has copied into its source, and that its licence file leaves out. */
export const VENDORED_NOTICES: Record<string, Notice> = {
  '@loaders.gl/terrain': {
    license: 'ISC',
    copyright: 'Delatin: Copyright (c) 2019, Michael Fogleman, Vladimir Agafonkin',
  },
  '@math.gl/polygon': { license: 'ISC', copyright: 'lineclip and earcut: Copyright (c) 2015, 2016, Mapbox' },
  geotiff: { license: 'Apache-2.0', copyright: 'The JPEG decoder: Copyright 2011 notmasteryet' },
  'opentype.js': { license: 'MIT', copyright: 'tiny-inflate: Copyright (c) 2015-present Devon Govett' },
};
