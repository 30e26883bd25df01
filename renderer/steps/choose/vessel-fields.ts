import { labelled } from '../../../host/api/presentation';
import type { ImportPreview, SettingField } from '../../../host/api/views';

/** The sludge and the temperature show what the vessels have, which a typed value overrules. Other fields pass unchanged. */
export function withVesselValues(field: SettingField, preview?: ImportPreview): SettingField {
  const { name } = field;
  if (name !== 'sludge' && name !== 'temperature') return field;
  const values = new Set(
    preview?.map?.vessels.flatMap((own) => (own.isUsed && own[name] ? +own[name].value.toPrecision(4) : [])),
  );
  const stated = values.size > 1 ? 'each vessel’s own' : values.size > 0 ? `${[...values]}, as on Import` : undefined;
  if (name === 'temperature') return { ...field, fallback: stated ?? field.fallback };
  // A sludge is typed in the unit of the file's own solids, if it has any.
  const weighed = Boolean(preview?.roles.X?.length);
  return {
    ...field,
    label: labelled('Sludge, MLVSS', (weighed && preview?.units.X) || 'g/L'),
    fallback: weighed ? 'from the file' : (stated ?? 'for specific rates'),
  };
}
