import { nothing } from 'lit';
import { wrap } from '../../../../core/math';
import { type HfAntenna, hfAntennaSchema } from '../../../../project/hf-antenna';
import { GROUND_IDS, GROUNDS } from '../../../../propagation/hf/ground';
import { numberField, selectField } from '../../../ui/fields';
import { gainField, heightField } from '../../../ui/unit-fields';
import type { Content } from '../../../ui/view';

type BuiltInKind = Exclude<HfAntenna['kind'], 'pattern'>;
type OnChange = (antenna: HfAntenna) => void;

const KIND_NAMES: Readonly<Record<BuiltInKind, string>> = {
  isotropic: 'Isotropic',
  dipole: 'Dipole',
  invertedV: 'Inverted V',
  vertical: 'Vertical',
  yagi: '3-element Yagi',
};

export function antennaName(antenna: HfAntenna): string {
  return antenna.kind === 'pattern' ? antenna.name || 'From a file' : KIND_NAMES[antenna.kind];
}

/** Changes an antenna's kind. The ground and bearing stay, and so does the height unless either kind is a vertical. */
function asKind(antenna: HfAntenna, kind: BuiltInKind): HfAntenna {
  const fresh = hfAntennaSchema.parse({ kind });
  const fromVertical = antenna.kind === 'vertical' || kind === 'vertical';
  const kept = Object.entries(antenna).filter(([key]) => key in fresh && !(key === 'heightM' && fromVertical));
  return { ...fresh, ...Object.fromEntries(kept), kind } as HfAntenna;
}

function siteFields(antenna: HfAntenna, onChange: OnChange): Content {
  if (antenna.kind === 'pattern') return nothing;
  if (antenna.kind === 'isotropic') {
    const setGain = (gainDbi: number): void => onChange({ ...antenna, gainDbi });
    return gainField({ label: 'Gain', value: antenna.gainDbi, onChange: setGain });
  }
  return [
    heightField({
      label: antenna.kind === 'vertical' ? 'Base above ground' : 'Height above ground',
      value: antenna.heightM,
      onChange: (heightM) => onChange({ ...antenna, heightM }),
    }),
    selectField({
      label: 'Stands on',
      value: antenna.ground,
      options: GROUND_IDS.map((value) => ({ value, label: GROUNDS[value].name })),
      onChange: (ground) => onChange({ ...antenna, ground }),
    }),
  ];
}

function bearingField(antenna: HfAntenna, onChange: OnChange): Content {
  if (!('azimuthDeg' in antenna) || (antenna.kind === 'pattern' && antenna.azimuths === 1)) return nothing;
  return numberField({
    label: 'Beam bearing',
    hint: "Clockwise from true north. A dipole's beam is at right angles to its wire. Left empty, the antenna turns to face each path, as on a rotator.",
    unit: '°',
    step: 5,
    placeholder: 'Along the path',
    value: antenna.azimuthDeg ?? undefined,
    onChange: (bearing) =>
      onChange({ ...antenna, azimuthDeg: Math.abs(bearing) <= 365 ? wrap(bearing, 360) : bearing }),
    onClear: () => onChange({ ...antenna, azimuthDeg: null }),
  });
}

/** The fields of one antenna, for a `fieldGrid`. */
export function antennaFields(antenna: HfAntenna, onChange: OnChange): Content {
  const builtIn = Object.entries(KIND_NAMES).map(([value, label]) => ({ value: value as BuiltInKind, label }));
  return [
    selectField({
      label: 'Antenna',
      hint: 'The wire antennas are cut for the frequency in use and computed over real ground. An isotropic antenna has the same gain in every direction.',
      value: antenna.kind === 'pattern' ? undefined : antenna.kind,
      placeholder: antennaName(antenna),
      options: builtIn,
      onChange: (kind) => onChange(asKind(antenna, kind)),
    }),
    siteFields(antenna, onChange),
    bearingField(antenna, onChange),
  ];
}
