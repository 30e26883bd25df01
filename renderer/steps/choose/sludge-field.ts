import { labelled } from '../../../host/api/presentation';
import type { ImportPreview, SettingField } from '../../../host/api/views';

/** A sludge concentration is typed in the unit of the file's own solids, if it has any. Other fields pass unchanged. */
export function withSludgeUnit(field: SettingField, preview?: ImportPreview): SettingField {
  if (field.name !== 'sludge') return field;
  const weighed = Boolean(preview?.roles.X?.length);
  const unit = (weighed && preview?.units.X) || 'g/L';
  return {
    ...field,
    label: labelled('Sludge, MLVSS', unit),
    fallback: weighed ? 'from the file' : 'for specific rates',
  };
}
