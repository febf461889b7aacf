import { nothing } from 'lit';
import { wrap } from '../../../../core/math';
import { type HfAntenna, hfAntennaSchema } from '../../../../project/hf-antenna';
import { GROUND_IDS, GROUNDS } from '../../../../propagation/hf/ground';
import { labelledOptions, selectField } from '../../../ui/fields';
import { SettingsForm } from '../../../ui/settings-form';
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

export const GROUND_CHOICES = GROUND_IDS.map((value) => ({ value, label: GROUNDS[value].name }));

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

function antennaForm<Antenna extends HfAntenna>(antenna: Antenna, onChange: OnChange): SettingsForm<Antenna> {
  return new SettingsForm(
    () => antenna,
    (changes) => onChange({ ...antenna, ...changes }),
  );
}

function mountingFields(antenna: HfAntenna, onChange: OnChange): Content {
  if (antenna.kind === 'pattern') return nothing;
  if (antenna.kind === 'isotropic') return gainField(antennaForm(antenna, onChange).bind('gainDbi', 'Gain'));
  const form = antennaForm(antenna, onChange);
  return [
    heightField(form.bind('heightM', antenna.kind === 'vertical' ? 'Base above ground' : 'Height above ground')),
    form.select('ground', 'Stands on', GROUND_CHOICES),
  ];
}

function bearingField(antenna: HfAntenna, onChange: OnChange): Content {
  if (!('azimuthDeg' in antenna) || (antenna.kind === 'pattern' && antenna.azimuths === 1)) return nothing;
  return antennaForm(antenna, onChange).optionalNumber('azimuthDeg', 'Beam bearing', '°', {
    hint: "Clockwise from true north. A dipole's beam is at right angles to its wire. Left empty, the antenna turns to face each path, as on a rotator.",
    step: 5,
    placeholder: 'Along the path',
    onChange: (bearing) =>
      onChange({ ...antenna, azimuthDeg: Math.abs(bearing) <= 365 ? wrap(bearing, 360) : bearing }),
  });
}

/** The fields of one antenna, for a `fieldGrid`. */
export function antennaFields(antenna: HfAntenna, onChange: OnChange): Content {
  return [
    selectField({
      label: 'Antenna',
      hint: 'The wire antennas are cut for the frequency in use and computed over real ground. An isotropic antenna has the same gain in every direction.',
      value: antenna.kind === 'pattern' ? undefined : antenna.kind,
      placeholder: antennaName(antenna),
      options: labelledOptions(KIND_NAMES),
      onChange: (kind) => onChange(asKind(antenna, kind)),
    }),
    mountingFields(antenna, onChange),
    bearingField(antenna, onChange),
  ];
}
