import { version } from '../../../package.json';
import type { Notice } from '../../core/task';
import { encodeText } from '../../core/text';
import { formatPlace } from '../../geo/coordinates';
import { Markup, markup } from '../markup';
import { type MapReport, type MapSite, thresholdNote } from './map';
import styles from './report.css?raw';
import { reportKey } from './report-key';
import { reportMap } from './report-map';

/** What fits on one page beside a map. Whatever is left out is counted. */
const MAX_SHOWN = { sites: 8, notices: 6 };
const CONTENT_SECURITY_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function siteTable(sites: readonly MapSite[]): Markup | undefined {
  if (sites.length === 0) return undefined;
  const shown = sites.slice(0, MAX_SHOWN.sites);
  const rows = shown.map(
    (site) => markup`<tr><td>${site.name}</td><td>${formatPlace(site)}</td><td>${site.detail}</td></tr>`,
  );
  const count = shown.length < sites.length ? ` (the first ${shown.length} of ${sites.length})` : '';
  return markup`<section><h2>Sites${count}</h2><table class="sites">${rows}</table></section>`;
}

function noticeList(notices: readonly Notice[]): Markup | undefined {
  if (notices.length === 0) return undefined;
  const shown = notices.toSorted((a, b) => Number(b.level === 'warning') - Number(a.level === 'warning'));
  const rest = shown.splice(MAX_SHOWN.notices).length;
  const items = shown.map(({ level, text }) => markup`<li class="${level}">${text}</li>`);
  const count = rest > 0 ? ` (the first ${shown.length} of ${notices.length})` : '';
  return markup`<section><h2>Notices${count}</h2><ul>${items}</ul></section>`;
}

/** One self-contained HTML page with no script, which prints on one sheet. */
export function writeReport(map: MapReport): Uint8Array {
  const facts = [['Model', map.model], ...map.assumptions].map(
    ([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`,
  );
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}">
<meta name="viewport" content="width=740">
<title>${map.title}</title>
<style>${new Markup(styles)}</style>
</head>
<body>
<main>
<header><h1>${map.title}</h1><p>${[map.legend.title, map.model, thresholdNote(map)].filter(Boolean).join(' · ')}</p></header>
<figure>${reportMap(map)}</figure>
<div class="columns">
<section>${reportKey(map)}</section>
<div class="facts"><section><h2>Model and assumptions</h2><dl>${facts}</dl></section>${noticeList(map.notices)}</div>
</div>
${siteTable(map.sites)}
<section><h2>Data sources</h2><p>${map.sources.join('; ') || 'None: this map needs no data.'}</p></section>
<footer>A prediction, not a measurement. Coordinates are WGS 84. Made with Farfield ${version} on ${new Date().toISOString().slice(0, 10)}.</footer>
</main>
</body>
</html>
`;
  return encodeText(page.source);
}
