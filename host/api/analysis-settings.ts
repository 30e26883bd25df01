/** For the forms that have a layout of their own. */
export type { KineticsSettings } from '../../core/analyses/batch';
export type { DesignSettings } from '../../core/analyses/dose-design';
